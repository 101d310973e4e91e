package io.lastmile.api.fleet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Puts breaks and reloads into a sequence of stops where they cost least, by branch and bound on the route's beginning. */
final class StepPlacement {
    /** Enough to find a good placement in a long route, if not the best. */
    private static final int QUICK_TRIES_PER_STOP = 12;

    private final Fleet fleet;
    private final int typeIndex;
    private final VehicleType type;
    private final int[] stops;
    private final BooleanSupplier giveUp;
    private final List<Step> steps = new ArrayList<>();
    private Optional<RouteEvaluator> best = Optional.empty();
    private boolean gaveUp;

    private StepPlacement(Fleet fleet, int typeIndex, int[] stops, BooleanSupplier giveUp) {
        this.fleet = fleet;
        this.typeIndex = typeIndex;
        this.stops = stops;
        this.giveUp = giveUp;
        type = fleet.vehicleTypes().get(typeIndex);
    }

    /** The cheapest valid route, or the cheapest found before giving up. */
    static Optional<RouteEvaluator> cheapest(Fleet fleet, int type, int[] stops, BooleanSupplier giveUp) {
        if (stops.length == 0) return Optional.empty();
        if (!fleet.vehicleTypes().get(type).hasOtherSteps())
            return RouteEvaluator.ifValid(fleet, type, fleet.route(type, stops).steps());
        StepPlacement placement = new StepPlacement(fleet, type, stops, giveUp);
        placement.fill(0, 0, false);
        return placement.best;
    }

    static Optional<RouteEvaluator> quick(Fleet fleet, int type, int... stops) {
        int[] left = {QUICK_TRIES_PER_STOP * (stops.length + 8)};
        return cheapest(fleet, type, stops, () -> left[0]-- <= 0);
    }

    /** Tries each way to go on with the gap before a stop, or before the end. */
    private void fill(int stop, int nextBreak, boolean reloaded) {
        gaveUp = gaveUp || giveUp.getAsBoolean();
        if (gaveUp) return;
        if (stop == stops.length) {
            best = RouteEvaluator.ifValid(fleet, typeIndex, List.copyOf(steps))
                    .filter(this::isCheaper)
                    .or(() -> best);
        } else {
            with(Step.stop(fleet.stopIds.get(stops[stop])), () -> {
                if (RouteEvaluator.ifValidSoFar(fleet, typeIndex, steps)
                        .filter(this::isCheaper)
                        .isPresent()) fill(stop + 1, nextBreak, false);
            });
        }
        for (int index = nextBreak; index < type.breaks().size(); index++) {
            int after = index + 1;
            with(Step.takeBreak(type.breakIds.get(index)), () -> fill(stop, after, reloaded));
            if (type.breaks().get(index).isAlways()) break;
        }
        if (reloaded || stop == 0 || stop == stops.length) return;
        for (int place : type.reload().places())
            with(Step.reload(fleet.places().get(place).id()), () -> fill(stop, nextBreak, true));
    }

    private void with(Step step, Runnable rest) {
        steps.add(step);
        rest.run();
        steps.remove(steps.size() - 1);
    }

    private boolean isCheaper(RouteEvaluator route) {
        return best.isEmpty() || route.cost() < best.get().cost();
    }
}
