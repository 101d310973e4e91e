package io.lastmile.cli;

import io.lastmile.api.data.Data;
import io.lastmile.report.Figures;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Progress through many runs: a bar on a terminal, and a line per run elsewhere. */
final class RunCounter implements AutoCloseable {
    private static final String CLEAR_LINE = "\r\033[K";

    private final Console console;
    private final int total;
    private final Optional<ProgressBar> bar;
    private int done;

    RunCounter(Console console, int total) {
        this.console = console;
        this.total = total;
        bar = !console.isTerminal()
                ? Optional.empty()
                : Optional.of(new ProgressBarBuilder()
                        .setInitialMax(total)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(250)
                        .continuousUpdate()
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, 78))
                        .build());
    }

    private void draw(String line) {
        console.err.print(CLEAR_LINE + line);
        console.err.flush();
    }

    /** Counts a run, and passes on what went wrong in it. */
    synchronized void step(String label, Data result) {
        done++;
        if (bar.isPresent()) {
            bar.get().step();
            draw("");
        } else {
            console.err.println("[" + done + "/" + total + "] " + Figures.printable(label) + verdict(result));
        }
        result.get("warnings").items().forEach(warning -> console.warn(label + ": " + warning.text()));
        if (result.get("status").text().equals("error"))
            result.get("reasons").items().forEach(reason -> console.warn(label + ": " + reason.text()));
    }

    private static String verdict(Data result) {
        return result.get("status").isNull()
                ? ""
                : "  " + result.get("status").text() + "  "
                        + Figures.number(result.get("objective").number()) + "  gap "
                        + Figures.percent(result.get("gap").number());
    }

    /** Says that Ctrl-C came before the end. */
    synchronized void stopped() {
        bar.ifPresent(shown -> draw(""));
        console.warn("Stopped after " + done + " of " + total + " runs. The same command goes on from here.");
    }

    @Override
    public void close() {
        bar.ifPresent(shown -> {
            shown.close();
            draw("");
        });
    }
}
