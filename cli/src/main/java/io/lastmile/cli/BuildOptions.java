package io.lastmile.cli;

import io.lastmile.studies.Build;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which build this is, and whether the runs that others have recorded still count. */
final class BuildOptions {
    @Option(
            names = "--same-build",
            description = "Runs again what another build of lastmile or its plugins has recorded.")
    boolean sameBuild;

    static Build current(PluginOptions plugins) {
        List<Path> code = new ArrayList<>(plugins.entries());
        for (String property : List.of("jdk.module.path", "java.class.path")) {
            for (String entry : System.getProperty(property, "").split(File.pathSeparator, -1)) {
                if (!entry.isEmpty()) code.add(Path.of(entry));
            }
        }
        String home = System.getProperty("lastmile.home");
        if (home != null) code.add(Path.of(home, "roads"));
        return Build.ofCode(code);
    }

    boolean reuses(Build recorded, Build current) {
        return !sameBuild || recorded.equals(current);
    }

    /** Follows a recorded run's name in the lines of progress. */
    static String mark(Build recorded, Build current) {
        return recorded.equals(current) ? " (recorded)" : " (recorded) by another build";
    }
}
