package io.lastmile.cli;

import io.lastmile.report.Format;
import io.lastmile.roads.map.StreetMap;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows how the preparing of a map goes, and takes that time off the console's clock. */
final class MapProgress implements StreetMap.Progress, AutoCloseable {
    private final Console console;
    private final String name;
    private final Duration began;
    private boolean isExcused;
    private @Nullable RunCounter counter;

    MapProgress(Console console, String map) {
        this.console = console;
        name = Format.printable(map);
        began = console.elapsed();
    }

    @Override
    public void waiting() {
        isExcused = true;
        console.err.println(
                "Waiting for another run that prepares " + name + ". This does not count against the time limit.");
    }

    @Override
    public void starting(Path folder, boolean again) {
        isExcused = true;
        console.err.println((again
                        ? "The prepared copy of " + name + " is not whole. Preparing it again"
                        : "Preparing " + name + " once")
                + ", in " + Format.printable(folder.toString()) + ". This does not count against the time limit.");
        counter = new RunCounter(console, StreetMap.STEPS);
    }

    @Override
    public void done(String step) {
        if (counter != null) counter.step(step, "", List.of());
    }

    @Override
    public void close() {
        if (counter != null) counter.close();
        if (isExcused) console.excuse(console.elapsed().minus(began));
    }
}
