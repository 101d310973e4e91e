package io.lastmile.studies.generate;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Fleets with aides or walks, in a day from 8:00 to 17:00. Their stops lie in blocks, as the doors of a town do. */
final class RoundsRecipes {
    private static final double OPENS = 480;
    private static final double CLOSES = 1020;
    private static final int STOPS_PER_BLOCK = 6;
    private static final Factor WINDOWS = new Factor("windows", 0.3, 0, 1, "The share of stops with a window");

    private RoundsRecipes() {}

    static Recipe aides() {
        return new Recipe(
                "aides",
                RoundsRecipes::withAides,
                Factor.stops(120),
                vans(4),
                WINDOWS,
                new Factor("wage", 16, 0, 1000, "What an aide costs per hour"));
    }

    static Recipe walks() {
        return new Recipe(
                "walks",
                RoundsRecipes::withWalks,
                Factor.stops(120),
                vans(4),
                WINDOWS,
                new Factor("setup", 4, 0, 60, "Minutes to park"),
                new Factor("carry", 20, 8, 1000, "The kg that a driver takes on a walk"));
    }

    private static Factor vans(int usual) {
        return new Factor("vans", usual, 1, 50_000, "Vans");
    }

    /** A few long stops, such as offices with a mail room, are what an aide can work alone. */
    private static Data.Builder withAides(Draw draw) {
        Data.Builder van = van(draw);
        Data alone = van.build();
        return town(
                        draw,
                        places(draw, 1.2),
                        stop -> stop.put("service", Draw.rounded(Math.min(60, draw.logNormal(1.6, 0.9)), 10))
                                .put("jumperSaving", Draw.rounded(draw.uniform(0.1, 0.4), 20))
                                .put("helperFactor", Draw.rounded(draw.uniform(0, 0.2), 20)))
                .put(
                        "vehicleTypes",
                        List.of(
                                alone,
                                van.put("id", "van with aide")
                                        .put("aide", true)
                                        .put("perHour", alone.get("perHour").number() + draw.get("wage"))
                                        .build()))
                .put("maxVehicles", draw.get("vans"));
    }

    /** Every third block has a loading bay, where parking takes a minute. */
    private static Data.Builder withWalks(Draw draw) {
        List<Data> places = places(draw, 0.25);
        Data.Builder parking = Data.object();
        for (int first = 1, bay = 1; first <= draw.count("stops"); first += 3 * STOPS_PER_BLOCK, bay++) {
            places.add(near(draw, "bay" + bay, places.get(first), 0.1));
            parking.put("bay" + bay, 1);
        }
        Data walk = Data.object()
                .put("carry", Data.numbers(draw.get("carry")))
                .put("maxWalkTime", 15)
                .put("parking", parking.build())
                .build();
        return town(
                        draw,
                        places,
                        stop -> stop.put("service", 2 + draw.random().nextInt(5))
                                .put("setup", draw.get("setup")))
                .put("walking", Draw.speed(5))
                .put("vehicleTypes", List.of(van(draw).put("walk", walk).build()));
    }

    /** The town grows with its stops. A block is a square with this side, in km. */
    private static List<Data> places(Draw draw, double block) {
        double side = 2 + Math.sqrt(draw.get("stops")) / 3;
        List<Data> places = new ArrayList<>(List.of(draw.place("depot", side, 1000)));
        Data middle = Data.NULL;
        for (int stop = 0; stop < draw.count("stops"); stop++) {
            if (stop % STOPS_PER_BLOCK == 0) middle = draw.place("", side, 1000);
            places.add(near(draw, "s" + (stop + 1), middle, block));
        }
        return places;
    }

    private static Data near(Draw draw, String id, Data middle, double side) {
        Data.Builder place = Data.object().put("id", id);
        for (String axis : List.of("x", "y"))
            place.put(axis, Draw.rounded(middle.get(axis).number() + draw.uniform(-side / 2, side / 2), 1000));
        return place.build();
    }

    private static Data.Builder town(Draw draw, List<Data> places, UnaryOperator<Data.Builder> work) {
        return Data.object()
                .put("problem", "fleet")
                .put(
                        "units",
                        Data.object()
                                .put("clock", true)
                                .put("distance", "km")
                                .put("load", Data.texts(List.of("kg")))
                                .build())
                .put("places", places)
                .put("travel", Draw.speed(25))
                .put("stops", draw.stops((index, stop) -> {
                    work.apply(stop).put("load", Data.numbers(1 + draw.random().nextInt(8)));
                    double opens = OPENS + 60 * draw.random().nextInt(5);
                    return draw.uniform(0, 1) < draw.get("windows")
                            ? stop.put("window", Data.numbers(opens, opens + 180))
                            : stop;
                }));
    }

    private static Data.Builder van(Draw draw) {
        return Data.object()
                .put("id", "van")
                .put("count", draw.get("vans"))
                .put("start", "depot")
                .put("capacity", Data.numbers(400))
                .put("shift", Data.numbers(OPENS, CLOSES))
                .put("latestStart", Data.NULL)
                .put("fixedCost", 90)
                .put("perDistance", 0.3)
                .put("perHour", 35);
    }
}
