package io.lastmile.api.fleet;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** A route's stops, which remember its other steps. The released {@link FleetPlan.Route} has no other place for them. */
final class StopsOfSteps extends AbstractList<String> implements RandomAccess {
    final List<Step> steps;
    private final List<String> stops;

    StopsOfSteps(List<Step> steps) {
        this.steps = List.copyOf(steps);
        stops = steps.stream().flatMap(step -> step.stops().stream()).toList();
    }

    @Override
    public String get(int index) {
        return stops.get(index);
    }

    @Override
    public int size() {
        return stops.size();
    }
}
