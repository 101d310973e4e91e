package io.lastmile.cp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;

/**
 * The skeleton of every model: one circuit through the stops, which come first, and the depot nodes. A way to reach a
 * node is a predecessor and a mode, a small number whose meaning each model defines. Costs and times follow from the
 * way by element constraints.
 */
final class Circuit {
    /** Whether a node can be reached like this. */
    interface Ways {
        boolean allows(int node, int previous, int mode);
    }

    final Model model =
            new Model(SettingsBuilder.prod().setEnableTableSubstitution(false).setEnableViews(false));
    final int stops;
    final int nodes;
    final IntVar[] next;
    final IntVar[] previous;
    final IntVar[] mode;
    final IntVar[] way;

    private final int modes;
    private final int[][] ways;
    private final BooleanSupplier stopped;

    /** A stop that is its own predecessor is left out. */
    Circuit(int stops, int depots, int modes, Ways allowed, BooleanSupplier stopped) {
        this.stops = stops;
        this.modes = modes;
        this.stopped = stopped;
        nodes = stops + depots;
        next = model.intVarArray(nodes, 0, nodes - 1, false);
        previous = model.intVarArray(nodes, 0, nodes - 1, false);
        mode = model.intVarArray(nodes, 0, modes - 1, false);
        way = new IntVar[nodes];
        ways = new int[nodes][];
        for (int node = 0; node < nodes; node++) listWays(node, allowed);
        model.inverseChanneling(next, previous).post();
        if (IntStream.range(0, nodes).anyMatch(node -> allowed.allows(node, node, 0))) {
            model.subCircuit(next, 0, model.intVar(0, nodes, true)).post();
        } else {
            model.circuit(next, 0, org.chocosolver.solver.constraints.nary.circuit.CircuitConf.LIGHT)
                    .post();
        }
    }

    private void listWays(int node, Ways allowed) {
        ways[node] = IntStream.range(0, nodes * modes)
                .filter(code -> allowed.allows(node, code / modes, code % modes))
                .toArray();
        if (ways[node].length == 0) {
            model.falseConstraint().post();
            ways[node] = new int[] {node * modes};
        }
        way[node] = model.intVar(0, ways[node].length - 1, false);
        model.element(previous[node], table(node, (before, how) -> before), way[node])
                .post();
        model.element(mode[node], table(node, (before, how) -> how), way[node]).post();
    }

    private int[] table(int node, IntBinaryOperator value) {
        if (stopped.getAsBoolean()) throw new CancellationException();
        return Arrays.stream(ways[node])
                .map(code -> value.applyAsInt(code / modes, code % modes))
                .toArray();
    }

    /** A value that follows from a node's predecessor and mode. */
    IntVar byWay(int node, IntBinaryOperator value) {
        return lookUp(way[node], table(node, value));
    }

    BoolVar isWay(int node, Ways test) {
        BoolVar flag = model.boolVar();
        model.element(flag, table(node, (before, how) -> test.allows(node, before, how) ? 1 : 0), way[node])
                .post();
        return flag;
    }

    /** The way that is still open to a node with the lowest score. */
    Relaxation.Choice bestWay(int node, java.util.function.ToDoubleBiFunction<Integer, Integer> score) {
        return best(way[node], index -> score.applyAsDouble(ways[node][index] / modes, ways[node][index] % modes));
    }

    private static Relaxation.Choice best(IntVar variable, IntToDoubleFunction score) {
        int best = variable.getLB();
        double lowest = Double.POSITIVE_INFINITY;
        for (int value = best; value != Integer.MAX_VALUE; value = variable.nextValue(value)) {
            double own = score.applyAsDouble(value);
            if (own < lowest) {
                lowest = own;
                best = value;
            }
        }
        return new Relaxation.Choice(variable, best);
    }

    /** Extends the path from the first depot by the successor with the lowest score. */
    Optional<Relaxation.Choice> followPath(IntFunction<IntToDoubleFunction> score) {
        int node = stops;
        for (int step = 0; step < nodes; step++) {
            if (!next[node].isInstantiated()) return Optional.of(best(next[node], score.apply(node)));
            node = next[node].getValue();
            if (node == stops) break;
            if (!way[node].isInstantiated()) return Optional.of(bestWay(node, (before, how) -> how));
        }
        return anyOpenWay();
    }

    Optional<Relaxation.Choice> anyOpenWay() {
        return Arrays.stream(way)
                .filter(open -> !open.isInstantiated())
                .findFirst()
                .map(open -> new Relaxation.Choice(open, open.getLB()));
    }

    IntVar lookUp(IntVar index, int size, IntUnaryOperator value) {
        return lookUp(index, IntStream.range(0, size).map(value).toArray());
    }

    private IntVar lookUp(IntVar index, int[] table) {
        java.util.IntSummaryStatistics range = Arrays.stream(table).summaryStatistics();
        IntVar value = range(range.getMin(), range.getMax());
        if (range.getMin() < range.getMax()) model.element(value, table, index).post();
        return value;
    }

    /** The option at an index. */
    IntVar pick(IntVar index, IntVar... options) {
        IntVar value = range(
                Arrays.stream(options).mapToInt(IntVar::getLB).min().orElseThrow(),
                Arrays.stream(options).mapToInt(IntVar::getUB).max().orElseThrow());
        model.element(value, options, index, 0).post();
        return value;
    }

    /** The predecessor's value, or {@code alone} for a stop that is left out. */
    IntVar before(int node, IntVar[] values, int alone) {
        IntVar[] options = new IntVar[nodes];
        Arrays.fill(options, model.intVar(alone));
        for (int code : ways[node]) {
            if (code / modes != node) options[code / modes] = values[code / modes];
        }
        return pick(previous[node], options);
    }

    IntVar range(int least, int most) {
        return model.intVar(least, Math.max(least, most), true);
    }

    /** Posts {@code first + second <= total}. */
    void fit(IntVar first, IntVar second, IntVar total) {
        model.arithm(first, "+", second, "<=", total).post();
    }

    IntVar sum(List<IntVar> terms) {
        IntVar total = range(terms.isEmpty() ? 0 : -Scale.TOP, terms.isEmpty() ? 0 : Scale.TOP);
        if (!terms.isEmpty())
            model.sum(terms.toArray(IntVar[]::new), "=", total).post();
        return total;
    }

    Assignment current() {
        return new Assignment(
                Arrays.stream(next).mapToInt(IntVar::getValue).toArray(),
                Arrays.stream(mode).mapToInt(IntVar::getValue).toArray());
    }
}
