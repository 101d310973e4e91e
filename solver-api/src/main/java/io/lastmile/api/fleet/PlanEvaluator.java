package io.lastmile.api.fleet;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Problem;
import io.lastmile.api.internal.Audit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The rules that tie a fleet plan's routes together: each stop once, the vehicles that there are, and the stops that are skipped. */
final class PlanEvaluator {
    final List<RouteEvaluator> routes = new ArrayList<>();
    final int[] used;
    final int[] skipped;
    final Audit audit;
    double skipCost;

    private final Fleet fleet;

    PlanEvaluator(Fleet fleet, FleetPlan plan) {
        this.fleet = fleet;
        audit = new Audit(fleet.stopIds, "stop");
        used = new int[fleet.vehicleTypes().size()];
        for (int at = 0; at < plan.routes().size(); at++) add(plan.routes().get(at), at + 1);
        checkVehicles(plan.routes().size());
        skipped = audit.mention(plan.skipped());
        for (int index : skipped) {
            FleetStop stop = fleet.stops().get(index);
            skipCost += stop.skipCost();
            if (stop.skipCost() == Double.POSITIVE_INFINITY)
                audit.report("skipped", "The stop \"" + stop.id() + "\" is skipped, but has no skipCost.");
        }
    }

    private void add(FleetPlan.Route route, int number) {
        String name = "Route " + number + " (" + route.vehicleType() + ")";
        int type = fleet.typeIndex(route.vehicleType());
        List<Step> known = route.steps().stream()
                .filter(step -> audit.mention(step.id()) >= 0)
                .toList();
        if (route.stops().isEmpty()) audit.report("empty-route", name + " has no stops.");
        if (type < 0) {
            audit.report("unknown-vehicle-type", name + " has a vehicle type that the instance does not.");
        } else {
            used[type]++;
            routes.add(new RouteEvaluator(fleet, type, known, name, audit));
        }
    }

    private void checkVehicles(int count) {
        for (int index = 0; index < used.length; index++) {
            VehicleType type = fleet.vehicleTypes().get(index);
            if (used[index] > type.count())
                audit.report(
                        "count",
                        used[index] + " routes use \"" + type.id() + "\", but its count is " + type.count() + ".");
        }
        if (count > fleet.maxVehicles())
            audit.report(
                    "max-vehicles", "There are " + count + " routes, but maxVehicles is " + fleet.maxVehicles() + ".");
    }

    double total(ToDoubleFunction<RouteEvaluator> figure) {
        return routes.stream().mapToDouble(figure).sum();
    }

    double cost() {
        return total(RouteEvaluator::cost) + skipCost;
    }

    double variableCost() {
        return total(route -> route.cost() - route.type.fixedCost);
    }

    Evaluation evaluation() {
        return audit.finish(fleet.risk().map(this::lateness).orElseGet(this::cost));
    }

    /** The objective under {@code risk}. */
    private double lateness(Risk risk) {
        if (cost() > risk.budget() + Problem.TOLERANCE && Double.isFinite(cost())) {
            audit.report(
                    "budget",
                    "The plan costs " + Audit.figure(cost()) + ", above the budget of " + Audit.figure(risk.budget())
                            + ".");
        }
        double total = 0;
        for (int at = 0; at < routes.size(); at++) {
            double[] sum = {0};
            if (Double.isFinite(routes.get(at).distance))
                risk.scenarios.replay(
                        routes.get(at), (visit, starts) -> sum[0] += risk.measure(starts, visit.closes()));
            total += sum[0];
            if (!Double.isFinite(sum[0]) && !risk.canOverflow()) {
                audit.report(
                        "risk",
                        "Route " + (at + 1) + " is late somewhere in a share of the scenarios of gamma ("
                                + Audit.figure(risk.gamma) + ") or more.");
            }
        }
        if (!Double.isFinite(total) && risk.canOverflow())
            audit.report("overflow", "The exponential measure is too large for a number. Use another measure.");
        return total;
    }

    /** Where only distance costs anything, the cheapest plan may keep its drivers waiting for hours. */
    Optional<String> unpaidWaiting() {
        double waiting = total(route -> route.type.perTime() > 0 ? 0 : route.waiting());
        double duration = total(RouteEvaluator::duration);
        if (waiting <= duration / 5) return Optional.empty();
        double hours = Math.rint(10 * waiting / fleet.timeUnitsPerHour()) / 10;
        return Optional.of(
                "Waiting takes " + Math.round(100 * waiting / duration) + "% of the day (" + Audit.figure(hours)
                        + " h), because only distance costs anything. To pay for time too, give --hourly RATE, or each vehicle a perHour.");
    }
}
