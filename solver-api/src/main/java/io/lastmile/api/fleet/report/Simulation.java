package io.lastmile.api.fleet.report;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.fleet.model.VehicleNames;
import io.lastmile.api.fleet.risk.Lateness;
import io.lastmile.api.fleet.risk.Scenarios;
import io.lastmile.api.fleet.route.PlanEvaluator;
import io.lastmile.api.timeline.Breakdown;
import io.lastmile.api.timeline.Figures;
import io.lastmile.api.timeline.Metric;
import io.lastmile.api.timeline.Metric.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A plan's punctuality on scenarios: the crowdshipping paper's indicators, and each deadline's own. */
final class Simulation {
    private static final int MARGIN_MINUTES = 5;
    private static final int MAX_RISKIEST = 10;
    private static final double[] ENVELOPE_MINUTES = {1, 5, 10, 15, 30};

    /** The lateness at one deadline. {@code stop} is empty at a route's end. */
    private record Deadline(
            int route,
            String stop,
            double probability,
            double expected,
            double ocp,
            double riskiness,
            double exponential,
            double probabilityOverMargin,
            double expectedOverMargin) {}

    final int samples;
    private final List<String> vehicles;
    private final double gamma;
    private final double unitsPerMinute;
    private final List<Deadline> deadlines = new ArrayList<>();

    Simulation(FleetModel fleet, PlanEvaluator plan, Scenarios scenarios) {
        samples = scenarios.count();
        vehicles = plan.vehicles;
        gamma = fleet.risk().map(risk -> risk.gamma()).orElse(1.0);
        unitsPerMinute = UnitOfTime.MINUTES.to(fleet.common.units().time(), 1);
        for (int index = 0; index < plan.routes.size(); index++) {
            int route = index + 1;
            plan.routes
                    .get(index)
                    .replay(
                            scenarios,
                            (visit, starts) -> deadlines.add(score(
                                    route,
                                    visit.stop() < 0 ? "" : fleet.stopIds.get(visit.stop()),
                                    starts,
                                    visit.closes())));
        }
    }

    private Deadline score(int route, String stop, double[] clocks, double deadline) {
        double probability = Lateness.probability(clocks, deadline, 0);
        if (probability == 0) return new Deadline(route, stop, 0, 0, 0, 0, 0, 0, 0);
        double margin = MARGIN_MINUTES * unitsPerMinute;
        return new Deadline(
                route,
                stop,
                probability,
                Lateness.expected(clocks, deadline, 0),
                Lateness.ocp(clocks, deadline, gamma),
                Lateness.riskiness(clocks, deadline),
                Lateness.exponential(clocks, deadline, 1 / unitsPerMinute),
                Lateness.probability(clocks, deadline, margin),
                Lateness.expected(clocks, deadline, margin));
    }

    Figures totals() {
        return Figures.of(Metric.LATE_ARRIVALS, sum(Deadline::probability))
                .with(number("worstProbability", "worst chance of being late"), worst(Deadline::probability))
                .with(Metric.EXPECTED_DELAY, sum(Deadline::expected))
                .with(number("worstExpected", "worst expected delay"), worst(Deadline::expected))
                .with(
                        number("totalProbabilityOver5Min", "arrivals over 5 min late"),
                        sum(Deadline::probabilityOverMargin))
                .with(number("totalExpectedOver5Min", "expected delay beyond 5 min"), sum(Deadline::expectedOverMargin))
                .with(number("totalExponential", "exponential disutility"), sum(Deadline::exponential))
                .with(number("totalOcp", "OCP"), sum(Deadline::ocp))
                .with(number("totalRiskiness", "riskiness index"), sum(Deadline::riskiness));
    }

    private static Metric number(String id, String label) {
        return Metric.of(id, label, Quantity.NUMBER);
    }

    private double sum(ToDoubleFunction<Deadline> figure) {
        return deadlines.stream().mapToDouble(figure).sum();
    }

    private double worst(ToDoubleFunction<Deadline> figure) {
        return deadlines.stream().mapToDouble(figure).max().orElse(0);
    }

    /** The most that the chance of a delay above these minutes can be. */
    private double envelope(Deadline deadline, double minutes) {
        return Double.isFinite(deadline.ocp)
                ? Math.min(1, gamma * Math.exp(-minutes * unitsPerMinute / deadline.ocp))
                : 1;
    }

    Breakdown riskiest() {
        Map<String, Figures> rows = new LinkedHashMap<>();
        deadlines.stream()
                .filter(deadline -> deadline.probability > 0)
                .sorted(Comparator.comparingDouble(deadline -> -deadline.probability))
                .limit(MAX_RISKIEST)
                .forEach(deadline -> rows.put(
                        deadline.stop.isEmpty()
                                ? "end of " + VehicleNames.inSentence(vehicles.get(deadline.route - 1))
                                : deadline.stop,
                        Figures.of(Metric.of("probability", "late", Quantity.SHARE), deadline.probability)
                                .with(
                                        Metric.of("over5Min", "over 5 min, at most", Quantity.SHARE),
                                        envelope(deadline, 5))
                                .with(
                                        Metric.of("over15Min", "over 15 min, at most", Quantity.SHARE),
                                        envelope(deadline, 15))));
        return Breakdown.list("Riskiest", rows);
    }

    Data.Builder describeTotals() {
        return Data.object().put("samples", samples).putAll(totals().toData());
    }

    Data describe() {
        return describeTotals()
                .put("envelopeMinutes", Data.numbers(ENVELOPE_MINUTES))
                .put("deadlines", deadlines.stream().map(this::describe).toList())
                .build();
    }

    private Data describe(Deadline deadline) {
        return Data.object()
                .put("route", deadline.route)
                .put("stop", deadline.stop.isEmpty() ? Data.NULL : Data.of(deadline.stop))
                .put("probability", deadline.probability)
                .put("expected", deadline.expected)
                .put("ocp", deadline.ocp)
                .put("riskiness", deadline.riskiness)
                .put(
                        "envelope",
                        Data.numbers(Arrays.stream(ENVELOPE_MINUTES)
                                .map(minutes -> envelope(deadline, minutes))
                                .toArray()))
                .build();
    }
}
