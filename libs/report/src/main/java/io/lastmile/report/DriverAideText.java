package io.lastmile.report;

import io.lastmile.api.data.Data;

/** A driver-aide plan: each stop's mode and clock times, and who waits where. */
final class DriverAideText {
    private DriverAideText() {}

    static String render(Data plan, Data metrics) {
        Clock clock = new Clock(metrics);
        Table table = new Table("Stop", "Mode", "Arrive", "Leave", "Waiting");
        table.add("(depot)", "", "", clock.at(0));
        for (Data visit : plan.get("tour").items()) {
            String stop = visit.get("stop").text();
            boolean helper = !visit.get("loop").isNull();
            table.add(
                    stop, visit.get("mode").text(), clock.of(visit, "arrive"), helper ? "" : clock.of(visit, "leave"));
            for (Data inner : visit.get("loopTimes").items()) {
                table.add(
                        "  " + inner.get("stop").text(),
                        "driver alone",
                        clock.of(inner, "arrive"),
                        clock.of(inner, "leave"));
            }
            if (helper) {
                table.add(
                        stop,
                        "pick up aide",
                        clock.of(visit, "driverBack"),
                        clock.of(visit, "leave"),
                        clock.unlessZero("driver waits ", visit, "driverWait")
                                + clock.unlessZero("aide waits ", visit, "aideWait"));
            }
        }
        table.add("(depot)", "", clock.at(metrics.get("duration").number()));
        String cost = metrics.get("cost").isNull()
                ? ""
                : " Cost " + Figures.number(metrics.get("cost").number()) + ".";
        return table.toText()
                + "\n" + clock.breakdown(metrics, "driving", "service", "waiting")
                + clock.unlessZero(". The aide waits ", metrics, "aideWaiting")
                + ".\nDistance " + Figures.distance(metrics.get("distance").number(), metrics)
                + "." + cost + " Rounding: " + metrics.get("rounding").text() + ".\n" + saving(metrics, clock);
    }

    private static String saving(Data metrics, Clock clock) {
        if (metrics.get("asDriven").isNull()) return "";
        return "As driven, without an aide, the route takes " + clock.of(metrics.get("asDriven"), "duration")
                + ". This plan saves "
                + Figures.percent(metrics.get("timeSaving").number()) + " of the time"
                + (metrics.get("costSaving").isNull()
                        ? ""
                        : " and " + Figures.percent(metrics.get("costSaving").number()) + " of the cost")
                + ".\n";
    }
}
