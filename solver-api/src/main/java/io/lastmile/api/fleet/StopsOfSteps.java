package io.lastmile.api.fleet;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;

/** A route's stops. They know their steps, since released programs copy a route with {@code new Route(type, other.stops())}. */
final class StopsOfSteps extends AbstractList<String> implements RandomAccess {
    final List<Step> steps;
    private final List<String> stops = new ArrayList<>();

    StopsOfSteps(List<Step> steps) {
        this.steps = steps;
        for (Step step : steps) {
            if (step.isPlainStop()) {
                stops.add(step.id());
            } else {
                stops.addAll(step.stops());
            }
        }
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
