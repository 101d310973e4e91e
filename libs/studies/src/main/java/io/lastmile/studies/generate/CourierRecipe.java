package io.lastmile.studies.generate;

import io.lastmile.api.data.Data;
import java.util.List;
import java.util.stream.IntStream;

/** A courier's day in a region 30 km across, from 7:00 to 18:00, under the rules of the day as it goes. */
final class CourierRecipe {
    private static final double OPENS = 420;
    private static final double CLOSES = 1080;
    private static final int STOPS_PER_DRIVER = 12;
    private static final List<String> RELATIONS = List.of("together", "order", "direct", "apart");

    private CourierRecipe() {}

    static Recipe recipe() {
        return new Recipe(
                "courier",
                CourierRecipe::draw,
                new Factor("stops", 60, 1, 5_000, "Stops"),
                new Factor("windows", 0.5, 0, 1, "The share of stops with a window"),
                new Factor("lateness", 15, 0, 600, "Minutes that a stop or a route may be late, at 120 an hour"),
                new Factor("regulars", 0.3, 0, 1, "The share of stops with a usual driver"),
                new Factor("ranked", 0.05, 0, 1, "The share of stops that come first or last"),
                new Factor("related", 0.15, 0, 1, "The share of stops in pairs that go together, in order or apart"),
                new Factor("shipments", 0.1, 0, 1, "The share of stops in shipments"),
                new Factor("ride", 90, 75, 660, "Minutes that a shipment may ride"),
                new Factor("squared", 2, 0, 1000, "The cost of the square of a route's hours, which evens routes out"),
                new Factor(
                        "resting", 45, 0, 120, "Minutes of rest after 4.5 h at the wheel or 6 h of work; 0 for none"),
                new Factor(
                        "rush", 0.6, 0.3, 1, "The share of the usual speed from 7:00 to 9:00 and from 16:00 to 18:00"));
    }

    private static Data.Builder draw(Draw draw) {
        int stops = draw.count("stops");
        int drivers = 1 + (stops + STOPS_PER_DRIVER - 1) / STOPS_PER_DRIVER;
        int shipments = (int) (draw.get("shipments") * stops / 2);
        int pairs = Math.min(stops / 2, shipments + (int) (draw.get("related") * stops / 2));
        Data.Builder day = Data.object()
                .put("problem", "fleet")
                .put(
                        "units",
                        Data.object().put("clock", true).put("distance", "km").build())
                .put("places", draw.places(30, 100))
                .put("travel", travel(draw))
                .put("stops", draw.stops((index, stop) -> stop(draw, stop, drivers, index < 2 * pairs)))
                .put(
                        "shipments",
                        IntStream.range(0, shipments)
                                .mapToObj(pair -> shipment(draw, pair))
                                .toList())
                .put(
                        "relations",
                        IntStream.range(shipments, pairs)
                                .mapToObj(pair -> relation(pair, pair - shipments))
                                .toList())
                .put(
                        "vehicleTypes",
                        IntStream.range(0, drivers)
                                .mapToObj(driver -> van(draw, driver))
                                .toList());
        return withLateness(draw, day);
    }

    private static Data.Builder withLateness(Draw draw, Data.Builder fields) {
        return draw.get("lateness") == 0
                ? fields
                : fields.put(
                        "late",
                        Data.object()
                                .put("perHour", 120)
                                .put("max", draw.get("lateness"))
                                .build());
    }

    private static Data travel(Draw draw) {
        double rush = draw.get("rush");
        Data traffic = Data.object()
                .put("from", Data.numbers(OPENS, 540, 960, CLOSES))
                .put("speed", Data.numbers(rush, 1, rush, 1))
                .build();
        return rush == 1
                ? Draw.speed(40)
                : Draw.speed(40).toBuilder().put("traffic", traffic).build();
    }

    /** A stop has a partner, a rank or a window, but never two of them, so that each can be served. */
    private static Data.Builder stop(Draw draw, Data.Builder stop, int drivers, boolean isPaired) {
        stop.put("service", 5 + draw.random().nextInt(11));
        if (draw.uniform(0, 1) < draw.get("regulars")) {
            Data types = Data.texts(List.of(driver(draw.random().nextInt(drivers))));
            stop.put("prefer", Data.object().put("types", types).put("cost", 10).build());
        }
        if (isPaired) return stop;
        if (draw.uniform(0, 1) < draw.get("ranked"))
            return stop.put("rank", draw.random().nextBoolean() ? -1 : 1);
        if (draw.uniform(0, 1) >= draw.get("windows")) return stop;
        double opens = OPENS + 90 + 30 * draw.random().nextInt(12);
        return stop.put("window", Data.numbers(opens, opens + 120));
    }

    private static List<String> ids(int pair) {
        return List.of("s" + (2 * pair + 1), "s" + (2 * pair + 2));
    }

    private static Data shipment(Draw draw, int pair) {
        return Data.object()
                .put("id", "parcel" + (pair + 1))
                .put("pickup", ids(pair).get(0))
                .put("delivery", ids(pair).get(1))
                .put("maxRide", draw.get("ride"))
                .build();
    }

    private static Data relation(int pair, int number) {
        String kind = RELATIONS.get(number % RELATIONS.size());
        Data.Builder relation = Data.object().put("kind", kind);
        return (kind.equals("apart")
                        ? relation.put(
                                "groups",
                                ids(pair).stream()
                                        .map(id -> Data.texts(List.of(id)))
                                        .toList())
                        : relation.put("stops", Data.texts(ids(pair))))
                .build();
    }

    private static String driver(int index) {
        return "driver" + (index + 1);
    }

    private static Data van(Draw draw, int index) {
        Data.Builder van = Data.object()
                .put("id", driver(index))
                .put("count", 1)
                .put("start", "depot")
                .put("shift", Data.numbers(OPENS, CLOSES))
                .put("latestStart", Data.NULL)
                .put("fixedCost", 60)
                .put("perDistance", 0.3)
                .put("perHour", 24);
        if (draw.get("squared") > 0) van.put("perHourSquared", draw.get("squared"));
        if (draw.get("resting") > 0)
            van.put(
                    "rest",
                    Data.object()
                            .put("duration", draw.get("resting"))
                            .put("afterDriving", 270)
                            .put("afterWork", 360)
                            .build());
        return withLateness(draw, van).build();
    }
}
