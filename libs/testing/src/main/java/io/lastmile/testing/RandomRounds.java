package io.lastmile.testing;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Data;
import java.util.List;
import java.util.stream.IntStream;

/** Gives a random fleet aides and walks. */
public final class RandomRounds {
    private final Dice dice;

    RandomRounds(long seed) {
        dice = new Dice(37 * seed + 11);
    }

    /** One type of van whose drivers walk, with no stop to skip and none that it may not serve. */
    public static Data walkers(long seed, int stops) {
        Data day = RandomDays.mixed(seed, stops, List.of(Feature.SETUP, Feature.LEG_COSTS, Feature.NO_START));
        RandomRounds rounds = new RandomRounds(seed);
        Data van = day.get("vehicleTypes").items().get(0).toBuilder()
                .put("walk", rounds.walk(day))
                .build();
        return day.toBuilder()
                .remove("skipCost")
                .put("walking", rounds.dice.travel(day.get("places").items().size()))
                .put("vehicleTypes", List.of(van))
                .put(
                        "stops",
                        day.get("stops").items().stream()
                                .map(stop -> rounds.stop(stop, true)
                                        .remove("skipCost")
                                        .remove("allowed")
                                        .remove("serviceBy")
                                        .build())
                                .toList())
                .build();
    }

    Data addTo(Data day) {
        List<Data> types = day.get("vehicleTypes").items().stream()
                .map(type -> type(type, day))
                .toList();
        boolean walks = types.stream().anyMatch(type -> !type.get("walk").isNull());
        return day.toBuilder()
                .put("walking", dice.travel(day.get("places").items().size()))
                .put("vehicleTypes", types)
                .put(
                        "stops",
                        day.get("stops").items().stream()
                                .map(stop -> stop(stop, walks).build())
                                .toList())
                .build();
    }

    private Data.Builder stop(Data given, boolean walks) {
        Data.Builder stop = given.toBuilder()
                .put("jumperSaving", dice.between(0, 4) / 10.0)
                .put("helperFactor", dice.between(-2, 3) / 10.0);
        if (dice.chance(0.3)) stop.put("service", dice.between(10, 45));
        return walks && dice.chance(0.12) ? stop.put("walkOnly", true) : stop;
    }

    private Data type(Data given, Data day) {
        Data.Builder type = given.toBuilder();
        if (dice.chance(0.15)) return given;
        if (dice.chance(0.5)) return type.put("walk", walk(day)).build();
        if (dice.chance(0.7)) type.put("perHour", dice.between(60, 300));
        return type.put("aide", true).build();
    }

    private Data walk(Data day) {
        int places = day.get("places").items().size();
        int dimensions = day.get("stops").items().stream()
                .mapToInt(stop -> stop.get("load").items().size())
                .max()
                .orElse(0);
        Data.Builder walk = Data.object();
        if (dimensions > 0 && dice.chance(0.6))
            walk.put(
                    "carry",
                    Data.numbers(IntStream.range(0, dimensions)
                            .mapToDouble(d -> dice.between(4, 18))
                            .toArray()));
        if (dice.chance(0.4)) walk.put("maxWalkTime", dice.between(10, 60));
        if (dice.chance(0.5)) walk.put("maxWalkDistance", dice.between(5, 70));
        if (dice.chance(0.5)) walk.put("perDistance", dice.between(1, 10) / 10.0);
        Data.Builder parking = Data.object();
        for (int left = dice.between(0, 2); left > 0; left--)
            parking.put(dice.place(places), dice.chance(0.5) ? 0 : dice.between(1, 8));
        return walk.put("parking", parking.build()).build();
    }
}
