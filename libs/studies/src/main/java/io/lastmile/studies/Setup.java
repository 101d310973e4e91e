package io.lastmile.studies;

import io.lastmile.api.data.Data;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.report.Page;
import io.lastmile.report.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The versions, options and hardware behind a set of runs. */
public record Setup(String version, Build build, List<Descriptor> solvers, List<String> options, Duration timeLimit) {
    /** The first release's records were made without these. They come with lastmile, so its version stands for theirs. */
    private static final Set<String> BUNDLED_LATER = Set.of("recombine", "bound");

    /** What must be the same for a recorded run to be found. The build is not: each run names its own. */
    public List<String> identity() {
        String versions = versions(solvers.stream().filter(solver -> !BUNDLED_LATER.contains(solver.id())));
        return Stream.concat(Stream.of(version, versions), options.stream()).toList();
    }

    private static String versions(Stream<Descriptor> solvers) {
        return solvers.map(solver -> solver.id() + " " + solver.version()).collect(Collectors.joining(", "));
    }

    public Page addTo(Page page) {
        Table table = new Table("Of", "Used");
        toData().fields().forEach((name, value) -> table.add(name, value.text()));
        return page.heading("Versions, options and hardware").table(table);
    }

    public Data toData() {
        long memory = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                .getTotalMemorySize();
        return Data.object()
                .put("lastmile", version)
                .put("build", build.id())
                .put("solvers", versions(solvers.stream()))
                .put("options", String.join(" ", options))
                .put("java", System.getProperty("java.vm.name") + " " + Runtime.version())
                .put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"))
                .put(
                        "hardware",
                        processor() + Runtime.getRuntime().availableProcessors() + " cores, "
                                + Math.round((double) memory / (1 << 30)) + " GB")
                .build();
    }

    private static String processor() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .findFirst()
                    .map(line -> line.replaceFirst(".*?: *", "") + ", ")
                    .orElse("");
        } catch (IOException | UncheckedIOException notLinux) {
            return "";
        }
    }
}
