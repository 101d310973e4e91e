package io.lastmile.bcp.ascent;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.fleet.RouteMaster;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Cutoff;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fleet's bound without an LP, by {@link DualAscent}. That keeps only one resource: the time or load of which routes
 * use the largest share. Long routes get a {@link TreeBound} first.
 */
public final class QuickBound {
    /** Rounding loses about half a step at each stop. */
    private static final int STEPS_PER_STOP = 15;

    private static final int MIN_STEPS = 60;
    private static final int USUAL_STEPS = 200;
    private static final int MAX_STATES = 300_000;
    private static final int LONG_ROUTE = 20;
    private static final double SHARE_FOR_TREE = 0.15;

    private final SolverRun run;
    private final RouteMaster master;
    private final List<BitSet> arcs;

    private QuickBound(SolverRun run, RouteMaster master) {
        this.run = run;
        this.master = master;
        arcs = new ArrayList<>(Collections.nCopies(master.graphs().size(), new BitSet()));
        run.inParallel(master.graphs(), graph -> {
            if (!run.shouldStop()) arcs.set(graph.index, graph.finish());
        });
    }

    /** Publishes its bounds, and gives the duals of the best. It aims to end by {@code end}, a {@link System#nanoTime}. */
    public static double[] climb(SolverRun run, Fleet fleet, long end) {
        FleetFormulation relaxed = FleetFormulation.withoutRules(run, fleet);
        Cutoff cutoff = new Cutoff(run.context, relaxed.costRange());
        cutoff.publish(relaxed.quickBound());
        return new QuickBound(run, relaxed.master()).climb(cutoff, end);
    }

    private double[] climb(Cutoff cutoff, long end) {
        if (run.shouldStop()) return new double[0];
        boolean hasLongRoutes = master.graphs().stream().anyMatch(graph -> usualStops(graph) >= LONG_ROUTE);
        if (master.visitsAll() && (hasLongRoutes || master.routes().isEmpty()))
            tree().climb(run, end - (long) ((1 - SHARE_FOR_TREE) * (end - System.nanoTime())), cutoff::publish);
        List<QRoutePricing> pricings = new ArrayList<>();
        for (PathGraph graph : master.graphs()) {
            if (run.shouldStop()) return new double[0];
            pricings.add(new QRoutePricing(fullest(graph), arcs.get(graph.index), cutoff.wholeScale()));
        }
        DualAscent ascent = new DualAscent(run, master, pricings);
        ascent.run(end - System.nanoTime(), cutoff, cutoff::publish);
        return ascent.duals;
    }

    /** A route's fixed cost is on its last arc, since the tree knows how many of those there must be. */
    private TreeBound tree() {
        int nodes = master.stops() + 1;
        double fixed = master.graphs().stream()
                .mapToDouble(graph -> graph.fixedCost)
                .min()
                .orElse(0);
        TreeBound.ArcCosts costs = (from, to) -> {
            double least = Double.POSITIVE_INFINITY;
            for (PathGraph graph : master.graphs()) {
                if (arcs.get(graph.index).get(from * nodes + to))
                    least = Math.min(least, graph.cost(from, to) + graph.timeCost * graph.time(from, to));
            }
            return least + (to == nodes - 1 ? fixed : from == nodes - 1 ? -fixed : 0);
        };
        return new TreeBound(master.stops(), costs, master.minRoutes(), master.maxRoutes());
    }

    private List<Column> routes(PathGraph graph) {
        List<Column> own = master.routes().stream()
                .filter(route -> route.graph == graph.index)
                .toList();
        return own.isEmpty() ? master.routes() : own;
    }

    private double usualStops(PathGraph graph) {
        return routes(graph).stream()
                .mapToInt(route -> route.stops.length)
                .average()
                .orElse(LONG_ROUTE);
    }

    private int steps(PathGraph graph) {
        double affordable =
                MAX_STATES / (master.stops() * Math.sqrt(master.graphs().size()));
        return (int) Math.max(
                MIN_STEPS, Math.min(affordable, Math.max(USUAL_STEPS, STEPS_PER_STOP * usualStops(graph))));
    }

    /** The resource of which the best plan's routes use the largest share, waiting left out. */
    private Steps fullest(PathGraph graph) {
        List<int[]> paths = master.routes().isEmpty()
                ? IntStream.range(0, graph.stops)
                        .mapToObj(stop -> new int[] {stop})
                        .toList()
                : routes(graph).stream().map(route -> route.stops).toList();
        return IntStream.range(Steps.TIME, graph.capacity.length)
                .mapToObj(dimension -> new Steps(graph, dimension, steps(graph)))
                .max(Comparator.comparingDouble(
                        resource -> paths.stream().mapToDouble(resource::share).sum()))
                .orElseThrow();
    }
}
