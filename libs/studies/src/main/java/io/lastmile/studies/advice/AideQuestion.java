package io.lastmile.studies.advice;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.tour.DriverAide;
import io.lastmile.report.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Whether an aide pays on one truck, and in which role. */
final class AideQuestion implements Question {
    @Override
    public String id() {
        return "aide";
    }

    @Override
    public String title() {
        return "Is an aide worth it?";
    }

    @Override
    public boolean suits(Problem problem) {
        return problem instanceof DriverAide;
    }

    @Override
    public List<String> variants() {
        return List.of("none", "jumper", "stationed", "sub-routes", "hybrid");
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.plain("hours", "Hours"),
                Figure.plain("aideHours", "Aide's hours"),
                Figure.plain("breakEvenWage", "Break-even wage"));
    }

    @Override
    public void solve(Bench bench) {
        Rates rates = bench.rates;
        Data.Builder given = Data.object()
                .put("truckPerHour", rates.truck())
                .put("driverPerHour", rates.driver())
                .put("aidePerHour", rates.aide())
                .put("perDistance", perDistance(bench));
        Data priced = bench.instance.toBuilder()
                .put("objective", "cost")
                .put("rates", given.build())
                .build();
        Data alone = bench.solve(priced.toBuilder().put("aide", "none"));
        Function<Data, Data.Builder> allDay = result -> figures(
                bench,
                alone,
                result,
                hours(bench, result.get("metrics").get("duration").number()));
        bench.add("none", "no aide", () -> alone, result -> figures(bench, alone, result, 0));
        bench.add("jumper", "a jumper", () -> bench.solve(priced.toBuilder().put("aide", "jumper")), allDay);
        station(bench, priced, alone);
        bench.add(
                "sub-routes",
                "two sub-routes",
                () -> new SubRoutes(bench, priced).solve(alone),
                result -> figures(bench, alone, result, hours(bench, SubRoutes.timeWithAide(result))));
        bench.add(
                "hybrid", "a hybrid aide", () -> bench.solve(priced.toBuilder().put("aide", "hybrid")), allDay);
    }

    /** The driver only drops the parcels at the helper's stop, so the tour stays and the stop is chosen by its saving. */
    private static void station(Bench bench, Data priced, Data alone) {
        Rates rates = bench.rates;
        DriverAide problem = (DriverAide) bench.problem(priced);
        double day = hours(bench, alone.get("metrics").get("duration").number());
        IntToDoubleFunction wages = stop -> rates.driver() * rates.paid(day - hours(bench, problem.loopService(stop)))
                - rates.truck() * hours(bench, problem.loopService(stop))
                + rates.aide() * rates.paid(hours(bench, problem.minLoopTime(stop)));
        IntStream.range(0, problem.stopCount())
                .boxed()
                .min(Comparator.comparingDouble(wages::applyAsDouble))
                .ifPresent(stop -> {
                    List<Data> stops = new ArrayList<>(priced.get("stops").items());
                    stops.set(
                            stop, stops.get(stop).toBuilder().put("service", 0).build());
                    bench.add(
                            "stationed",
                            "a helper stationed at " + problem.stopId(stop),
                            () -> bench.solve(
                                    priced.toBuilder().put("aide", "none").put("stops", stops)),
                            result -> figures(bench, alone, result, hours(bench, problem.minLoopTime(stop))));
                });
    }

    private static Data.Builder figures(Bench bench, Data alone, Data result, double aideHours) {
        double paid = bench.rates.paid(aideHours);
        return Data.object()
                .put("cost", withoutAide(bench, result) + bench.rates.aide() * paid)
                .put("hours", hours(bench, result.get("metrics").get("duration").number()))
                .put("aideHours", aideHours)
                .put("breakEvenWage", (withoutAide(bench, alone) - withoutAide(bench, result)) / paid);
    }

    private static double withoutAide(Bench bench, Data result) {
        double hours = hours(bench, result.get("metrics").get("duration").number());
        return bench.rates.truck() * hours
                + bench.rates.driver() * bench.rates.paid(hours)
                + perDistance(bench) * result.get("metrics").get("distance").number();
    }

    static double perDistance(Bench bench) {
        return Field.root("", bench.instance).get("rates").get("perDistance").amount(0);
    }

    static double hours(Bench bench, double time) {
        return time
                / switch (bench.instance.get("timeUnit").text()) {
                    case "s" -> 3600;
                    case "h" -> 1;
                    default -> 60;
                };
    }

    @Override
    public List<String> conclude(Bench bench) {
        Rates rates = bench.rates;
        List<String> findings = new ArrayList<>(List.of(Verdict.cheapest(bench.alternatives())));
        bench.find("hybrid")
                .filter(hybrid -> hybrid.get("breakEvenWage") > 0)
                .ifPresent(hybrid -> findings.add("A hybrid aide pays up to a wage of "
                        + Verdict.money(hybrid.get("breakEvenWage")) + " an hour."));
        findings.addAll(RulesOfThumb.of(bench));
        findings.add(
                "Truck, driver and aide cost " + Verdict.money(rates.truck()) + ", " + Verdict.money(rates.driver())
                        + " and " + Verdict.money(rates.aide()) + " an hour, with wages times 1.5 after "
                        + Figures.number(rates.shiftHours()) + " h. Routes and gaps are for the cost before overtime.");
        return findings;
    }
}
