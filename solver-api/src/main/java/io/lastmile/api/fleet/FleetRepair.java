package io.lastmile.api.fleet;

import io.lastmile.api.internal.Audit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Makes a plan valid again: it keeps what still holds of each route, and inserts the other stops where they add least. */
final class FleetRepair {
    /** Making room tries every stop of every route, so it is done for a few stops only. */
    private static final int MAX_EJECTIONS = 20;

    private final Fleet fleet;
    private final List<RouteEvaluator> routes = new ArrayList<>();
    private final Set<String> served = new HashSet<>();

    FleetRepair(Fleet fleet) {
        this.fleet = fleet;
    }

    Optional<FleetPlan> of(FleetPlan plan) {
        plan.routes().forEach(this::keep);
        List<FleetStop> open = fleet.stops().stream()
                .filter(stop -> !served.contains(stop.id()))
                .sorted(Comparator.<FleetStop>comparingDouble(stop -> -stop.skipCost())
                        .thenComparingDouble(FleetStop::latest))
                .toList();
        int ejections = 0;
        for (FleetStop stop : open) {
            int index = fleet.stopIndex(stop.id());
            if (!settle(index) && (ejections++ == MAX_EJECTIONS || !makeRoom(index))) return Optional.empty();
        }
        return Optional.of(fleet.plan(routes.stream().map(RouteEvaluator::route).toList()));
    }

    private void keep(FleetPlan.Route route) {
        int type = fleet.typeIndex(route.vehicleType());
        long used = routes.stream().filter(other -> other.typeIndex == type).count();
        if (type < 0 || used >= fleet.vehicleTypes().get(type).count() || routes.size() >= fleet.maxVehicles()) return;
        List<Step> steps = route.steps().stream()
                .filter(step -> fleet.stopIndex(step.id()) >= 0 && !served.contains(step.id()))
                .distinct()
                .toList();
        if (steps.isEmpty()) return;
        RouteEvaluator.ifValid(fleet, type, steps)
                .or(() -> validPart(type, steps))
                .ifPresent(kept -> {
                    routes.add(kept);
                    served.addAll(kept.route().stops());
                });
    }

    /** The steps in their order, without each one that would break a rule. */
    private Optional<RouteEvaluator> validPart(int type, List<Step> steps) {
        Optional<RouteEvaluator> part = Optional.empty();
        for (Step step : steps) {
            Optional<RouteEvaluator> longer = RouteEvaluator.ifValid(
                    fleet,
                    type,
                    Stream.concat(part.stream().flatMap(route -> route.steps.stream()), Stream.of(step))
                            .toList());
            if (longer.isPresent()) part = longer;
        }
        return part;
    }

    /** Inserts a stop, or leaves it out where that is cheaper. False where neither can be done. */
    private boolean settle(int stop) {
        double skipCost = fleet.stops().get(stop).skipCost();
        Optional<Insertion> best =
                Insertion.cheapest(fleet, routes, stop).filter(found -> found.addedCost() < skipCost);
        best.ifPresent(found -> {
            if (found.replaced() < 0) {
                routes.add(found.route());
            } else {
                routes.set(found.replaced(), found.route());
            }
        });
        return best.isPresent() || Double.isFinite(skipCost);
    }

    /** Puts the stop in the place of another, which fits elsewhere or may be skipped. */
    private boolean makeRoom(int stop) {
        for (int at = 0; at < routes.size(); at++) {
            RouteEvaluator route = routes.get(at);
            for (Step ejected : route.steps) {
                List<Step> rest = route.steps.stream()
                        .filter(other -> !other.equals(ejected))
                        .toList();
                RouteEvaluator shorter = new RouteEvaluator(fleet, route.typeIndex, rest, "", Audit.trial());
                Optional<RouteEvaluator> changed = rest.isEmpty()
                        ? RouteEvaluator.ifValid(fleet, route.typeIndex, List.of(Step.stop(fleet.stopIds.get(stop))))
                        : Insertion.into(fleet, List.of(shorter), stop).map(Insertion::route);
                if (changed.isEmpty()) continue;
                routes.set(at, changed.get());
                if (settle(fleet.stopIndex(ejected.id()))) return true;
                routes.set(at, route);
            }
        }
        return false;
    }
}
