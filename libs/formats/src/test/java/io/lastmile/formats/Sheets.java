package io.lastmile.formats;

import static io.lastmile.formats.Samples.LASTMILE;

import io.lastmile.api.Place;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Geocoder;
import io.lastmile.api.data.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A sheet as it was read, with what its reader said. */
record Sheets(Data instance, Source source) {
    /** Knows the house numbers 1 to 99 of every street. A place's latitude is 52 and a hundredth of the number. */
    static final Geocoder MAP = address -> {
        Matcher number = Pattern.compile("\\b[1-9]\\d?\\b").matcher(address);
        return number.find()
                ? new Geocoder.Match(
                        Optional.of(Place.latLon(address, 52 + Integer.parseInt(number.group()) / 100.0, 13.4)), "")
                : new Geocoder.Match(Optional.empty(), "There is no such house.");
    };

    /** Options come in pairs of a name and a value. With "roads", addresses are placed on the {@link #MAP}. */
    static Sheets read(Path file, String... options) {
        Map<String, String> named = new HashMap<>();
        for (int at = 0; at < options.length; at += 2) named.put(options[at], options[at + 1]);
        Source source = named.remove("roads") == null ? Source.of(file, named) : Source.of(file, named, MAP);
        Data instance = LASTMILE.readData(source);
        LASTMILE.problem("sheet", instance);
        return new Sheets(instance, source);
    }

    /** A depot and one stop, with more columns. Cells are separated by semicolons. */
    static Path oneStop(Path folder, String headings, String cells) {
        return new Samples(folder)
                .file("stops.csv", "id;lat;lon;" + headings + "\ndepot;41.88;-87.7\na;41.9;-87.68;" + cells + "\n");
    }

    /** Rows are separated by bars, and a list of vehicles may follow after two. The depot is at 52.5, 13.4. */
    static Sheets of(Path folder, String rows, String... options) {
        String[] lists = rows.split("\\|\\|", -1);
        List<String> all = new ArrayList<>(List.of("depot", "52.5,13.4"));
        Samples samples = new Samples(folder);
        if (lists.length > 1)
            all.addAll(List.of(
                    "vehicles",
                    samples.file("vans.csv", lists[1].replace('|', '\n')).toString()));
        all.addAll(List.of(options));
        return read(samples.file("stops.csv", lists[0].replace('|', '\n')), all.toArray(String[]::new));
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

    /** One field of each stop, as JSON without spaces. */
    String each(String field) {
        return stops().stream().map(stop -> brief(stop.get(field))).collect(Collectors.joining(" "));
    }

    static String brief(Data data) {
        return data.items().isEmpty()
                ? data.isNull() ? "-" : data.toString().replace("\"", "")
                : data.items().stream().map(Sheets::brief).collect(Collectors.joining(",", "[", "]"));
    }

    /** Any value as JSON without spaces and quotation marks. */
    static String compact(Data data) {
        return data.kind() == Data.Kind.OBJECT
                ? data.fields().entrySet().stream()
                        .map(field -> field.getKey() + ":" + compact(field.getValue()))
                        .collect(Collectors.joining(",", "{", "}"))
                : data.items().isEmpty()
                        ? brief(data)
                        : data.items().stream().map(Sheets::compact).collect(Collectors.joining(",", "[", "]"));
    }

    String notes() {
        return instance.get("notes").items().stream().map(Data::text).collect(Collectors.joining("\n"));
    }

    String label(String place) {
        return place(place).get("label").text();
    }

    /** Each as its pickup's id, an arrow and its delivery's. */
    List<String> shipments() {
        return instance.get("shipments").items().stream()
                .map(shipment -> shipment.get("pickup").text() + ">"
                        + shipment.get("delivery").text())
                .toList();
    }
}
