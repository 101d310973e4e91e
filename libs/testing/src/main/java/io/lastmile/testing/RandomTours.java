package io.lastmile.testing;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;

/** Seeded random tour instances. */
public final class RandomTours {
    private RandomTours() {}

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
