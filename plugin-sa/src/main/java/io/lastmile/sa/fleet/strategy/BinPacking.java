package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.Routes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Shares the served stops out among the vehicles in use so that all loads fit, whatever the distance. Moves between
 * near stops cannot do that where the loads fill the vehicles almost exactly. It minimises the overload by an annealing
 * of its own, which moves and swaps stops.
 */
public final class BinPacking {
    private static final int MOVES_PER_STOP = 4000;
    private static final int MAX_MOVES = 1_000_000;

    /** The first temperature, as a share of a usual stop's load. */
    private static final double HOT = 0.03;

    private final FleetModel model;
    private final Routes routes;
    private final RandomSource random;
    private final int[] slotOf;
    private final double[] load;

    public BinPacking(Routes routes, RandomSource random) {
        this.model = routes.model;
        this.routes = routes;
        this.random = random;
        slotOf = new int[model.stops];
        load = new double[routes.loads.totals.length];
    }

    /** Between moves. Rebuilds the routes without overload, or returns false and leaves them as they were. */
    public boolean unload() {
        if (model.loads.varies || model.hasRounds) return false;
        System.arraycopy(routes.route, 0, slotOf, 0, model.stops);
        System.arraycopy(routes.loads.totals, 0, load, 0, load.length);
        if (!anneal()) return false;
        int[] moved = IntStream.range(0, model.stops)
                .filter(stop -> slotOf[stop] != routes.route[stop])
                .toArray();
        StopList held = new StopList(model.stops);
        for (int stop : moved) routes.remove(stop, 1, held);
        for (int stop : moved) routes.insertAfter(cheapestPlace(slotOf[stop], stop), stop);
        routes.costs.reprice();
        return true;
    }

    private boolean anneal() {
        int[] served = IntStream.range(0, model.stops)
                .filter(stop -> slotOf[stop] >= 0)
                .toArray();
        int overloaded = (int) IntStream.range(0, routes.slots)
                .filter(slot -> routes.size[slot] > 0 && overload(slot) > 0)
                .count();
        int moves = Math.min(MAX_MOVES, MOVES_PER_STOP * served.length);
        for (int move = 0; move < moves && overloaded > 0; move++) {
            int one = served[random.below(served.length)];
            int other = served[random.below(served.length)];
            int from = slotOf[one];
            int to = slotOf[other];
            boolean swap = random.chance(0.8);
            if (from == to
                    || !model.allowed[routes.type[to]][one]
                    || (swap && !model.allowed[routes.type[from]][other])) continue;
            double before = overload(from) + overload(to);
            int overloadedBefore = overloaded(from) + overloaded(to);
            assign(one, to);
            if (swap) assign(other, from);
            double temperature = HOT * Math.pow(0.1, (double) move / moves);
            if (overload(from) + overload(to) - before <= -temperature * Math.log(1 - random.uniform())) {
                overloaded += overloaded(from) + overloaded(to) - overloadedBefore;
            } else {
                assign(one, from);
                if (swap) assign(other, to);
            }
        }
        return overloaded == 0 && !Arrays.equals(slotOf, 0, model.stops, routes.route, 0, model.stops);
    }

    private void assign(int stop, int slot) {
        int dimensions = model.loads.dimensions;
        for (int d = 0; d < dimensions; d++) {
            load[slotOf[stop] * dimensions + d] -= model.loads.delivered[stop * dimensions + d];
            load[slot * dimensions + d] += model.loads.delivered[stop * dimensions + d];
        }
        slotOf[stop] = slot;
    }

    private double overload(int slot) {
        int dimensions = model.loads.dimensions;
        double sum = 0;
        for (int d = 0; d < dimensions; d++)
            sum += model.loads.overload(routes.type[slot], d, load[slot * dimensions + d]);
        return sum;
    }

    private int overloaded(int slot) {
        return overload(slot) > 0 ? 1 : 0;
    }

    private int cheapestPlace(int slot, int stop) {
        LegTable cost = model.legs[routes.type[slot]].cost;
        int best = routes.start(slot);
        double least = Double.POSITIVE_INFINITY;
        for (int node = best; node != routes.end(slot); node = routes.next[node]) {
            double detour = cost.get(routes.site[node], stop)
                    + cost.get(stop, routes.site[routes.next[node]])
                    - routes.legCost[node];
            if (detour < least) {
                least = detour;
                best = node;
            }
        }
        return best;
    }
}
