package io.lastmile.routeenum;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Risk;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.pricing.PathState;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A partial route under rules that only a whole route can be judged by: those that the graphs drop, and releases under risk. The
 * graph leaves them out, so no order of the stops beats another, and each is judged at its end.
 */
record StopOrder(Judge judge, int[] stops) implements PathState {
    /** As {@link PathState#finish}. */
    interface Judge {
        @Nullable
        Column apply(Column path);
    }
    /** Gives each route its other steps, and its true cost. */
    static PathState withOtherSteps(Fleet fleet, int type, BooleanSupplier shouldStop) {
        Map<BitSet, Double> cheapest = new HashMap<>();
        return new StopOrder(
                path -> {
                    BitSet set = new BitSet();
                    Arrays.stream(path.stops).forEach(set::set);
                    if (path.cost >= cheapest.getOrDefault(set, Double.POSITIVE_INFINITY)) return null;
                    Optional<FleetPlan.Route> route = fleet.cheapestRoute(type, path.stops, shouldStop);
                    if (route.isEmpty()) return null;
                    double cost = fleet.cost(route.get());
                    cheapest.merge(set, cost, Math::min);
                    return new Column(type, path.stops, cost);
                },
                new int[0]);
    }

    /** See {@link ScenarioTimes}. */
    static PathState underRisk(Risk risk, int type, double limit, AtomicBoolean overflowed) {
        return new StopOrder(
                path -> {
                    double lateness = risk.of(type, path.stops);
                    if (!Double.isFinite(lateness) && risk.canOverflow()) overflowed.set(true);
                    return lateness < limit ? path.withObjective(lateness) : null;
                },
                new int[0]);
    }

    @Override
    public PathState extend(int from, int to) {
        int[] longer = Arrays.copyOf(stops, stops.length + 1);
        longer[stops.length] = to;
        return new StopOrder(judge, longer);
    }

    @Override
    public int order() {
        return Arrays.hashCode(stops);
    }

    @Override
    public boolean isAsGoodAs(PathState other) {
        return Arrays.equals(stops, ((StopOrder) other).stops);
    }

    @Override
    public @Nullable Column finish(Column path) {
        return judge.apply(path);
    }
}
