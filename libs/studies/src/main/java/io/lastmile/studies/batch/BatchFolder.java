package io.lastmile.studies.batch;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.OutputFile;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.report.Figures;
import io.lastmile.report.Table;
import io.lastmile.studies.Columns;
import io.lastmile.studies.Trial;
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
import java.util.stream.Collectors;

/** A batch's results. Each is written whole and carries the key of its instance and options, so it is its own record. */
public final class BatchFolder implements AutoCloseable {
    private static final List<String> FIELDS =
            List.of("instance", "status", "objective", "bound", "gap", "seconds", "reason");

    private final Path folder;
    private final FileChannel lock;
    private final Map<String, Data> rows = new ConcurrentSkipListMap<>();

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

    /** Whether a result for this key is there. A failure is tried again. */
    public boolean recall(String name, String key) {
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
        boolean good = stored.get("batchKey").text().equals(key) && Trial.Outcome.isSound(stored);
        if (good) note(name, stored);
        return good;
    }

    public void put(String name, String key, Data result) {
        OutputFile.write(
                folder.resolve(name + ".json"),
                out -> JsonOutput.write(
                        Data.object()
                                .put("version", 1)
                                .putAll(result)
                                .put("batchKey", key)
                                .build(),
                        out));
        note(name, result);
    }

    private void note(String name, Data result) {
        Data.Builder row = Data.object();
        FIELDS.forEach(field -> row.put(field, result.get(field)));
        rows.put(
                name,
                row.put("instance", name)
                        .put(
                                "reason",
                                result.get("reasons").items().stream()
                                        .findFirst()
                                        .orElse(Data.NULL))
                        .build());
    }

    public boolean hasAllPlans() {
        return rows.values().stream().noneMatch(row -> row.get("objective").isNull());
    }

    /** Writes the summary, and gives its totals by status. */
    public Table summarise() {
        OutputFile.write(folder.resolve("summary.csv"), Columns.csv(List.copyOf(rows.values()), FIELDS)::writeCsv);
        Table table = new Table("Status", "Instances", "Mean objective", "Mean gap", "Mean seconds");
        rows.values().stream()
                .collect(Collectors.groupingBy(row -> row.get("status").text(), TreeMap::new, Collectors.toList()))
                .forEach((status, group) -> table.add(
                        status,
                        String.valueOf(group.size()),
                        Figures.number(mean(group, "objective")),
                        Figures.percent(mean(group, "gap")),
                        Figures.twoDecimals(mean(group, "seconds"))));
        return table;
    }

    private static double mean(List<Data> group, String field) {
        return group.stream()
                .mapToDouble(row -> row.get(field).number())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
