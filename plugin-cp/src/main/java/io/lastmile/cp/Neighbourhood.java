package io.lastmile.cp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chocosolver.solver.constraints.Constraint;

/**
 * The neighbourhood of large neighbourhood search (Shaw 1998): it frees the legs around some related stops and fixes
 * the rest. It grows while its searches finish, and shrinks where they do not.
 */
final class Neighbourhood {

    private final Relaxation relaxation;
    private final Circuit circuit;
    private final Random random;
    private double size = 3;

    Neighbourhood(Relaxation relaxation, long seed) {
        this.relaxation = relaxation;
        circuit = relaxation.circuit();
        random = new Random(seed);
    }

    void adapt(boolean finished) {
        size = Math.max(2, Math.min(circuit.stops, size * (finished ? 1.03 : 0.95)));
    }

    /** Constraints that fix most of a solution. With {@code moving}, they also forbid the solution itself. */
    List<Constraint> around(Assignment solution, boolean moving) {
        int[] next = solution.next();
        int[] previous = new int[next.length];
        for (int node = 0; node < next.length; node++) previous[next[node]] = node;
        BitSet open = new BitSet();
        List<Integer> related = related(next);
        for (int stop : related) {
            open.set(stop);
            open.set(previous[stop]);
            // Two routes can swap their tails only where their last legs are free too.
            if (next[stop] != stop && random.nextInt(3) == 0) open.set(lastOfRoute(stop, next));
        }
        for (int draw = 0; draw < 2; draw++) open.set(circuit.stops + random.nextInt(circuit.nodes - circuit.stops));
        List<Constraint> fixed = new ArrayList<>();
        for (int node = open.nextClearBit(0); node < next.length; node = open.nextClearBit(node + 1)) {
            fixed.add(circuit.model.arithm(circuit.next[node], "=", next[node]));
            if (!open.get(previous[node]) && node < circuit.stops && !relaxation.modeFollowsRoute()) {
                fixed.add(circuit.model.arithm(circuit.mode[node], "=", solution.mode()[node]));
            }
        }
        if (moving) fixed.add(circuit.model.arithm(circuit.next[related.get(0)], "!=", next[related.get(0)]));
        return fixed;
    }

    private int lastOfRoute(int stop, int[] next) {
        int last = stop;
        while (next[last] < circuit.stops) last = next[last];
        return last;
    }

    private List<Integer> related(int[] next) {
        int[] skipped = IntStream.range(0, circuit.stops)
                .filter(stop -> next[stop] == stop)
                .toArray();
        int centre = skipped.length > 0 && random.nextBoolean()
                ? skipped[random.nextInt(skipped.length)]
                : random.nextInt(circuit.stops);
        double noise = 4 * random.nextDouble();
        double[] score = IntStream.range(0, circuit.stops)
                .mapToDouble(stop -> stop == centre
                        ? -1
                        : relaxation.separation(centre, stop) * Math.exp(noise * random.nextDouble()))
                .toArray();
        return IntStream.range(0, circuit.stops)
                .boxed()
                .sorted(Comparator.comparingDouble(stop -> score[stop]))
                .limit(Math.round(size))
                .toList();
    }
}
