package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.internal.Audit;
import java.util.Optional;

/** The rules and figures that uncertain travel times add to a fleet plan. */
final class Punctuality {
    private Punctuality() {}

    /** The objective under {@code risk}. Broken rules go to the day's audit. */
    static double objective(Risk risk, FleetDay day) {
        if (day.cost() > risk.budget() + Problem.TOLERANCE && Double.isFinite(day.cost())) {
            day.audit.report(
                    "budget",
                    "The plan costs " + Audit.figure(day.cost()) + ", above the budget of "
                            + Audit.figure(risk.budget()) + ".");
        }
        double total = 0;
        int number = 0;
        for (Drive drive : day.drives) {
            number++;
            double value = Double.isFinite(drive.distance) ? risk.of(drive.typeIndex, drive.stops) : 0;
            total += value;
            if (!Double.isFinite(value) && !risk.canOverflow()) {
                day.audit.report(
                        "risk",
                        "Route " + number + " is late somewhere in a share of the scenarios of gamma ("
                                + Audit.figure(risk.gamma) + ") or more.");
            }
        }
        if (!Double.isFinite(total) && risk.canOverflow()) {
            day.audit.report("overflow", "The exponential measure is too large for a number. Use another measure.");
        }
        return total;
    }

    static Data metrics(Fleet fleet, FleetDay day, int samples, Optional<FleetPlan> cheapest) {
        Data.Builder metrics = Data.object();
        fleet.risk()
                .ifPresent(risk -> metrics.put("measure", risk.measure)
                        .put("budget", risk.budget())
                        .put("inSample", new Simulation(fleet, day, risk.drive).totals()));
        if (samples == 0) return metrics.build();
        long seed = fleet.risk().map(risk -> risk.seed).orElse(1L);
        ScenarioDrive fresh = new ScenarioDrive(
                fleet.stops(), fleet.vehicleTypes(), new SampledScenarios(fleet.basics, seed, samples, true));
        metrics.put("outOfSample", new Simulation(fleet, day, fresh).withDeadlines());
        cheapest.map(plan -> new FleetDay(fleet, plan))
                .ifPresent(other -> metrics.put(
                        "cheapest",
                        Data.object()
                                .put("cost", other.cost())
                                .put("routes", other.drives.size())
                                .put(
                                        "inSample",
                                        new Simulation(
                                                        fleet,
                                                        other,
                                                        fleet.risk().orElseThrow().drive)
                                                .totals())
                                .put("outOfSample", new Simulation(fleet, other, fresh).totals())
                                .build()));
        return metrics.build();
    }
}
