package io.lastmile.testing;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Seeded random fleets with a real day's rules. Each instance has a few of the rules, so that many still have a plan. */
public final class RandomDays {
    /** The rules that {@code bcp} prices exactly. */
    public static final List<Feature> WITHOUT_OTHER_STEPS = Feature.REAL_DAY.stream()
            .filter(rule -> !rule.equals(Feature.BREAKS) && !rule.equals(Feature.RELOADS))
            .toList();

    private static final List<Feature> CLEAR_UNDER_RISK = List.of(
            Feature.SETUP,
            Feature.PICKUPS,
            Feature.RELEASE_TIMES,
            Feature.SHIPMENTS,
            Feature.ALTERNATIVES,
            Feature.LEG_COSTS,
            Feature.NO_START,
            Feature.ROUTE_LIMITS,
            Feature.OVERTIME,
            Feature.WORK_PAY);

    private final Dice dice;
    private final Data plain;
    private final List<Feature> rules;
    private final int places;
    private final int dimensions;

    private RandomDays(long seed, Data plain, List<Feature> possible) {
        dice = new Dice(31 * seed + 7);
        this.plain = plain;
        double share = Math.min(0.7, dice.between(1, 6) / (double) possible.size());
        Feature certain = possible.get(dice.between(0, possible.size() - 1));
        rules = possible.stream()
                .filter(rule -> dice.chance(share) || rule.equals(certain))
                .toList();
        places = plain.get("places").items().size();
        dimensions = plain.get("stops").items().stream()
                .mapToInt(stop -> stop.get("load").items().size())
                .max()
                .orElse(0);
    }

    public static Data mixed(long seed, int stops) {
        return mixed(seed, stops, Feature.REAL_DAY);
    }

    public static Data mixed(long seed, int stops, List<Feature> possible) {
        return new RandomDays(seed, RandomFleets.mixed(seed, stops), possible).instance();
    }

    /** With aides or walks, and every other time with other rules too. */
    public static Data withRounds(long seed, int stops) {
        Data day = seed % 2 == 0 ? mixed(seed, stops) : RandomFleets.mixed(seed, stops);
        return new RandomRounds(seed).addTo(day);
    }

    /** As {@link RandomFleets#risky}, with the rules that may stand beside risk. */
    public static Data risky(long seed, int stops) {
        return RandomFleets.withRisk(mixed(seed, stops, CLEAR_UNDER_RISK), seed);
    }

    private boolean has(Feature rule, double chance) {
        return rules.contains(rule) && dice.chance(chance);
    }

    private Data instance() {
        Data.Builder instance = plain.toBuilder();
        List<Data.Builder> stops =
                plain.get("stops").items().stream().map(this::stop).toList();
        List<Integer> free =
                new ArrayList<>(IntStream.range(0, stops.size()).boxed().toList());
        Collections.shuffle(free, new Random(dice.between(0, 1_000_000)));
        IntFunction<List<String>> take = count -> IntStream.range(0, count)
                .mapToObj(any -> {
                    int stop = free.remove(free.size() - 1);
                    stops.get(stop).remove("skipCost");
                    return "s" + stop;
                })
                .toList();
        List<Data> shipments = new ArrayList<>();
        List<Data> alternatives = new ArrayList<>();
        for (int job = 0; job < stops.size() / 2 && free.size() >= 2; job++) {
            Data.Builder item = Data.object().put("id", "j" + job);
            if (dice.chance(0.3)) item.put("skipCost", dice.between(0, 70));
            if (has(Feature.ALTERNATIVES, 0.5)) {
                alternatives.add(item.put("stops", Data.texts(take.apply(Math.min(free.size(), dice.between(2, 3)))))
                        .build());
            } else if (has(Feature.SHIPMENTS, 0.8)) {
                List<String> pair = take.apply(2);
                shipments.add(item.put("pickup", pair.get(0))
                        .put("delivery", pair.get(1))
                        .put("load", load(14))
                        .build());
            }
        }
        if (rules.contains(Feature.PROFILES))
            instance.put(
                    "profiles",
                    Data.object().put("other", tolled(dice.travel(places))).build());
        return instance.put("travel", tolled(plain.get("travel")))
                .put("shipments", shipments)
                .put("alternatives", alternatives)
                .put("stops", stops.stream().map(Data.Builder::build).toList())
                .put(
                        "vehicleTypes",
                        plain.get("vehicleTypes").items().stream()
                                .map(this::type)
                                .toList())
                .build();
    }

    private Data tolled(Data travel) {
        return has(Feature.LEG_COSTS, 0.9)
                ? travel.toBuilder().put("cost", dice.matrix(places, 0)).build()
                : travel;
    }

    private Data load(int most) {
        return Data.numbers(IntStream.range(0, dimensions)
                .mapToDouble(d -> dice.between(0, most))
                .toArray());
    }

    private Data windows(int count, int firstOpening, int longest) {
        List<Data> windows = new ArrayList<>();
        int opens = firstOpening;
        while (windows.size() < count) {
            int closes = opens + dice.between(0, longest);
            windows.add(Data.numbers(opens, closes));
            opens = closes + dice.between(1, 40);
        }
        return Data.list(windows);
    }

    private Data.Builder stop(Data given) {
        Data.Builder stop = given.toBuilder();
        if (has(Feature.SEVERAL_WINDOWS, 0.7))
            stop.remove("window").put("windows", windows(dice.between(2, 3), dice.between(0, 50), 25));
        if (has(Feature.SETUP, 0.7)) stop.put("setup", dice.between(0, 12));
        if (has(Feature.SETUP, 0.2))
            stop.put("setupBy", Data.object().put("t0", dice.between(0, 20)).build());
        if (has(Feature.SETUP, 0.4)) stop.put("at", dice.place(3));
        if (has(Feature.PICKUPS, 0.7)) stop.put("pickup", load(13));
        if (has(Feature.RELEASE_TIMES, 0.5)) stop.put("release", dice.between(0, 50));
        return stop;
    }

    private Data type(Data given) {
        Data.Builder type = given.toBuilder();
        if (has(Feature.PROFILES, 0.6)) type.put("profile", "other").remove("payDetourOnly");
        if (has(Feature.PROFILES, 0.6)) type.put("speedFactor", dice.between(6, 20) / 10.0);
        if (has(Feature.LATE_START, 0.8)) {
            type.put("latestStart", dice.chance(0.6) ? Data.NULL : Data.of(dice.between(15, 60)));
            if (dice.chance(0.7)) type.put("perHour", dice.between(1, 90));
        }
        if (has(Feature.NO_START, 0.7)) type.put("start", Data.NULL);
        if (has(Feature.ROUTE_LIMITS, 0.6)) type.put("maxDuration", dice.between(40, 140));
        if (has(Feature.ROUTE_LIMITS, 0.4)) type.put("maxDriving", dice.between(25, 80));
        if (has(Feature.ROUTE_LIMITS, 0.4)) type.put("maxDistance", dice.between(25, 80));
        if (has(Feature.OVERTIME, 0.8))
            type.put(
                    "overtime",
                    Data.object()
                            .put("after", dice.between(0, 80))
                            .put("perHour", dice.between(1, 150))
                            .build());
        if (has(Feature.WORK_PAY, 0.7)) type.put("perDrivingHour", dice.between(0, 90));
        if (has(Feature.WORK_PAY, 0.7)) type.put("perServiceHour", dice.between(0, 90));
        if (has(Feature.BREAKS, 0.8))
            type.put(
                    "breaks",
                    IntStream.range(0, dice.between(1, 2)).mapToObj(this::pause).toList());
        if (has(Feature.RELOADS, 0.8)) reload(type);
        return type.build();
    }

    private Data pause(int index) {
        return Data.object()
                .put("id", "b" + index)
                .put("windows", windows(dice.between(1, 2), dice.between(10, 50) + 25 * index, 30))
                .put("duration", dice.between(0, 20))
                .put("always", dice.chance(0.25))
                .build();
    }

    private void reload(Data.Builder type) {
        Data.Builder reload = Data.object()
                .put("places", Data.texts(dice.chance(0.7) ? List.of("p0") : List.of("p0", dice.place(places))))
                .put("service", dice.between(0, 8));
        if (dice.chance(0.4)) reload.put("max", dice.between(1, 2));
        type.put("reload", reload.build());
        if (dice.chance(0.6))
            type.put("count", 1)
                    .put(
                            "capacity",
                            Data.numbers(IntStream.range(0, dimensions)
                                    .mapToDouble(d -> dice.between(9, 16))
                                    .toArray()));
    }
}
