package io.lastmile.cli;

import io.lastmile.api.host.Progress;
import io.lastmile.report.Format;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Live progress on standard error: one line that is redrawn on a terminal, plain lines elsewhere. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
    private final Console console;
    private final Thread painter = new Thread(this::paintUntilClosed, "lastmile-progress");
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable Progress latest;
    private @Nullable Progress printed;

    ProgressLine(Console console) {
        this.console = console;
        painter.setDaemon(true);
        painter.start();
    }

    @Override
    public void accept(Progress progress) {
        latest = progress;
    }

    private void paintUntilClosed() {
        try {
            while (!closed.await(console.isTerminal() ? 100 : 1000, TimeUnit.MILLISECONDS)) paint();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void paint() {
        Progress now = latest;
        if (now == null || closed.getCount() == 0) return;
        if (console.isTerminal()) {
            console.err.print("\r\033[K" + line(console.elapsed().toMillis() / 1000.0, now));
            console.err.flush();
        } else if (!now.equals(printed)) {
            console.err.println(line(now.seconds(), now));
        }
        printed = now;
    }

    private static String line(double seconds, Progress progress) {
        return String.format(
                Locale.ROOT,
                "%6.1f s  %s  best %s  bound %s  gap %s",
                seconds,
                progress.solver(),
                Format.number(progress.objective()),
                Format.number(progress.bound()),
                Format.percent(progress.gap()));
    }

    @Override
    public synchronized void close() {
        paint();
        closed.countDown();
        if (console.isTerminal()) console.err.print("\r\033[K");
        console.err.flush();
    }
}
