package io.lastmile.api.build;

import io.lastmile.api.Place;
import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What the builders of all families share.
 *
 * @param <B> the builder itself
 */
public abstract class InstanceBuilder<B extends InstanceBuilder<B>> {
    final Fields fields = new Fields("instance");
    private final Set<Place> places = new LinkedHashSet<>();

    InstanceBuilder(String family, String... lists) {
        fields.number("version", 1).put("problem", Data.of(family));
        Stream.of(lists).forEach(fields::list);
    }

    abstract B self();

    public B name(String name) {
        fields.put("name", Data.of(name));
        return self();
    }

    /** The unit of every time; minutes by default. Speeds and pay rates are always per hour. */
    public B timeUnit(UnitOfTime unit) {
        fields.put("timeUnit", Data.of(unit.toString()));
        return self();
    }

    /** The time of day of time 0, for reports. */
    public B startTime(double time) {
        fields.number("startTime", time);
        return self();
    }

    /** The day on which time 0 falls, for reports. */
    public B date(LocalDate day) {
        fields.put("date", Data.of(day.toString()));
        return self();
    }

    /** Adds places in the order of the matrices, so call it first. Without matrices it is not needed: a place is added where it is first used. */
    public B places(List<Place> inOrder) {
        places.addAll(inOrder);
        return self();
    }

    /** How vehicles get about. By default, time equals straight-line distance. */
    public B travel(Consumer<TravelBuilder> details) {
        fields.put("travel", TravelBuilder.of(details));
        return self();
    }

    Fields item(String list, String id) {
        return fields.item(list, id);
    }

    Data reference(Place place) {
        places.add(place);
        return Data.of(place.id());
    }

    /** The instance in the shape of the JSON format, not yet validated. */
    public Data toData() {
        return fields.toData().toBuilder()
                .put("places", places.stream().map(InstanceBuilder::describe).toList())
                .build();
    }

    Field root() {
        return Field.root("instance", toData());
    }

    private static Data describe(Place place) {
        Fields fields = new Fields("place \"" + place.id() + "\"").put("id", Data.of(place.id()));
        if (place.hasCoordinates())
            fields.number(place.isGeographic() ? "lon" : "x", place.x())
                    .number(place.isGeographic() ? "lat" : "y", place.y());
        if (!place.label().isEmpty()) fields.put("label", Data.of(place.label()));
        place.details().forEach((name, text) -> fields.entry("details", name, Data.of(text)));
        return fields.toData();
    }
}
