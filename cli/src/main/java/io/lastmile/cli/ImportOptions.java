package io.lastmile.cli;

import io.lastmile.planning.pipeline.ReadingOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.TreeMap;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Flags that a reader takes as options: what a spreadsheet or Amazon's data does not say. */
final class ImportOptions {

    private ImportOptions() {}

    static void addTo(CommandSpec command) {
        for (ReadingOption flag : ReadingOption.ALL) {
            String[] names = flag.name().equals("vehicles")
                    ? new String[] {"--vehicles", "--couriers"}
                    : new String[] {"--" + flag.name()};
            OptionSpec.Builder option = OptionSpec.builder(names)
                    .paramLabel(flag.label())
                    .hideParamSyntax(true)
                    .description(flag.description().replace("%", "%%"));
            switch (flag.name()) {
                case "column", "break" -> option.type(String[].class);
                case "leave-late" -> option.type(boolean.class);
                case "reload" -> option.type(String.class).preprocessor(ImportOptions::defaultToNoTime);
                default -> option.type(String.class);
            }
            command.addOption(option.build());
        }
    }

    /** A file's name may follow the flag, and must not be taken for its time. */
    private static boolean defaultToNoTime(
            Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
        boolean attached = "=".equals(info.get("separator"));
        if (!attached && (rest.isEmpty() || !rest.peek().matches("\\d[\\d.,]* ?[a-z]*"))) rest.push("0");
        return false;
    }

    /** The flags that were given, with their values. */
    static Map<String, List<String>> given(CommandSpec command) {
        Map<String, List<String>> given = new TreeMap<>();
        for (ReadingOption flag : ReadingOption.ALL) {
            List<String> values = command.findOption(flag.name()).originalStringValues();
            if (!values.isEmpty()) given.put(flag.name(), values);
        }
        return given;
    }

    /** The files that flags name beside the instance. */
    static List<Path> files(CommandSpec command) {
        return given(command).entrySet().stream()
                .filter(flag -> flag.getKey().matches("vehicles|.*matrix"))
                .map(flag -> Path.of(flag.getValue().get(0)))
                .filter(Files::exists)
                .toList();
    }
}
