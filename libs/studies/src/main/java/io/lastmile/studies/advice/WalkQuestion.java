package io.lastmile.studies.advice;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.tour.ParkAndWalk;
import io.lastmile.report.Figures;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Driving against walking. A driving or parking hour costs truck and driver, and a walking hour the driver. */
final class WalkQuestion implements Question {
    private static final List<Double> WEIGHTS = List.of(0.5, 0.6, 0.7, 0.8, 0.9);
    private static final List<Figure> HOURS = List.of(
            Figure.plain("drivingMinutes", "Driving and parking, min"), Figure.plain("walkingMinutes", "Walking, min"));

    @Override
    public String id() {
        return "walking";
    }

    @Override
    public String title() {
        return "Is walking worth it?";
    }

    @Override
    public boolean suits(Problem problem) {
        return problem instanceof ParkAndWalk;
    }

    @Override
    public List<String> variants() {
        return Stream.concat(
                        Stream.of("door-to-door", "own-rates"), WEIGHTS.stream().map(weight -> "weight-" + weight))
                .toList();
    }

    @Override
    public List<Figure> figures() {
        return HOURS;
    }

    @Override
    public List<Figure> tradeOff() {
        return HOURS;
    }

    @Override
    public void solve(Bench bench) {
        double driving = bench.rates.truck() + bench.rates.driver();
        double walking = bench.rates.driver();
        Function<Data, Data.Builder> figures = result -> {
            Data metrics = result.get("metrics");
            double driven = AideQuestion.hours(
                    bench,
                    metrics.get("driving").number() + metrics.get("parking").number());
            double walked = AideQuestion.hours(bench, metrics.get("walking").number());
            return Data.object()
                    .put("cost", driving * driven + walking * walked)
                    .put("drivingMinutes", 60 * driven)
                    .put("walkingMinutes", 60 * walked);
        };
        bench.add(
                "door-to-door",
                "driving to every door",
                () -> bench.solve(
                        bench.instance.toBuilder().put("driveWeight", 0.5).put("maxWalkTime", 0)),
                figures);
        for (double weight : WEIGHTS)
            bench.add(
                    "weight-" + weight,
                    "a driveWeight of " + weight,
                    () -> bench.solve(bench.instance.toBuilder().put("driveWeight", weight)),
                    figures);
        double own = driving == 0 ? 0 : driving / (driving + walking);
        bench.add(
                "own-rates",
                "your rates' driveWeight of " + Figures.number(own),
                () -> bench.solve(bench.instance.toBuilder().put("driveWeight", own)),
                figures);
    }

    /** The plan for the user's rates is the cheapest by its objective, so the other weights need not be weighed. */
    @Override
    public List<String> conclude(Bench bench) {
        List<Alternative> choices = bench.find("own-rates").isEmpty()
                ? bench.alternatives()
                : bench.alternatives().stream()
                        .filter(row -> !row.id().startsWith("weight"))
                        .toList();
        return List.of(
                Verdict.cheapest(choices),
                "An hour costs " + Verdict.money(bench.rates.truck() + bench.rates.driver())
                        + " driving or parking, and " + Verdict.money(bench.rates.driver()) + " walking.");
    }
}
