package io.lastmile.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Source;
import io.lastmile.api.host.Lastmile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The readers, each with its way of taking one input apart. Files are written byte for byte, so encodings are tried too. */
enum Target {
    SHEET {
        @Override
        void read(String input, Path folder) throws IOException {
            Map<String, String> options = new HashMap<>();
            Matcher flag = FLAG.matcher(input);
            int end = 0;
            while (flag.find()) {
                end = flag.end();
                // The fuzzer must not name files.
                if (flag.group(1).endsWith("matrix")
                        || (flag.group(1).equals("vehicles") && !flag.group(2).matches("\\d+"))) continue;
                options.merge(flag.group(1), asArgument(flag.group(2)), (one, other) -> one + "\n" + other);
            }
            Parts parts = Parts.of(input.substring(end));
            if (!parts.vehicles().isEmpty())
                options.put(
                        "vehicles",
                        write(folder, "vehicles.csv", parts.vehicles()).toString());
            readWithPlan(parts, folder, "stops.csv", options);
        }
    },
    VRPLIB {
        @Override
        void read(String input, Path folder) throws IOException {
            readWithPlan(Parts.of(input), folder, "day.vrp", Map.of());
        }
    },
    VROOM {
        @Override
        void read(String input, Path folder) throws IOException {
            readWithPlan(Parts.of(input), folder, "request.json", Map.of());
        }
    },
    SET {
        @Override
        void read(String input, Path folder) {
            List<String> lines = asArgument(input).lines().toList();
            if (lines.isEmpty() || !lines.get(0).matches("[a-z-]+\\.json")) return;
            String[] overrides = lines.stream().skip(1).toArray(String[]::new);
            LASTMILE.read(Path.of("examples", lines.get(0)), overrides).warnings();
        }
    };

    private static final Lastmile LASTMILE = Lastmile.load();
    private static final Pattern FLAG = Pattern.compile("\\G--([a-z-]+)=([^\n]*)\n");

    /** Reads an input that has a character for each byte, with the folder for its files. */
    abstract void read(String input, Path folder) throws IOException;

    private static void readWithPlan(Parts parts, Path folder, String name, Map<String, String> options)
            throws IOException {
        Path file = write(folder, name, parts.instance());
        Problem problem = LASTMILE.problem(name, LASTMILE.readData(Source.of(file, options)));
        problem.warnings();
        if (parts.plan().isEmpty()) return;
        problem.evaluate(LASTMILE.readPlan(write(folder, "plan", parts.plan()), problem));
    }

    private static Path write(Path folder, String name, String bytes) throws IOException {
        return Files.writeString(folder.resolve(name), bytes, ISO_8859_1);
    }

    /** A command's argument is decoded text, without a NUL. */
    private static String asArgument(String bytes) {
        return new String(bytes.getBytes(ISO_8859_1), UTF_8).replace("\0", "");
    }

    /** An input's files: the instance, and then what follows the lines "== vehicles" and "== plan". */
    private record Parts(String instance, String vehicles, String plan) {
        static Parts of(String input) {
            String[] plan = input.split("(?m)^== plan\n", 2);
            String[] vehicles = plan[0].split("(?m)^== vehicles\n", 2);
            return new Parts(vehicles[0], vehicles.length > 1 ? vehicles[1] : "", plan.length > 1 ? plan[1] : "");
        }
    }
}
