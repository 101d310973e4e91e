package io.lastmile.cli;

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
    private record Flag(String name, String label, String description) {}

    private static final List<Flag> FLAGS = List.of(
            new Flag(
                    "problem",
                    "FAMILY",
                    "Sheets: fleet, driver-aide, park-and-walk or meal. With fleet, a driver-aide file is rewritten as one."),
            new Flag("speed", "SPEED", "Sheets: driving speed, such as 15mph. Default: 25km/h."),
            new Flag("walk-speed", "SPEED", "Sheets: walking speed. Default: 5km/h."),
            new Flag("detour", "FACTOR", "Sheets: streets over straight lines, such as 1.3. Default: 1."),
            new Flag(
                    "depot",
                    "ID|LAT,LON",
                    "Sheets: the depot; with --roads also its address. Default: the row marked or named so."),
            new Flag("shift", "FROM[-TO]", "Sheets: working hours, such as 8:00-17:00. Default: from 8:00."),
            new Flag("service", "TIME", "Sheets: service time where none is given. Default: 3min."),
            new Flag("hourly", "RATE", "Sheets: what an hour of a vehicle costs, waiting too. Default: 0."),
            new Flag("leave-late", "", "Fleets: a vehicle leaves late where that shortens its day."),
            new Flag(
                    "break",
                    "FROM-TO/TIME",
                    "Fleets: when a break may start, and its length, such as 12:00-13:30/30min. May be repeated."),
            new Flag("max-duration", "TIME", "Fleets: the longest day of a vehicle, such as 8h."),
            new Flag(
                    "reload",
                    "TIME",
                    "Fleets: vehicles may reload at their start. A time, such as 15min, is optional."),
            new Flag("parking-time", "TIME", "Sheets: the time to park, for park-and-walk and fleets. Default: 0."),
            new Flag("jumper-saving", "SHARE", "Sheets: what working together saves, such as 25%%."),
            new Flag("vehicles", "FILE|N", "Sheets: a list of vehicles or couriers, or their number."),
            new Flag("capacity", "N[,N]", "Sheets: what a van or a walker carries, such as 600kg or 600kg,4m3."),
            new Flag("column", "FIELD=NAME", "Sheets: maps a column, such as lat=Breite. May be repeated."),
            new Flag("sheet", "NAME", "Sheets: the workbook's sheet with the stops."),
            new Flag("day", "DAY", "Sheets: the day to plan, such as Mon, 2026-03-09 or tomorrow."),
            new Flag("matrix", "FILE", "Sheets: driving times as CSV."),
            new Flag("walk-matrix", "FILE", "Sheets: walking times as CSV."),
            new Flag("distance-matrix", "FILE", "Sheets: driving distances as CSV, beside --matrix."),
            new Flag("matrix-unit", "UNIT", "Sheets: s, min or h. Default: min."),
            new Flag("route", "N|ID", "Amazon: the route. Default: the first."),
            new Flag("ride-speed", "SPEED", "Amazon: the aide's bike. Default: 15km/h."),
            new Flag("max-ride", "TIME", "Amazon: the longest ride within a stop. Default: 45s."));

    private ImportOptions() {}

    static void addTo(CommandSpec command) {
        for (Flag flag : FLAGS) {
            String[] names = flag.name.equals("vehicles")
                    ? new String[] {"--vehicles", "--couriers"}
                    : new String[] {"--" + flag.name};
            OptionSpec.Builder option = OptionSpec.builder(names)
                    .paramLabel(flag.label)
                    .hideParamSyntax(true)
                    .description(flag.description);
            switch (flag.name) {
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
        for (Flag flag : FLAGS) {
            List<String> values = command.findOption(flag.name).originalStringValues();
            if (!values.isEmpty()) given.put(flag.name, values);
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
