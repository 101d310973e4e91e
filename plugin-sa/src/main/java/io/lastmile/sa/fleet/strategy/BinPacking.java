package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.moves.Mover;
import io.lastmile.sa.fleet.pricing.Pricing;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;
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
    private final Solution solution;
    private final Mover mover;
    private final RandomSource random;
    private final int[] slotOf;
    private double[] load = {};

    public BinPacking(Solution solution, Mover mover, RandomSource random) {
        model = solution.model;
        this.solution = solution;
        this.mover = mover;
        this.random = random;
        slotOf = new int[model.stops];
    }

    /** Between moves. Rebuilds the routes without overload, or returns false and leaves them as they were. */
    public boolean unload() {
        if (model.loads.comeOn || model.hasReloads || model.hasRounds || model.order.isUsed) return false;
        System.arraycopy(solution.slotOf, 0, slotOf, 0, model.stops);
        int[] served = IntStream.range(0, model.stops)
                .filter(stop -> slotOf[stop] != Solution.OUT)
                .toArray();
        load = new double[solution.slots * model.loads.dimensions];
        for (int stop : served) carry(stop, 1);
        if (!anneal(served)) return false;
        int[] moved = Arrays.stream(served)
                .filter(stop -> slotOf[stop] != solution.slotOf[stop])
                .toArray();
        solution.pricing.care = Pricing.Care.LAZY;
        mover.ruin.begin(false);
        for (int stop : moved) mover.ruin.removeStop(stop);
        for (int stop : moved) mover.recreate.forceInto(solution.routes[slotOf[stop]], stop);
        solution.commit();
        return true;
    }

    private boolean anneal(int[] served) {
        int overloaded =
                IntStream.range(0, solution.slots).map(this::overloaded).sum();
        if (overloaded == 0) return false;
        int moves = Math.min(MAX_MOVES, MOVES_PER_STOP * served.length);
        for (int move = 0; move < moves && overloaded > 0; move++) {
            int one = served[random.below(served.length)];
            int other = served[random.below(served.length)];
            int from = slotOf[one];
            int to = slotOf[other];
            boolean swap = random.chance(0.8);
            if (from == to
                    || !solution.routes[to].vehicle.allows(one)
                    || (swap && !solution.routes[from].vehicle.allows(other))) continue;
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
        return overloaded == 0;
    }

    private void assign(int stop, int slot) {
        carry(stop, -1);
        slotOf[stop] = slot;
        carry(stop, 1);
    }

    private void carry(int stop, int sign) {
        int dimensions = model.loads.dimensions;
        for (int d = 0; d < dimensions; d++)
            load[slotOf[stop] * dimensions + d] += sign * model.loads.delivered[stop * dimensions + d];
    }

    private double overload(int slot) {
        double[] capacity = solution.routes[slot].vehicle.capacity;
        double sum = 0;
        for (int d = 0; d < capacity.length; d++)
            sum += Math.max(0, load[slot * capacity.length + d] - capacity[d]) * model.loads.weight[d];
        return sum;
    }

    private int overloaded(int slot) {
        return overload(slot) > 0 ? 1 : 0;
    }
}
