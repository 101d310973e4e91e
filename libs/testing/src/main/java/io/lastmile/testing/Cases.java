package io.lastmile.testing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The small instances in {@code libs/testing/cases}, with their optima and optimal plans. */
public final class Cases {
    /** One case; the optimum is infinite where it is infeasible. */
    public record Case(String name, double optimum) {
        public Path file() {
            return folder().resolve(name + ".json");
        }

        public Path planFile() {
            return folder().resolve("plans").resolve(name + ".json");
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private Cases() {}

    /** The checkout that the tests run in. */
    public static Path root() {
        Path folder = Path.of("").toAbsolutePath();
        while (!Files.isDirectory(folder.resolve("libs/testing/cases"))) folder = requireNonNull(folder.getParent());
        return folder;
    }

    private static Path folder() {
        return root().resolve("libs/testing/cases");
    }

    /** An input in {@code libs/testing/faults} that is easy to get wrong, such as {@code sheets/qty.csv}. */
    public static Path fault(String name) {
        return root().resolve("libs/testing/faults").resolve(name);
    }

    /** The cases whose names start with a match of the pattern. */
    public static List<Case> matching(String pattern) {
        try {
            return Files.readAllLines(folder().resolve("reference.csv")).stream()
                    .skip(1)
                    .map(line -> line.strip().split(",", 2))
                    .filter(cells -> cells[0].matches("(" + pattern + ").*"))
                    .map(cells -> new Case(
                            cells[0],
                            cells[1].equals("infeasible") ? Double.POSITIVE_INFINITY : Double.parseDouble(cells[1])))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Case named(String name) {
        return matching(name + "$").get(0);
    }
}
