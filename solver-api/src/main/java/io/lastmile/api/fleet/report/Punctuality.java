package io.lastmile.api.fleet.report;

import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.fleet.risk.RiskRules;
import io.lastmile.api.fleet.risk.SampledScenarios;
import io.lastmile.api.fleet.route.PlanEvaluator;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.timeline.Breakdown;
import io.lastmile.api.timeline.Figures;
import io.lastmile.api.timeline.Metric;
import io.lastmile.api.timeline.Timeline;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What uncertain travel times add to the report of a fleet plan, with the cheapest plan beside it where that is known. */
final class Punctuality {
    /** As a key figure it needs its unit. The table states that once, in its title. */
    private static final Metric TOTAL_DELAY =
            Metric.of(Metric.EXPECTED_DELAY.id(), Metric.EXPECTED_DELAY.label(), Metric.Quantity.DURATION);

    /** A plan, with its lateness on fresh samples. */
    private record Scored(PlanEvaluator plan, Simulation fresh) {
        Figures figures() {
            return Figures.of(Metric.COST, plan.cost()).with(fresh.totals());
        }
    }

    private final FleetModel fleet;
    private final PlanEvaluator plan;
    private final Optional<Scored> own;
    private final Optional<Scored> cheapest;

    Punctuality(FleetModel fleet, PlanEvaluator plan, int samples, Optional<FleetPlan> cheapestPlan) {
        this.fleet = fleet;
        this.plan = plan;
        long seed = fleet.risk().map(risk -> risk.seed()).orElse(1L);
        Function<PlanEvaluator, Scored> score = scored -> new Scored(
                scored, new Simulation(fleet, scored, new SampledScenarios(fleet.common, seed, samples, true)));
        own = Optional.of(plan).filter(any -> samples > 0).map(score);
        cheapest = cheapestPlan
                .filter(any -> samples > 0)
                .map(other -> new PlanEvaluator(fleet, other))
                .map(score);
    }

    static Metric objective(RiskRules risk) {
        return switch (risk.measure()) {
            case "probability" -> Metric.of("objective", "expected number of late arrivals", Metric.Quantity.NUMBER);
            case "expected" -> TOTAL_DELAY;
            case "ocp" -> Metric.of("objective", "sum of the stops' OCP indices", Metric.Quantity.DURATION);
            default -> Metric.of("objective", risk.measure() + " lateness", Metric.Quantity.NUMBER);
        };
    }

    void addTo(Timeline.Builder timeline) {
        own.ifPresent(scored -> {
            Map<String, Figures> plans = new LinkedHashMap<>();
            cheapest.ifPresent(other -> plans.put("Cheapest plan", other.figures()));
            plans.put("This plan", scored.figures());
            Figures totals = scored.fresh.totals();
            timeline.add(Figures.of(Metric.LATE_ARRIVALS, totals.get(Metric.LATE_ARRIVALS))
                            .with(TOTAL_DELAY, totals.get(Metric.EXPECTED_DELAY)))
                    .add(Breakdown.sideBySide(
                            "On " + scored.fresh.samples + " fresh samples ("
                                    + fleet.common.units().time() + ")",
                            plans))
                    .add(scored.fresh.riskiest());
        });
        fleet.risk()
                .ifPresent(risk -> timeline.remark("The objective is " + risk.measure() + " on "
                        + risk.scenarios().count() + " scenarios, within a budget of " + Audit.figure(risk.budget())
                        + "."));
    }

    void addTo(Data.Builder metrics) {
        fleet.risk()
                .ifPresent(risk -> metrics.put("measure", risk.measure())
                        .put("budget", risk.budget())
                        .put("inSample", inSample(plan)));
        own.ifPresent(scored -> metrics.put("outOfSample", scored.fresh.describe()));
        cheapest.ifPresent(other -> metrics.put(
                "cheapest",
                Data.object()
                        .put("cost", other.plan.cost())
                        .put("routes", other.plan.routes.size())
                        .put("inSample", inSample(other.plan))
                        .put("outOfSample", other.fresh.describeTotals().build())
                        .build()));
    }

    private Data inSample(PlanEvaluator scored) {
        return new Simulation(fleet, scored, fleet.risk().orElseThrow().scenarios())
                .describeTotals()
                .build();
    }
}
