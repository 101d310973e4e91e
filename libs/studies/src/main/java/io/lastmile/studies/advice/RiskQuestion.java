package io.lastmile.studies.advice;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.report.Figures;
import java.util.List;
import java.util.stream.IntStream;

/** How much lateness each step of budget buys off. */
final class RiskQuestion implements Question {
    private static final int MOST_PERCENT = 8;
    private static final int FRESH_SAMPLES = 10_000;
    private static final double ENOUGH = 0.8;
    private static final Figure LATE = new Figure("lateArrivals", "Late arrivals per day", Figures::number);

    @Override
    public String id() {
        return "risk";
    }

    @Override
    public String title() {
        return "What does punctuality cost?";
    }

    @Override
    public boolean suits(Problem problem) {
        return problem instanceof Fleet fleet && fleet.risk().isPresent();
    }

    @Override
    public List<String> variants() {
        return IntStream.rangeClosed(0, MOST_PERCENT)
                .mapToObj(RiskQuestion::variant)
                .toList();
    }

    private static String variant(int percent) {
        return percent == 0 ? "cheapest" : "budget-1.0" + percent;
    }

    @Override
    public List<Figure> figures() {
        return List.of(LATE, new Figure("expectedDelay", "Expected delay", Figures::number));
    }

    @Override
    public List<Figure> tradeOff() {
        return List.of(Figure.COST, LATE);
    }

    @Override
    public void solve(Bench bench) {
        Data cheapest = bench.solve(
                ((Fleet) bench.problem(bench.instance.toBuilder().remove("risk").build()))
                        .withSimulation(FRESH_SAMPLES),
                1);
        bench.add(variant(0), "the cheapest plan", () -> cheapest, RiskQuestion::figuresOf);
        double cost = cheapest.get("objective").number();
        for (int percent = 1; percent <= MOST_PERCENT && !Double.isNaN(cost); percent++) {
            Data risk = bench.instance.get("risk").toBuilder()
                    .remove("budgetFactor")
                    .put("budget", cost + Math.abs(cost) * percent / 100)
                    .build();
            bench.add(
                    variant(percent),
                    "a budget factor of 1.0" + percent,
                    () -> bench.solve(bench.instance.toBuilder().put("risk", risk)),
                    RiskQuestion::figuresOf);
        }
    }

    private static Data.Builder figuresOf(Data result) {
        Data fresh = result.get("metrics").get("outOfSample");
        return Data.object()
                .put("cost", result.get("metrics").get("cost"))
                .put("lateArrivals", fresh.get("totalProbability"))
                .put("expectedDelay", fresh.get("totalExpected"));
    }

    @Override
    public List<String> conclude(Bench bench) {
        List<Alternative> rows =
                bench.alternatives().stream().filter(Alternative::hasPlan).toList();
        Alternative first = rows.get(0);
        double most = first.get("lateArrivals")
                - rows.stream()
                        .mapToDouble(row -> row.get("lateArrivals"))
                        .min()
                        .orElseThrow();
        Alternative best = rows.stream()
                .filter(row -> first.get("lateArrivals") - row.get("lateArrivals") >= ENOUGH * most)
                .findFirst()
                .orElse(first);
        return List.of(
                best.equals(first)
                        ? "Choose the cheapest plan: no budget up to 1.08 gave fewer late arrivals."
                        : "Choose " + best.title() + ": for "
                                + Figures.percent(-Verdict.saving(first.get("cost"), best.get("cost")))
                                + " more, late arrivals fall from " + Figures.number(first.get("lateArrivals")) + " to "
                                + Figures.number(best.get("lateArrivals")) + " a day.",
                "The choice is the least budget with 80% of the largest fall. Lateness is from " + FRESH_SAMPLES
                        + " fresh samples; a budget's gap is for its risk measure.");
    }
}
