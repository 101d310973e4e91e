package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.spi.Solver;
import io.lastmile.testing.Cases;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds plugins as a third party would, with the JDK's own tools. */
record Jars(Path folder) {
    private static final String IMPORTS =
            "import io.lastmile.api.*; import io.lastmile.api.data.*; import io.lastmile.api.spi.*; import java.util.*;";

    /** The source of a solver for the driver-aide family. */
    static String solver(String id, String spiVersion, String summary, String work) {
        return solver(id, spiVersion, summary, work, "driver-aide");
    }

    static String solver(String id, String spiVersion, String summary, String work, String family) {
        return "public class Main implements Solver { public Descriptor descriptor() { return new Descriptor(\"" + id
                + "\", \"1\", " + spiVersion
                + ", Descriptor.Kind.HEURISTIC, " + summary + ", List.of(\"" + family + "\"), List.of()); }"
                + " public Support supports(Problem problem, Options options) { return Support.yes(); }"
                + " public void solve(Problem problem, SolveContext context) { " + work + " } }";
    }

    Path module(String jar, String name, String clauses, String main, Path... libraries) throws IOException {
        return build(
                jar,
                Map.of(
                        "module-info.java",
                        "module " + name + " { requires io.lastmile.api; " + clauses + " }",
                        name + "/Main.java",
                        "package " + name + ";" + IMPORTS + main),
                libraries);
    }

    Path solverModule(String jar, String name, String clauses, String main, Path... libraries) throws IOException {
        return module(
                jar, name, clauses + " provides io.lastmile.api.spi.Solver with " + name + ".Main;", main, libraries);
    }

    Path plainSolver(String jar, String main, Path... libraries) throws IOException {
        return build(
                jar,
                Map.of(
                        "plain/Main.java",
                        "package plain;" + IMPORTS + main,
                        "META-INF/services/io.lastmile.api.spi.Solver",
                        "plain.Main"),
                libraries);
    }

    /** Compiled against the API of the first release. */
    Path releasedSolver(String jar, String main) throws IOException {
        return build(
                Cases.root().resolve("solver-api/baseline/solver-api-ce9f516.jar"),
                jar,
                Map.of(
                        "plain/Main.java",
                        "package plain;" + IMPORTS + main,
                        "META-INF/services/io.lastmile.api.spi.Solver",
                        "plain.Main"));
    }

    Path build(String jar, Map<String, String> files, Path... libraries) throws IOException {
        return build(locationOf(Solver.class), jar, files, libraries);
    }

    private Path build(Path api, String jar, Map<String, String> files, Path... libraries) throws IOException {
        Path work = Files.createTempDirectory(folder, "build");
        String path = Stream.concat(Stream.of(api), Stream.of(libraries))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        List<String> javac = new ArrayList<>(List.of(
                "-proc:none",
                "-implicit:none",
                "-d",
                work.toString(),
                files.containsKey("module-info.java") ? "-p" : "-cp",
                path));
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path source = work.resolve(file.getKey());
            Files.createDirectories(source.getParent());
            Files.writeString(source, file.getValue());
            if (file.getKey().endsWith(".java")) javac.add(source.toString());
        }
        run("javac", javac);
        Path target = folder.resolve(jar);
        Files.createDirectories(target.getParent());
        run("jar", List.of("-c", "-f", target.toString(), "-C", work.toString(), "."));
        return target;
    }

    private static Path locationOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    private static void run(String tool, List<String> arguments) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said);
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments.toArray(String[]::new)))
                .as(said::toString)
                .isZero();
    }
}
