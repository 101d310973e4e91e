package io.lastmile.formats.sheet.instance;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.formats.sheet.cells.BreakText;
import io.lastmile.formats.sheet.cells.Clock;
import io.lastmile.formats.sheet.cells.Times;
import io.lastmile.formats.text.Units;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The flags for a day's usual rules, on a fleet from any format. A vehicle type that has a rule of its own keeps it. */
public final class DayOptions {
    private final Source source;
    private final Optional<String> leaveLate;
    private final Optional<String> breaks;
    private final Optional<String> maxDuration;
    private final Optional<String> reload;

    /** The source then counts its options as used. */
    public DayOptions(Source source) {
        this.source = source;
        leaveLate = source.option("leave-late").filter(given -> !given.equals("false"));
        breaks = source.option("break");
        maxDuration = source.option("max-duration");
        reload = source.option("reload");
    }

    boolean leavesLate() {
        return leaveLate.isPresent();
    }

    public Data applyTo(Data instance) {
        if (Stream.of(leaveLate, breaks, maxDuration, reload).allMatch(Optional::isEmpty)) return instance;
        if (!instance.get("problem").text().equals(Fleet.FAMILY))
            throw source.error("--leave-late, --break, --max-duration and --reload are for fleets, and this is "
                    + instance.get("problem") + ". Leave them out.");
        UnitOfTime unit =
                UnitOfTime.read(Field.root(source.path().toString(), instance).get("timeUnit"));
        double origin = instance.get("startTime").isNull()
                ? 0
                : instance.get("startTime").number();
        Set<String> notes = instance.get("notes").items().stream()
                .map(Data::text)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Map<String, Function<Data, Data>> fields = new LinkedHashMap<>();
        leaveLate.ifPresent(any -> {
            fields.put("latestStart", type -> Data.NULL);
            notes.add("A vehicle leaves late where that shortens its day (--leave-late).");
        });
        maxDuration.ifPresent(text -> {
            double minutes = Units.minutes(text)
                    .or(() -> Units.clock(text))
                    .orElseThrow(() -> new InputException(
                            "--max-duration " + text + " is not a duration. Write it like 8h or 450min."));
            fields.put("maxDuration", type -> Data.of(UnitOfTime.MINUTES.to(unit, minutes)));
            notes.add("A route takes at most " + Units.brief(minutes / 60) + " h (--max-duration).");
        });
        breaks.ifPresent(text -> {
            List<double[]> all = BreakText.split(text).stream()
                    .map(part -> parse(part, notes))
                    .toList();
            fields.put("breaks", type -> breaksOf(type, all, unit, origin));
        });
        reload.ifPresent(any -> {
            double minutes = Units.duration(source, "reload", 0);
            fields.put(
                    "reload",
                    type -> type.get("start").isNull()
                            ? Data.NULL
                            : reload(type.get("start"), UnitOfTime.MINUTES.to(unit, minutes))
                                    .build());
            notes.add("A vehicle may reload where it starts, which takes " + Units.brief(minutes) + " min (--reload).");
        });
        return instance.toBuilder()
                .put(
                        "vehicleTypes",
                        instance.get("vehicleTypes").items().stream()
                                .map(type -> with(type, fields))
                                .toList())
                .put("notes", Data.texts(notes))
                .build();
    }

    /** Each type takes the breaks on its own side of midnight, and none that is over before it starts. */
    private Data breaksOf(Data type, List<double[]> all, UnitOfTime unit, double origin) {
        List<Data> ends = type.get("shift").items();
        double[] shift = {
            ends.isEmpty() || ends.get(0).isNull() ? 0 : ends.get(0).number(),
            ends.size() < 2 ? Double.NaN : ends.get(1).number()
        };
        Arrays.setAll(shift, end -> unit.to(UnitOfTime.MINUTES, origin + shift[end]));
        List<double[]> own = all.stream()
                .flatMap(due -> BreakText.inShift(due, shift).stream())
                .toList();
        if (own.size() < all.size())
            source.warn("--break: \"" + type.get("id").text() + "\" starts at " + Clock.show(shift[0])
                    + ", and takes no break that is over by then.");
        return BreakText.toData(own.stream()
                .map(due -> new double[] {
                    UnitOfTime.MINUTES.to(unit, due[0]) - origin,
                    UnitOfTime.MINUTES.to(unit, due[1]) - origin,
                    UnitOfTime.MINUTES.to(unit, due[2])
                })
                .toList());
    }

    static Data.Builder reload(Data place, double service) {
        return Data.object().put("places", List.of(place)).put("service", service);
    }

    private static Data with(Data type, Map<String, Function<Data, Data>> fields) {
        Data.Builder changed = type.toBuilder();
        fields.forEach((name, value) -> {
            if (!type.fields().containsKey(name)) changed.put(name, value.apply(type));
        });
        return changed.build();
    }

    private double[] parse(String text, Set<String> notes) {
        double[] due = BreakText.parse(text)
                .filter(written -> !written.span().isEmpty())
                .flatMap(written ->
                        BreakText.timed(new Times(source, notes).flag("--break", written.span()), written.minutes()))
                .orElseThrow(() -> new InputException("--break " + text
                        + " is not understood. Give when it may start and how long it takes, like 12:00-13:30/30min."));
        notes.add("A break of " + Units.brief(due[2]) + " min starts "
                + (due[0] == due[1] ? "at " : "between " + Clock.show(due[0]) + " and ") + Clock.show(due[1])
                + ", unless the route has ended by then (--break).");
        return due;
    }
}
