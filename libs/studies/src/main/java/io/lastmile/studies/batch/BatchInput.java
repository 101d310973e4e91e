package io.lastmile.studies.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.OutputFile;
import io.lastmile.api.host.Lastmile;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.studies.Instances;
import io.lastmile.studies.Job;
import io.lastmile.studies.Ledger;
import io.lastmile.studies.Trial;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The instances of a batch: the files of a folder, or the lines of a JSONL file. */
public final class BatchInput {
    private static final int LONGEST_NAME = 80;

    /** An instance with the name of its result, and a key that changes with its content. */
    public record Item(String name, String contentKey, Job job) {}

    private final Set<String> taken = new HashSet<>();
    private final List<Item> items = new ArrayList<>();

    private BatchInput() {}

    public static List<Item> list(Lastmile lastmile, Path path, String chain, long seed) throws IOException {
        BatchInput input = new BatchInput();
        if (OutputFile.ending(path).matches("jsonl|ndjson") && Files.isRegularFile(path)) {
            input.addLines(new Trial(path, chain, seed));
        } else {
            if (!Files.exists(path)) throw new InputException(path + ": no such file or folder. Check the name.");
            for (Path file : Instances.find(lastmile, List.of(path)))
                input.items.add(new Item(
                        input.free(Instances.name(file), OutputFile.ending(file)),
                        Ledger.contentKey(file),
                        Job.of(new Trial(file, chain, seed))));
        }
        if (input.items.isEmpty()) throw new InputException(path + ": the file is empty. Give one instance per line.");
        return input.items;
    }

    /** Only each line's place is kept, so the file may be far larger than the memory. */
    private void addLines(Trial trial) throws IOException {
        try (BufferedReader bytes = Files.newBufferedReader(trial.instance(), StandardCharsets.ISO_8859_1);
                FileChannel channel = FileChannel.open(trial.instance())) {
            long offset = 0;
            int number = 0;
            for (String raw = bytes.readLine(); raw != null; raw = bytes.readLine()) {
                number++;
                if (number == 1 && raw.indexOf('\0') >= 0)
                    throw new InputException(trial.instance() + ": JSONL must be UTF-8. Save it so.");
                long start = offset;
                int length = raw.length();
                String text = decode(raw.getBytes(StandardCharsets.ISO_8859_1));
                ByteBuffer end = ByteBuffer.allocate(2);
                channel.read(end, offset + length);
                offset += length + (end.get(0) == '\r' && end.get(1) == '\n' ? 2 : 1);
                if (text.isBlank()) continue;
                String name = free(nameIn(text).orElse("line-" + number), String.valueOf(number));
                items.add(new Item(
                        name,
                        Ledger.key(List.of(text)),
                        new Job(
                                trial,
                                trial.instance() + ": instance on line " + number,
                                () -> line(trial.instance(), start, length))));
            }
        }
    }

    private static String line(Path file, long start, int length) {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(start);
            return decode(in.readNBytes(length));
        } catch (IOException e) {
            throw new InputException(file + ": changed or vanished during the batch. Run the command again.", e);
        }
    }

    private static String decode(byte[] bytes) {
        return new String(bytes, UTF_8).replaceFirst("^\uFEFF", "");
    }

    /** Only what is safe in a file's name. */
    private static Optional<String> nameIn(String text) throws IOException {
        String name =
                JsonInput.textOf(text, "name").replaceAll("[^\\w.-]+", "_").replaceFirst("^[._-]+", "");
        return Optional.of(name.substring(0, Math.min(name.length(), LONGEST_NAME)))
                .filter(safe -> !safe.isEmpty());
    }

    /** Names differ in more than case, which some file systems ignore. */
    private String free(String wanted, String mark) {
        String name = wanted;
        while (!taken.add(name.toLowerCase(Locale.ROOT))) name += "-" + mark;
        return name;
    }
}
