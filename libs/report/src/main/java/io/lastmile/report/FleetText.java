package io.lastmile.report;

import io.lastmile.api.data.Data;
import java.util.List;
import java.util.stream.Collectors;

/** A fleet plan: each route with its times, and why stops are skipped. */
final class FleetText {
    private static final int MOST_STOPS_WITH_TIMES = 200;

    private FleetText() {}

    static String render(Data plan, Data metrics) {
        Clock clock = new Clock(metrics);
        List<Data> routes = plan.get("routes").items();
        boolean withTimes = routes.stream()
                        .mapToInt(route -> route.get("stops").items().size())
                        .sum()
                <= MOST_STOPS_WITH_TIMES;
        StringBuilder text = new StringBuilder();
        int number = 0;
        for (Data route : routes) {
            text.append("Route ")
                    .append(++number)
                    .append(": ")
                    .append(heading(route, metrics, clock))
                    .append('\n');
            String stops = withTimes
                    ? times(route, clock)
                    : Figures.printable(
                            route.get("stops").items().stream().map(Data::text).collect(Collectors.joining(" ")));
            text.append(stops.indent(2)).append(withTimes ? "\n" : "");
        }
        text.append(skips(plan, "stop"));
        String vehicles = metrics.get("vehicles").fields().entrySet().stream()
                .map(entry -> entry.getValue().text() + " " + Figures.printable(entry.getKey()))
                .collect(Collectors.joining(", "));
        return text + "Vehicles: " + (vehicles.isEmpty() ? "none" : vehicles)
                + ". Cost " + Figures.number(metrics.get("cost").number())
                + ". Distance " + Figures.distance(metrics.get("distance").number(), metrics)
                + ". Rounding: " + metrics.get("rounding").text() + ".\n"
                + clock.breakdown(metrics, "driving", "service", "waiting") + ".\n" + LatenessText.render(metrics);
    }

    /** The skipped stops or orders with their reasons; empty where there are none. */
    static String skips(Data plan, String noun) {
        return plan.get("skipReasons").items().isEmpty()
                ? ""
                : skipTable(plan, noun).toText() + "\n";
    }

    static Table skipTable(Data plan, String noun) {
        Table table = new Table("Skipped", "Reason", "Detail");
        for (Data skip : plan.get("skipReasons").items()) {
            table.add(
                    skip.get(noun).text(),
                    skip.get("reason").text().replace('-', ' '),
                    skip.get("message").text());
        }
        return table;
    }

    private static String heading(Data route, Data metrics, Clock clock) {
        String load = Figures.load(route.get("load"), metrics);
        return Figures.printable(route.get("vehicleType").text())
                + ", " + clock.of(route, "leave") + " to " + clock.of(route, "end")
                + ", distance " + Figures.distance(route.get("distance").number(), metrics)
                + (load.isEmpty() ? "" : ", load " + load)
                + ", cost " + Figures.number(route.get("cost").number());
    }

    private static String times(Data route, Clock clock) {
        Table table = new Table("Stop", "Arrive", "Wait", "Start", "Leave");
        for (Data visit : route.get("times").items()) {
            table.add(
                    visit.get("stop").text(),
                    clock.of(visit, "arrive"),
                    clock.unlessZero("", visit, "wait"),
                    clock.of(visit, "start"),
                    clock.of(visit, "leave"));
        }
        return table.toText();
    }
}
