package io.lastmile.report;

import static io.lastmile.report.Call.Leg.DRIVER_ALONE;
import static io.lastmile.report.Call.Leg.DRIVING;
import static io.lastmile.report.Call.Leg.NONE;
import static io.lastmile.report.Call.Leg.WALKING;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A result of any bundled family as each person's day: what pages, maps and route sheets all draw on. */
final class Rounds {
    private static final List<String> FAMILIES = List.of("driver-aide", "park-and-walk", "fleet", "meal");

    final Clock clock;
    final List<Round> all = new ArrayList<>();
    final Data instance;
    final Data metrics;
    private final Map<String, Data> places;
    private final Map<String, Data> stops;

    Rounds(Problem problem, Data result) {
        instance = problem.outline();
        places = byId("places");
        stops = byId(problem.family().equals("meal") ? "orders" : "stops");
        metrics = result.get("metrics");
        clock = new Clock(metrics);
        Data plan = result.get("plan");
        if (plan.isNull()) return;
        double duration = result.get("metrics").get("duration").number();
        switch (problem.family()) {
            case "driver-aide" -> driverAide(plan, duration);
            case "park-and-walk" -> parkAndWalk(plan, duration);
            case "fleet" -> fleet(plan);
            case "meal" -> meal(plan);
            default -> {}
        }
    }

    static Optional<String> refusal(Problem problem) {
        return FAMILIES.contains(problem.family())
                ? Optional.empty()
                : Optional.of("the routes of " + problem.family() + " are not known. Write .json or .html.");
    }

    private Map<String, Data> byId(String list) {
        Map<String, Data> items = new HashMap<>();
        instance.get(list).items().forEach(item -> items.put(item.get("id").text(), item));
        return items;
    }

    Data place(String id) {
        return places.getOrDefault(id, Data.NULL);
    }

    Data stop(String id) {
        return stops.getOrDefault(id, Data.NULL);
    }

    String placeOf(String stop) {
        return placeOf(stop(stop));
    }

    private static String placeOf(Data item) {
        return item.get(item.get("at").isNull() ? "id" : "at").text();
    }

    private String endOf(String stop) {
        Data end = stops.getOrDefault(stop, Data.NULL).get("endAt");
        return end.isNull() ? placeOf(stop) : end.text();
    }

    private static double time(Data owner, String field) {
        return owner.get(field).number();
    }

    private void serve(
            Round round, Call.Leg leg, String action, String stop, double arrive, double start, double leave) {
        round.add(leg, action, stop, placeOf(stop), endOf(stop), arrive, start, leave);
    }

    private void driverAide(Data plan, double duration) {
        String depot = instance.get("depot").text();
        boolean alone = instance.get("aide").text().equals("none");
        Round driver = Round.from("Driver", false, depot, 0);
        Round aide = Round.from("Aide", true, depot, 0);
        all.addAll(alone ? List.of(driver) : List.of(driver, aide));
        for (Data visit : plan.get("tour").items()) {
            String stop = visit.get("stop").text();
            double arrive = time(visit, "arrive");
            double leave = time(visit, "leave");
            if (visit.get("loop").isNull()) {
                all.forEach(round ->
                        serve(round, DRIVING, alone ? "deliver" : "deliver together", stop, arrive, arrive, leave));
                continue;
            }
            driver.pass(DRIVING, "drop off the aide", stop, placeOf(stop), arrive);
            for (Data inner : visit.get("loopTimes").items())
                serve(
                        driver,
                        DRIVER_ALONE,
                        "deliver alone",
                        inner.get("stop").text(),
                        time(inner, "arrive"),
                        time(inner, "arrive"),
                        time(inner, "leave"));
            driver.add(
                    DRIVER_ALONE,
                    "pick up the aide",
                    stop,
                    endOf(stop),
                    endOf(stop),
                    time(visit, "driverBack"),
                    leave,
                    leave);
            serve(aide, DRIVING, "deliver alone", stop, arrive, arrive, time(visit, "aideDone"));
            aide.add(NONE, "meet the driver", stop, endOf(stop), endOf(stop), time(visit, "aideDone"), leave, leave);
        }
        all.forEach(round -> round.pass(DRIVING, "finish", "", depot, duration));
    }

    private void parkAndWalk(Data plan, double duration) {
        String depot = instance.get("depot").text();
        Round driver = Round.from("Driver", false, depot, 0);
        all.add(driver);
        for (Data visit : plan.get("tour").items()) {
            String stop = visit.get("stop").text();
            boolean walks = !visit.get("loop").isNull();
            String load = Figures.load(visit.get("carry"), metrics);
            serve(
                    driver,
                    DRIVING,
                    "park and deliver" + (walks && !load.isEmpty() ? "; carry " + load : ""),
                    stop,
                    time(visit, "arrive"),
                    time(visit, "arrive"),
                    time(visit, walks ? "setOut" : "leave"));
            for (Data inner : visit.get("loopTimes").items())
                serve(
                        driver,
                        WALKING,
                        "deliver on foot",
                        inner.get("stop").text(),
                        time(inner, "arrive"),
                        time(inner, "arrive"),
                        time(inner, "leave"));
            if (walks) driver.pass(WALKING, "back to the van", stop, placeOf(stop), time(visit, "leave"));
        }
        driver.pass(DRIVING, "finish", "", depot, duration);
    }

    private void fleet(Data plan) {
        Map<String, Data> types = byId("vehicleTypes");
        for (Data route : plan.get("routes").items()) {
            Data type = types.getOrDefault(route.get("vehicleType").text(), Data.NULL);
            Round round = Round.from(
                    "Route " + (all.size() + 1) + " (" + type.get("id").text() + ")"
                            + (type.get("label").isNull()
                                    ? ""
                                    : ", " + type.get("label").text()),
                    false,
                    type.get("start").text(),
                    time(route, "leave"));
            all.add(round);
            for (Data visit : route.get("times").items())
                serve(
                        round,
                        DRIVING,
                        "deliver",
                        visit.get("stop").text(),
                        time(visit, "arrive"),
                        time(visit, "start"),
                        time(visit, "leave"));
            Data end = type.fields().getOrDefault("end", type.get("start"));
            if (!end.isNull()) round.pass(DRIVING, "finish", "", end.text(), time(route, "end"));
        }
    }

    private void meal(Data plan) {
        Map<String, Data> couriers = byId("couriers");
        for (Data courier : plan.get("couriers").items()) {
            String id = courier.get("courier").text();
            Round round = Round.from(id, false, placeOf(couriers.getOrDefault(id, Data.NULL)), time(courier, "on"));
            all.add(round);
            for (Data trip : courier.get("trips").items()) {
                String restaurant = trip.get("restaurant").text();
                String orders =
                        trip.get("orders").items().stream().map(Data::text).collect(Collectors.joining(", "));
                round.calls()
                        .add(new Call(
                                DRIVING,
                                "pick up " + orders,
                                "",
                                restaurant,
                                restaurant,
                                time(trip, "setOut"),
                                time(trip, "arrive"),
                                time(trip, "arrive") + time(trip, "wait"),
                                time(trip, "leave")));
                for (Data visit : trip.get("times").items())
                    serve(
                            round,
                            DRIVING,
                            "deliver",
                            visit.get("order").text(),
                            time(visit, "arrive"),
                            time(visit, "arrive"),
                            time(visit, "leave"));
            }
        }
    }

    /** The ids of the stops or orders that the plan leaves out. */
    static List<String> skipped(Data result) {
        return result.get("plan").get("skipped").items().stream()
                .map(Data::text)
                .toList();
    }
}
