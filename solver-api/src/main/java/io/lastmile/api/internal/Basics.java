package io.lastmile.api.internal;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.List;
import java.util.stream.Stream;

/** The fields that every instance has. */
public final class Basics {
    private static final List<String> FIELDS = List.of(
            "$schema",
            "version",
            "name",
            "problem",
            "timeUnit",
            "startTime",
            "units",
            "notes",
            "warnings",
            "places",
            "travel");

    private final String name;
    private final String timeUnit;
    private final Places places;
    private final Network travel;
    private final double startTime;
    private final Terms terms;
    private final List<String> storedWarnings;
    private final Data outline;

    /** Reads the common fields, and refuses any that are neither common nor the family's own. */
    public Basics(Field instance, String... familyFields) {
        instance.allowing(
                Stream.concat(FIELDS.stream(), Stream.of(familyFields)).toArray(String[]::new));
        name = instance.get("name").text("");
        timeUnit = instance.get("timeUnit").choice("min", "s", "h");
        places = new Places(instance.get("places"));
        travel = network(instance, "travel");
        startTime = instance.get("startTime").amount(0);
        terms = new Terms(instance.get("units"), places.isGeographic() && travel.isComplete(), unitsPerHour());
        storedWarnings = instance.get("warnings").texts();
        outline = instance.data().toBuilder()
                .remove("travel")
                .remove("walking")
                .remove("risk")
                .put("notes", Data.texts(instance.get("notes").texts()))
                .build();
    }

    public Network network(Field instance, String field) {
        return new Network(instance, field, places, unitsPerHour());
    }

    public Data outline() {
        return outline;
    }

    public String name() {
        return name;
    }

    public double unitsPerHour() {
        return switch (timeUnit) {
            case "s" -> 3600;
            case "min" -> 60;
            default -> 1;
        };
    }

    public Places places() {
        return places;
    }

    public Terms terms() {
        return terms;
    }

    public Network travel() {
        return travel;
    }

    public List<String> warnings() {
        return Stream.of(storedWarnings, places.outlierWarnings(), travel.warnings("travel"))
                .flatMap(List::stream)
                .toList();
    }

    /** The start of every result's metrics: what is needed to read and reproduce its figures. */
    public Data.Builder metrics() {
        Data.Builder metrics =
                terms.addTo(Data.object().put("timeUnit", timeUnit).put("rounding", travel.rounding()));
        return startTime == 0 ? metrics : metrics.put("startTime", startTime);
    }
}
