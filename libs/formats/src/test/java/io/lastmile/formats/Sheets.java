package io.lastmile.formats;

import static io.lastmile.formats.Samples.LASTMILE;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A sheet as it was read, with what its reader said. */
record Sheets(Data instance, Source source) {
    /** Options come in pairs of a name and a value. */
    static Sheets read(Path file, String... options) {
        Map<String, String> named = new HashMap<>();
        for (int at = 0; at < options.length; at += 2) named.put(options[at], options[at + 1]);
        Source source = Source.of(file, named);
        Data instance = LASTMILE.readData(source);
        LASTMILE.problem("sheet", instance);
        return new Sheets(instance, source);
    }

    /** A depot and one stop, with more columns. Cells are separated by semicolons. */
    static Path oneStop(Path folder, String headings, String cells) {
        return new Samples(folder)
                .file("stops.csv", "id;lat;lon;" + headings + "\ndepot;41.88;-87.7\na;41.9;-87.68;" + cells + "\n");
    }

    List<Data> stops() {
        return instance.get("stops").items();
    }

    List<String> ids() {
        return stops().stream().map(stop -> stop.get("id").text()).toList();
    }

    Data stop(String field) {
        return stops().get(0).get(field);
    }

    Data van(String field) {
        return instance.get("vehicleTypes").items().get(0).get(field);
    }

    Data place(String id) {
        return instance.get("places").items().stream()
                .filter(place -> place.get("id").text().equals(id))
                .findFirst()
                .orElseThrow();
    }

    String warnings() {
        return String.join("\n", source.warnings());
    }
}
