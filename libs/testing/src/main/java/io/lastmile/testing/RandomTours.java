package io.lastmile.testing;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Seeded random tour instances. */
public final class RandomTours {
    private RandomTours() {}

    public static Data parkAndWalk(long seed, int stops) {
        Dice dice = new Dice(seed);
        int places = stops + 3;
        int dimensions = dice.between(0, 2);
        List<Data> list = new ArrayList<>();
        for (int index = 0; index < stops; index++) {
            double[] load = IntStream.range(0, dimensions)
                    .mapToDouble(d -> dice.chance(0.05) ? 30 : dice.between(0, 8))
                    .toArray();
            list.add(dice.stop(index, places).put("load", Data.numbers(load)).build());
        }
        Data.Builder instance = Data.object()
                .put("problem", "park-and-walk")
                .put("depot", "p0")
                .put("places", dice.places(places))
                .put("travel", dice.travel(places))
                .put("walking", dice.travel(places))
                .put("stops", list)
                .put(
                        "carry",
                        Data.numbers(IntStream.range(0, dimensions)
                                .mapToDouble(d -> dice.between(8, 22))
                                .toArray()))
                .put("driveWeight", dice.chance(0.1) ? dice.between(0, 1) : dice.between(4, 9) / 10.0)
                .put("parkingTime", dice.chance(0.5) ? 0 : dice.between(1, 20));
        if (dice.chance(0.3)) instance.put("maxWalkTime", dice.between(5, 70));
        return instance.build();
    }

    /** One family or the other, by the seed. */
    public static Data any(long seed, int stops) {
        return new Dice(~seed).chance(0.5) ? driverAide(seed, stops) : parkAndWalk(seed, stops);
    }

    public static Data driverAide(long seed, int stops) {
        Dice dice = new Dice(seed);
        int places = stops + 3;
        boolean endPoints = dice.chance(0.3);
        List<Data> list = new ArrayList<>();
        for (int index = 0; index < stops; index++) {
            Data.Builder stop = dice.stop(index, places)
                    .put("service", dice.chance(0.3) ? dice.between(40, 150) : dice.between(0, 20))
                    .put("jumperSaving", dice.between(0, 5) / 10.0)
                    .put("helperFactor", dice.between(-2, 4) / 20.0);
            if (endPoints && dice.chance(0.5)) stop.put("endAt", dice.place(places));
            list.add(stop.build());
        }
        Data rates = Data.object()
                .put("driverPerHour", dice.chance(0.15) ? 0 : dice.between(20, 90))
                .put("perDistance", dice.between(0, 10) / 10.0)
                .build();
        return Data.object()
                .put("problem", "driver-aide")
                .put("depot", "p0")
                .put("places", dice.places(places))
                .put("travel", dice.travel(places))
                .put("stops", list)
                .put("aide", dice.chance(0.85) ? "hybrid" : dice.oneOf("jumper", "none"))
                .put("objective", dice.oneOf("time", "time", "cost"))
                .put("rates", rates)
                .build();
    }
}
