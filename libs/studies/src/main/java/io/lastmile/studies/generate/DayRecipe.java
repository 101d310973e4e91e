package io.lastmile.studies.generate;

import io.lastmile.api.data.Data;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A depot's day in a town 20 km across, from 8:00 to 18:00, with a share of its stops under each of a real day's rules. */
final class DayRecipe {
    private static final double OPENS = 480;
    private static final double CLOSES = 1080;

    private DayRecipe() {}

    static Recipe recipe() {
        return new Recipe(
                "day",
                DayRecipe::draw,
                Factor.stops(60),
                new Factor("windows", 0.5, 0, 1, "The share of stops with a window"),
                new Factor("split", 0.3, 0, 1, "The share of those with a second window"),
                new Factor("pickups", 0.2, 0, 1, "The share of stops that hand something over"),
                new Factor("released", 0.1, 0, 1, "The share of stops whose goods are ready only at 11:00"),
                new Factor("shipments", 0.2, 0, 1, "The share of stops in shipments"),
                new Factor("alternatives", 0.1, 0, 1, "The share of stops in pairs of alternatives"),
                new Factor("setup", 2, 0, 60, "Minutes to park"),
                new Factor("lunch", 30, 0, 120, "Minutes of break, which starts between 12:00 and 13:30; 0 for none"),
                new Factor("hours", 9, 4, 10, "The longest day; overtime begins an hour before"),
                new Factor("reload", 15, 0, 120, "Minutes to reload; 0 for no reloads"));
    }

    private static Data.Builder draw(Draw draw) {
        int shipments = (int) (draw.get("shipments") * draw.count("stops") / 2);
        int pairs = Math.min(
                draw.count("stops") / 2, shipments + (int) (draw.get("alternatives") * draw.count("stops") / 2));
        IntFunction<String> id = index -> "s" + (index + 1);
        return Data.object()
                .put("problem", "fleet")
                .put(
                        "units",
                        Data.object().put("clock", true).put("distance", "km").build())
                .put("places", draw.places(20, 100))
                .put("travel", Draw.speed(30))
                .put("stops", draw.stops((index, stop) -> stop(draw, stop, index < 2 * shipments)))
                .put(
                        "shipments",
                        IntStream.range(0, shipments)
                                .mapToObj(pair -> Data.object()
                                        .put("id", "parcel" + (pair + 1))
                                        .put("pickup", id.apply(2 * pair))
                                        .put("delivery", id.apply(2 * pair + 1))
                                        .put("load", load(draw))
                                        .build())
                                .toList())
                .put(
                        "alternatives",
                        IntStream.range(shipments, pairs)
                                .mapToObj(pair -> Data.object()
                                        .put("id", "choice" + (pair - shipments + 1))
                                        .put("stops", Data.texts(List.of(id.apply(2 * pair), id.apply(2 * pair + 1))))
                                        .build())
                                .toList())
                .put("vehicleTypes", List.of(van(draw)));
    }

    private static Data load(Draw draw) {
        return Data.numbers(1 + draw.random().nextInt(12));
    }

    /** A shipment's stops have no windows, so that each can be served. */
    private static Data.Builder stop(Draw draw, Data.Builder stop, boolean isShipped) {
        stop.put("service", 3 + draw.random().nextInt(8)).put("setup", draw.get("setup"));
        if (isShipped) return stop;
        stop.put("load", load(draw));
        if (draw.uniform(0, 1) < draw.get("pickups")) stop.put("pickup", load(draw));
        if (draw.uniform(0, 1) < draw.get("released")) return stop.put("release", OPENS + 180);
        if (draw.uniform(0, 1) >= draw.get("windows")) return stop;
        double opens = OPENS + 30 * draw.random().nextInt(8);
        return draw.uniform(0, 1) < draw.get("split")
                ? stop.put("windows", List.of(Data.numbers(opens, opens + 90), Data.numbers(opens + 240, opens + 330)))
                : stop.put("window", Data.numbers(opens, opens + 180));
    }

    private static Data van(Draw draw) {
        Data.Builder van = Data.object()
                .put("id", "van")
                .put("start", "depot")
                .put("capacity", Data.numbers(80))
                .put("shift", Data.numbers(OPENS, CLOSES))
                .put("latestStart", Data.NULL)
                .put("maxDuration", 60 * draw.get("hours"))
                .put("fixedCost", 60)
                .put("perDistance", 0.3)
                .put("perHour", 24)
                .put(
                        "overtime",
                        Data.object()
                                .put("after", 60 * (draw.get("hours") - 1))
                                .put("perHour", 12)
                                .build());
        if (draw.get("lunch") > 0)
            van.put(
                    "breaks",
                    List.of(Data.object()
                            .put("id", "lunch")
                            .put("window", Data.numbers(720, 810))
                            .put("duration", draw.get("lunch"))
                            .build()));
        if (draw.get("reload") > 0)
            van.put(
                    "reload",
                    Data.object()
                            .put("places", Data.texts(List.of("depot")))
                            .put("service", draw.get("reload"))
                            .build());
        return van.build();
    }
}
