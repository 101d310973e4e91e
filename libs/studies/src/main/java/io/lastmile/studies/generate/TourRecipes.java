package io.lastmile.studies.generate;

import io.lastmile.api.data.Data;

/** Days for one van. */
final class TourRecipes {
    private TourRecipes() {}

    /** The paper's service times are not public. These are log-normal, with about its mean of 265 s. */
    static Recipe driverAide() {
        return new Recipe(
                "driver-aide",
                draw -> Data.object()
                        .put("problem", "driver-aide")
                        .put("timeUnit", "s")
                        .put("depot", "depot")
                        .put("travel", Draw.speed(draw.get("speed")))
                        .put("places", draw.places(draw.get("region"), 10_000))
                        .put(
                                "stops",
                                draw.stops((index, stop) -> stop.put(
                                                "service",
                                                Math.rint(Math.max(30, Math.min(2400, draw.logNormal(5.1, 0.95)))))
                                        .put("jumperSaving", draw.random().nextInt(6) / 10.0)
                                        .put("helperFactor", draw.random().nextInt(5) / 20.0))),
                Factor.stops(40),
                new Factor("region", 3, 0.01, 1000, "Side of the square, in miles"),
                new Factor("speed", 10, 0.1, 200, "Miles per hour"));
    }

    /** Loads have the London paper's means of 1.41 kg and 21.8 litres. Its streets are stood in for by a detour. */
    static Recipe parkAndWalk() {
        return new Recipe(
                "park-and-walk",
                draw -> Data.object()
                        .put("problem", "park-and-walk")
                        .put("timeUnit", "s")
                        .put("depot", "depot")
                        .put("driveWeight", draw.get("weight"))
                        .put("parkingTime", draw.get("parking"))
                        .put("carry", Data.numbers(20, 200))
                        .put(
                                "travel",
                                Draw.speed(draw.get("speed")).toBuilder()
                                        .put("detour", 1.6)
                                        .build())
                        .put(
                                "walking",
                                Draw.speed(3).toBuilder().put("detour", 1.25).build())
                        .put("places", draw.places(draw.get("region"), 10_000))
                        .put(
                                "stops",
                                draw.stops((index, stop) -> stop.put(
                                        "load",
                                        Data.numbers(
                                                Draw.rounded(draw.logNormal(Math.log(1.41) - 0.32, 0.8), 10),
                                                Math.rint(draw.logNormal(Math.log(21.8) - 0.18, 0.6)))))),
                Factor.stops(30),
                new Factor("region", 0.6, 0.01, 1000, "Side of the square, in miles"),
                new Factor("speed", 10, 0.1, 200, "Miles per hour"),
                new Factor("weight", 0.8, 0, 1, "The driveWeight"),
                new Factor("parking", 0, 0, 3600, "Seconds per parking"));
    }
}
