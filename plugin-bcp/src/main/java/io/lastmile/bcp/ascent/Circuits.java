package io.lastmile.bcp.ascent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Starting columns for {@link DualAscent}: q-routes that repeat a cycle of a few near stops until their resource is
 * used up. They limit the duals of those stops, and pricing would find only one of them per iteration.
 */
final class Circuits {
    private static final int NEAR = 3;
    private static final int MAX_STOPS = 5;

    private final Steps resource;
    private final int[][] near;
    private final StepArcs arcs;
    private final List<int[]> qRoutes = new ArrayList<>();

    private Circuits(Steps resource, StepArcs arcs) {
        this.resource = resource;
        this.arcs = arcs;
        near = new int[arcs.terminal][];
        Arrays.setAll(
                near,
                stop -> IntStream.range(arcs.first[stop], arcs.first[stop + 1])
                        .boxed()
                        .filter(arc -> arcs.head[arc] != arcs.terminal)
                        .sorted(Comparator.comparingDouble(arc -> arcs.cost[arc]))
                        .limit(NEAR)
                        .mapToInt(arc -> arcs.head[arc])
                        .toArray());
    }

    static List<int[]> of(Steps resource, StepArcs arcs) {
        Circuits circuits = new Circuits(resource, arcs);
        for (int stop = 0; stop < arcs.terminal; stop++) {
            if (circuits.has(arcs.terminal, stop)) circuits.extend(new int[] {stop});
        }
        return circuits.qRoutes;
    }

    private boolean has(int from, int to) {
        return Arrays.binarySearch(arcs.head, arcs.first[from], arcs.first[from + 1], to) >= 0;
    }

    /** Each cycle is listed once, from its stop with the lowest number. */
    private void extend(int[] path) {
        int last = path[path.length - 1];
        if (path.length > 2 && has(last, path[0])) repeat(path);
        for (int next : path.length < MAX_STOPS ? near[last] : new int[0]) {
            if (next <= path[0] || Arrays.stream(path).anyMatch(stop -> stop == next)) continue;
            int[] longer = Arrays.copyOf(path, path.length + 1);
            longer[path.length] = next;
            extend(longer);
        }
    }

    private void repeat(int[] circuit) {
        int[] qRoute = new int[arcs.last + 1];
        int count = 0;
        for (int step = 0, from = arcs.terminal; count < qRoute.length; count++) {
            int to = circuit[count % circuit.length];
            step = Math.max(arcs.open[to], step + resource.of(from, to));
            if (step > arcs.close[to] || !has(to, arcs.terminal) || step + resource.of(to, arcs.terminal) > arcs.last)
                break;
            qRoute[count] = to;
            from = to;
        }
        if (count > circuit.length) qRoutes.add(Arrays.copyOf(qRoute, count));
    }
}
