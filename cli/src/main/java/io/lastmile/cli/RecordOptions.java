package io.lastmile.cli;

import io.lastmile.api.data.InputException;
import io.lastmile.studies.Ledger;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where runs are recorded as they end, and where their summary goes. */
final class RecordOptions {
    @picocli.CommandLine.Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Writes .csv, .json, .html or .txt. May be repeated.")
    List<Path> outputs = new ArrayList<>();

    @picocli.CommandLine.Option(
            names = "--record",
            paramLabel = "DIR",
            description = "Keeps every run's result here, and reuses those that it finds.")
    @Nullable
    Path record;

    /** Without {@code --record}, records are kept only until the work is complete. */
    Ledger open(List<String> keys) {
        if (record != null) return new Ledger(record);
        if (!outputs.isEmpty()) return new Ledger(Path.of(outputs.get(0) + ".runs"));
        String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache");
        try {
            return new Ledger(Path.of(cache, "lastmile", Ledger.key(keys)));
        } catch (InputException noHome) {
            return new Ledger(Path.of(System.getProperty("java.io.tmpdir"), "lastmile-" + Ledger.key(keys)));
        }
    }

    void finish(Ledger ledger, List<String> keys) throws IOException {
        if (record == null) ledger.discard(keys);
    }
}
