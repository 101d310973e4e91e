package io.lastmile.studies.batch;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.OutputFile;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.report.Format;
import io.lastmile.report.RunSummary;
import io.lastmile.report.Table;
import io.lastmile.studies.Build;
import io.lastmile.studies.Columns;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A batch's results. Each is written whole and carries the key of its instance and options, so it is its own record. */
public final class BatchFolder implements AutoCloseable {
    /** A line of the summary. */
    private record Row(
            String instance,
            String status,
            double objective,
            double bound,
            double gap,
            double seconds,
            String reason,
            Build build) {}

    private static final Columns<Row> COLUMNS = new Columns<Row>()
            .text("instance", "", Row::instance)
            .text("status", "", Row::status)
            .number("objective", "", Row::objective)
            .number("bound", "", Row::bound)
            .number("gap", "", Row::gap)
            .number("seconds", "", Row::seconds)
            .text("reason", "", Row::reason)
            .text("build", "", row -> row.build.id());

    private final Path folder;
    private final FileChannel lock;
    private final Map<String, Row> rows = new ConcurrentSkipListMap<>();

    public BatchFolder(Path folder) throws IOException {
        this.folder = folder;
        OutputFile.makeFolder(folder);
        OutputFile.check(folder.resolve("summary.csv"));
        lock = FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new InputException(folder + ": another batch is writing here. Wait for it, or name another folder.");
        }
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, ".lastmile-*.part")) {
            for (Path draft : drafts) Files.delete(draft);
        }
    }

    /** Whether a result for this key is there, by a build that is wanted. A failure is tried again. */
    public boolean recall(String name, String key, Predicate<Build> wanted) {
        Path file = folder.resolve(name + ".json");
        if (!Files.exists(file)) return false;
        Data stored;
        try {
            stored = JsonInput.read(file);
        } catch (InputException damaged) {
            return false;
        }
        if (stored.get("batchKey").isNull())
            throw new InputException(
                    file + ": this is not a batch's result, and would be replaced. Move it, or name another folder.");
        RunSummary result = RunSummary.of(stored);
        boolean good = stored.get("batchKey").text().equals(key) && result.isSound() && wanted.test(Build.of(stored));
        if (good) note(name, result);
        return good;
    }

    public void put(String name, String key, RunSummary result) {
        OutputFile.write(
                folder.resolve(name + ".json"),
                out -> JsonOutput.write(
                        Data.object()
                                .put("version", 1)
                                .putAll(result.document())
                                .put("batchKey", key)
                                .build(),
                        out));
        note(name, result);
    }

    private void note(String name, RunSummary result) {
        rows.put(
                name,
                new Row(
                        name,
                        result.statusText(),
                        result.objective(),
                        result.bound(),
                        result.gap(),
                        result.seconds(),
                        result.reasons().stream().findFirst().orElse(""),
                        Build.of(result.document())));
    }

    /** The build of each result. */
    public List<Build> builds() {
        return rows.values().stream().map(Row::build).toList();
    }

    public boolean hasAllPlans() {
        return rows.values().stream().allMatch(row -> Double.isFinite(row.objective));
    }

    /** Writes the summary, and gives its totals by status. */
    public Table summarise() {
        OutputFile.write(folder.resolve("summary.csv"), COLUMNS.csv(List.copyOf(rows.values()))::writeCsv);
        Table table = new Table("Status", "Instances", "Mean objective", "Mean gap", "Mean seconds");
        rows.values().stream()
                .collect(Collectors.groupingBy(Row::status, TreeMap::new, Collectors.toList()))
                .forEach((status, group) -> table.add(
                        status,
                        String.valueOf(group.size()),
                        Format.number(mean(group, Row::objective)),
                        Format.percent(mean(group, Row::gap)),
                        Format.twoDecimals(mean(group, Row::seconds))));
        return table;
    }

    private static double mean(List<Row> group, ToDoubleFunction<Row> figure) {
        return group.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
