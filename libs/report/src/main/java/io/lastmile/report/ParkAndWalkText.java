package io.lastmile.report;

import io.lastmile.api.data.Data;
import java.util.List;

/** A park-and-walk plan for the driver: where to park, what to carry, and the order of each walk. */
final class ParkAndWalkText {
    private ParkAndWalkText() {}

    static String render(Data plan, Data metrics) {
        Clock clock = new Clock(metrics);
        Table table = new Table("Step", "Stop", "Arrive", "Carry");
        for (Data visit : plan.get("tour").items()) {
            table.add(
                    "park at",
                    visit.get("stop").text(),
                    clock.of(visit, "arrive"),
                    Figures.load(visit.get("carry"), metrics));
            for (Data inner : visit.get("loopTimes").items())
                table.add("  walk to", inner.get("stop").text(), clock.of(inner, "arrive"));
            if (!visit.get("loop").isNull())
                table.add("  walk back to", visit.get("stop").text(), clock.of(visit, "leave"));
        }
        table.add("drive back to", "(depot)", clock.at(metrics.get("duration").number()));
        return table.toText() + "\n" + totals(metrics, clock).toText() + saving(metrics) + "Rounding: "
                + metrics.get("rounding").text() + ".\n";
    }

    private static Table totals(Data metrics, Clock clock) {
        Data other = metrics.get("doorToDoor");
        Table table = new Table("", "This plan", "Driving to every door");
        for (String part : List.of("driving", "parking", "walking", "service", "duration")) {
            table.add(
                    part.equals("duration") ? "time in all" : part + " time",
                    clock.of(metrics, part),
                    clock.of(other, part));
        }
        for (String part : List.of("driving", "walking")) {
            table.add(
                    part + " distance",
                    Figures.distance(metrics.get(part + "Distance").number(), metrics),
                    other.isNull()
                            ? ""
                            : Figures.distance(other.get(part + "Distance").number(), metrics));
        }
        table.add(
                "parkings",
                metrics.get("parkings").text(),
                other.get("parkings").text());
        return table;
    }

    private static String saving(Data metrics) {
        if (metrics.get("saving").isNull()) return "";
        return "Walking saves " + Figures.percent(metrics.get("saving").number()) + " of the objective. ";
    }
}
