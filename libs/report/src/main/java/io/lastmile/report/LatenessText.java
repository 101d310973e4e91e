package io.lastmile.report;

import io.lastmile.api.data.Data;
import java.util.Comparator;
import java.util.List;

/** A plan's cost and lateness, beside those of the cheapest plan where there is one, and its riskiest deadlines. */
final class LatenessText {
    private static final int RISKIEST = 10;
    private static final List<List<String>> INDICATORS = List.of(
            List.of("totalProbability", "Late arrivals per day"),
            List.of("worstProbability", "Worst chance of being late"),
            List.of("totalExpected", "Expected delay, in all"),
            List.of("worstExpected", "Worst expected delay"),
            List.of("totalProbabilityOver5Min", "Arrivals over 5 min late"),
            List.of("totalExpectedOver5Min", "Expected delay beyond 5 min"),
            List.of("totalExponential", "Exponential disutility"),
            List.of("totalOcp", "OCP"),
            List.of("totalRiskiness", "Riskiness index"));

    private LatenessText() {}

    static String render(Data metrics) {
        Data own = metrics.get("outOfSample");
        if (own.isNull()) return "";
        String budget = metrics.get("measure").isNull()
                ? ""
                : "The objective is " + metrics.get("measure").text() + " on "
                        + metrics.get("inSample").get("samples").text() + " scenarios, within a budget of "
                        + figure(metrics, "budget") + ".\n";
        return "\n" + indicators(metrics).toText() + riskiest(own) + budget;
    }

    static Table indicators(Data metrics) {
        Data own = metrics.get("outOfSample");
        Data cheapest = metrics.get("cheapest");
        Table table = new Table(
                "On " + own.get("samples").text() + " fresh samples ("
                        + metrics.get("timeUnit").text() + ")",
                "Cheapest plan",
                "This plan");
        table.add("Cost", figure(cheapest, "cost"), figure(metrics, "cost"));
        for (List<String> indicator : INDICATORS)
            table.add(
                    indicator.get(1),
                    figure(cheapest.get("outOfSample"), indicator.get(0)),
                    figure(own, indicator.get(0)));
        return table;
    }

    private static String riskiest(Data simulation) {
        List<Data> risky = simulation.get("deadlines").items().stream()
                .filter(deadline -> deadline.get("probability").number() > 0)
                .sorted(Comparator.comparingDouble(
                        deadline -> -deadline.get("probability").number()))
                .limit(RISKIEST)
                .toList();
        Table table = new Table("Riskiest", "Late", "Over 5 min, at most", "Over 15 min, at most");
        for (Data deadline : risky) {
            List<Data> envelope = deadline.get("envelope").items();
            table.add(
                    deadline.get("stop").isNull()
                            ? "end of route " + deadline.get("route").text()
                            : deadline.get("stop").text(),
                    Figures.percent(deadline.get("probability").number()),
                    Figures.percent(envelope.get(1).number()),
                    Figures.percent(envelope.get(3).number()));
        }
        return risky.isEmpty() ? "" : "\n" + table.toText();
    }

    private static String figure(Data owner, String field) {
        return owner.isNull() ? "" : Figures.number(owner.get(field).number());
    }
}
