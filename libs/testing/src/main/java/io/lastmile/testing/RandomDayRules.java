package io.lastmile.testing;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Data;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives random fleets the rules of "the day as it goes", beside any of the older ones. */
public final class RandomDayRules {
    private final Dice dice;
    private final Data day;
    private final List<Feature> rules;
    private final int stops;

    private RandomDayRules(long seed, Data day, List<Feature> possible) {
        dice = new Dice(41 * seed + 13);
        this.day = day;
        stops = day.get("stops").items().size();
        double share = dice.between(0, 4) / (double) Feature.DAY_AS_IT_GOES.size();
        Feature certain = possible.get(dice.between(0, possible.size() - 1));
        rules = possible.stream()
                .filter(rule -> dice.chance(share) || rule.equals(certain))
                .toList();
    }

    /** On a plain fleet, on a real day, or on one with aides and walks. */
    public static Data mixed(long seed, int stops) {
        Data day =
                switch (Math.floorMod(seed >> 1, 4)) {
                    case 0 -> RandomFleets.mixed(seed, stops);
                    case 1 -> RandomDays.withRounds(seed, stops);
                    default -> RandomDays.mixed(seed, stops);
                };
        return addTo(day, seed, Feature.DAY_AS_IT_GOES);
    }

    /** The same, but every third one has a huge number. */
    public static Data atTimesHuge(long seed, int stops) {
        if (seed % 3 != 0) return mixed(seed, stops);
        Data day = seed % 2 == 0 ? RandomFleets.mixed(seed, stops) : RandomDays.mixed(seed, stops);
        return addTo(HugeNumbers.into(day, seed), seed, Feature.DAY_AS_IT_GOES);
    }

    /** At least one of the possible rules is drawn, though the day may give it nothing to act on. */
    public static Data addTo(Data day, long seed, List<Feature> possible) {
        return new RandomDayRules(seed, day, possible).instance();
    }

    private boolean has(Feature rule, double chance) {
        return rules.contains(rule) && dice.chance(chance);
    }

    private Data instance() {
        Data.Builder instance = day.toBuilder()
                .put("stops", day.get("stops").items().stream().map(this::stop).toList())
                .put(
                        "vehicleTypes",
                        day.get("vehicleTypes").items().stream().map(this::type).toList())
                .put(
                        "shipments",
                        day.get("shipments").items().stream()
                                .map(this::shipment)
                                .toList());
        if (has(Feature.LATENESS, 0.6)) instance.put("late", late());
        boolean hasAide = day.get("vehicleTypes").items().stream()
                .anyMatch(type -> type.get("aide").isTrue());
        if (rules.contains(Feature.TRAFFIC) && !hasAide)
            instance.put(
                    "travel",
                    day.get("travel").toBuilder().put("traffic", traffic()).build());
        if (rules.contains(Feature.RELATIONS) && stops > 1)
            instance.put(
                    "relations",
                    Stream.generate(this::relation)
                            .limit(dice.between(1, 1 + stops / 5))
                            .toList());
        return instance.build();
    }

    private Data late() {
        Data.Builder late = Data.object().put("perHour", dice.chance(0.1) ? 0 : dice.between(1, 200));
        return (dice.chance(0.5) ? late.put("max", dice.between(0, 40)) : late).build();
    }

    private Data stop(Data given) {
        Data.Builder stop = given.toBuilder();
        List<Data> types = day.get("vehicleTypes").items();
        if (has(Feature.LATENESS, 0.4)) stop.put("late", late());
        if (has(Feature.RANKS, 0.6)) stop.put("rank", dice.between(-1, 2));
        if (has(Feature.PREFERENCES, 0.7) && !types.isEmpty())
            stop.put(
                    "prefer",
                    Data.object()
                            .put(
                                    "types",
                                    List.of(types.get(dice.between(0, types.size() - 1))
                                            .get("id")))
                            .put("cost", dice.between(1, 30))
                            .build());
        return stop.build();
    }

    private Data shipment(Data given) {
        return has(Feature.RIDE_LIMITS, 0.8)
                ? given.toBuilder().put("maxRide", dice.between(5, 50)).build()
                : given;
    }

    private Data type(Data given) {
        Data.Builder type = given.toBuilder();
        boolean hasAide = given.get("aide").isTrue();
        if (has(Feature.LATENESS, 0.5)) type.put("late", late());
        if (has(Feature.BALANCE, 0.8)) type.put("perHourSquared", dice.between(1, 60));
        if (has(Feature.AIDE_SETUP, 0.9) && hasAide) type.put("aideSetup", dice.between(1, 6));
        if (has(Feature.RESTS, 0.9) && !hasAide && given.get("walk").isNull()) type.put("rest", rest());
        if (has(Feature.RESTS, 0.4) || has(Feature.TRAFFIC, 0.5) || has(Feature.LATENESS, 0.3))
            type.put("latestStart", dice.chance(0.6) ? Data.NULL : Data.of(dice.between(15, 60)));
        if (has(Feature.RESTS, 0.6) || has(Feature.TRAFFIC, 0.6)) type.put("perHour", dice.between(1, 90));
        return type.put(
                        "breaks",
                        given.get("breaks").items().stream().map(this::pause).toList())
                .build();
    }

    private Data rest() {
        Data.Builder rest = Data.object().put("duration", dice.between(3, 20));
        int limits = dice.between(0, 2);
        if (limits != 0) rest.put("afterDriving", dice.between(8, 45));
        if (limits != 1) rest.put("afterWork", dice.between(15, 70));
        return rest.build();
    }

    private Data pause(Data given) {
        int dimensions = day.get("stops").items().stream()
                .mapToInt(stop -> stop.get("load").items().size())
                .max()
                .orElse(0);
        if (dimensions == 0 || !has(Feature.BREAK_LOADS, 0.9)) return given;
        double[] most = IntStream.range(0, dimensions)
                .mapToDouble(d -> dice.between(0, 12))
                .toArray();
        return given.toBuilder().put("maxLoad", Data.numbers(most)).build();
    }

    private Data traffic() {
        double[] from = DoubleStream.iterate(dice.between(0, 20), time -> time + dice.between(3, 45))
                .limit(dice.between(1, 4))
                .toArray();
        Supplier<Data> speeds = () -> Data.numbers(
                Arrays.stream(from).map(any -> dice.between(3, 18) / 10.0).toArray());
        Data.Builder traffic = Data.object().put("from", Data.numbers(from));
        if (dice.chance(0.6)) return traffic.put("speed", speeds.get()).build();
        int places = day.get("places").items().size();
        Supplier<Data> row = () -> Data.numbers(
                DoubleStream.generate(() -> dice.between(0, 1)).limit(places).toArray());
        return traffic.put("speed", List.of(speeds.get(), speeds.get()))
                .put("classes", Stream.generate(row).limit(places).toList())
                .build();
    }

    private Data relation() {
        List<String> ids = Stream.generate(() -> "s" + dice.between(0, stops - 1))
                .distinct()
                .limit(Math.min(stops, dice.between(2, 3)))
                .toList();
        String kind = dice.oneOf("together", "order", "direct", "apart");
        Data.Builder relation = Data.object().put("kind", kind);
        return kind.equals("apart")
                ? relation.put("groups", List.of(Data.texts(ids.subList(0, 1)), Data.texts(ids.subList(1, ids.size()))))
                        .build()
                : relation.put("stops", Data.texts(ids)).build();
    }
}
