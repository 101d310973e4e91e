package io.lastmile.cp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;

/**
 * A circuit cut into lanes, each the route of one vehicle. A depot node starts each lane and ends the one before; the
 * last depot node only closes the circuit. Stops that are left out share one more lane.
 */
final class Lanes {
    final Circuit circuit;
    final int count;
    final IntVar[] lane;
    final BoolVar[] skipped;

    private final int stops;

    /** {@code legs} is asked only about legs from a lane's start or a stop, to another stop or that lane's end. */
    Lanes(int stops, int count, int modes, Circuit.Ways legs, BooleanSupplier stopped) {
        this.stops = stops;
        this.count = count;
        circuit =
                new Circuit(stops, count + 1, modes, (node, before, mode) -> allows(legs, node, before, mode), stopped);
        Model model = circuit.model;
        lane = IntStream.range(0, circuit.nodes)
                .mapToObj(node -> node < stops ? model.intVar(0, count, false) : model.intVar(node - stops))
                .toArray(IntVar[]::new);
        skipped = new BoolVar[stops];
        for (int stop = 0; stop < stops; stop++) {
            IntVar[] options = lane.clone();
            options[stop] = model.intVar(count);
            model.element(lane[stop], options, circuit.previous[stop], 0).post();
            skipped[stop] = circuit.isWay(stop, (node, before, mode) -> node == before);
            model.reifyXeqC(lane[stop], count, skipped[stop]);
        }
        for (int index = 0; index < count; index++) {
            model.element(model.intVar(index), lane, circuit.previous[end(index)], 0)
                    .post();
        }
    }

    private boolean allows(Circuit.Ways legs, int node, int before, int mode) {
        if (node == stops) return before == stops + count && mode == 0;
        if (node < stops)
            return before == node ? mode == 0 : count > 0 && before < stops + count && legs.allows(node, before, mode);
        return mode == 0 && (before == node - 1 || (before < stops && legs.allows(node, before, mode)));
    }

    int start(int index) {
        return stops + index;
    }

    int end(int index) {
        return stops + index + 1;
    }

    /** A value that follows from a stop's lane. */
    IntVar byLane(int stop, IntUnaryOperator value, int whenSkipped) {
        return circuit.lookUp(lane[stop], count + 1, index -> index == count ? whenSkipped : value.applyAsInt(index));
    }

    /** Each lane's sum of its stops' sizes, within its limit. */
    IntVar[] pack(IntUnaryOperator size, IntUnaryOperator limit) {
        int[] sizes = IntStream.range(0, stops).map(size).toArray();
        int total = Arrays.stream(sizes).sum();
        IntVar[] loads = IntStream.rangeClosed(0, count)
                .mapToObj(index -> circuit.range(0, index == count ? total : Math.min(total, limit.applyAsInt(index))))
                .toArray(IntVar[]::new);
        if (total > 0)
            circuit.model
                    .binPacking(Arrays.copyOf(lane, stops), sizes, loads, 0)
                    .post();
        return loads;
    }

    /** By node: a sum from its lane's start up to and with a stop, from 0 to {@code most}. At a skipped stop it is 0. */
    IntVar[] runningSum(IntFunction<IntVar> atStart, IntUnaryOperator change, int most) {
        IntVar[] sums = IntStream.range(0, circuit.nodes)
                .mapToObj(node -> node < stops
                        ? circuit.range(0, most)
                        : node < start(count) ? atStart.apply(node - stops) : circuit.model.intVar(0))
                .toArray(IntVar[]::new);
        for (int stop = 0; stop < stops; stop++) {
            int added = change.applyAsInt(stop);
            circuit.model
                    .arithm(sums[stop], "-", circuit.before(stop, sums, -added), "=", added)
                    .post();
        }
        return sums;
    }

    IntVar unserved(IntPredicate mustBeServed) {
        return circuit.sum(IntStream.range(0, stops)
                .filter(mustBeServed)
                .<IntVar>mapToObj(stop -> skipped[stop])
                .toList());
    }

    Assignment assignment(IntFunction<List<Integer>> stopsOfLane, int[] mode) {
        List<Integer> order = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            order.add(start(index));
            order.addAll(stopsOfLane.apply(index));
        }
        order.add(start(count));
        return Assignment.of(order, mode);
    }
}
