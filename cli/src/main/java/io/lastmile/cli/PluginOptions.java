package io.lastmile.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Where plugins come from. */
final class PluginOptions {
    private static final int LAST_IN_HELP = 1;

    @Option(
            names = "--plugin-path",
            paramLabel = "DIR",
            description = "Adds the plugins in a folder or jar.",
            order = LAST_IN_HELP)
    List<Path> pluginPath = new ArrayList<>();

    /** Those of the installation, and those that were named. */
    List<Path> entries() {
        List<Path> entries = new ArrayList<>(pluginPath);
        String home = System.getProperty("lastmile.home");
        if (home != null && Files.isDirectory(Path.of(home, "plugins"))) entries.add(0, Path.of(home, "plugins"));
        return entries;
    }

    /** The same options, for a process in another folder. */
    List<String> absoluteArguments() {
        return pluginPath.stream()
                .map(entry -> "--plugin-path=" + entry.toAbsolutePath())
                .toList();
    }

    /** The same options, for another process. */
    List<String> arguments() {
        return pluginPath.stream().map(entry -> "--plugin-path=" + entry).toList();
    }
}
