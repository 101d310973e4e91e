package io.lastmile.peers;

import com.google.ortools.Loader;
import com.google.ortools.constraintsolver.Assignment;
import com.google.ortools.constraintsolver.FirstSolutionStrategy;
import com.google.ortools.constraintsolver.LocalSearchMetaheuristic;
import com.google.ortools.constraintsolver.RoutingDimension;
import com.google.ortools.constraintsolver.RoutingIndexManager;
import com.google.ortools.constraintsolver.RoutingModel;
import com.google.ortools.constraintsolver.RoutingSearchParameters;
import com.google.ortools.constraintsolver.main;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Option;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** OR-Tools' routing solver with guided local search, which its guide recommends for vehicle routing. */
public final class OrToolsPeer implements Solver {
    private static final double SCALE = 1000;
    private static final long FOREVER = 1L << 50;
    private static final Option<String> FIRST = Option.choice(
            "first",
            List.of("PARALLEL_CHEAPEST_INSERTION", "PATH_CHEAPEST_ARC", "SAVINGS", "AUTOMATIC"),
            "Its first solution strategy. Without windows the default is PATH_CHEAPEST_ARC.");

    @Override
    public Descriptor descriptor() {
        return new Descriptor(
                "ortools",
                Descriptor.versionOf(OrToolsPeer.class),
                SPI_VERSION,
                Descriptor.Kind.HEURISTIC,
                "OR-Tools routing with guided local search.",
                List.of(Fleet.FAMILY),
                List.of(FIRST));
    }

    @Override
    public Support supports(Problem problem, Options options) {
        return PlainFleet.support(problem);
    }

    @Override
    public void solve(Problem problem, SolveContext context) {
        PlainFleet plain = new PlainFleet((Fleet) problem);
        if (plain.vehicles() == 0) {
            context.offer(plain.plan(List.of()));
            return;
        }
        Loader.loadNativeLibraries();
        RoutingIndexManager manager = new RoutingIndexManager(plain.nodes(), plain.vehicles(), 0);
        RoutingModel model = new RoutingModel(manager);
        // Matrices stay on the native side, where a Java callback would cost a crossing per look-up.
        model.setArcCostEvaluatorOfAllVehicles(model.registerTransitMatrix(
                matrix(plain, (from, to) -> Math.round(SCALE * plain.distance(from, to)))));
        addCapacities(plain, model);
        if (plain.fleet().isTimed()) addWindows(plain, manager, model);
        long[] least = {Long.MAX_VALUE};
        model.addAtSolutionCallback(() -> {
            if (model.costVar().min() < least[0]) {
                least[0] = model.costVar().min();
                context.offer(currentPlan(plain, manager, model));
            }
            if (context.shouldStop()) model.solver().finishCurrentSearch();
        });
        RoutingSearchParameters parameters = parameters(plain, context);
        model.closeModelWithParameters(parameters);
        Assignment start = context.bestPlan()
                .map(plan -> plain.routes(plan).stream()
                        .map(nodes -> Arrays.stream(nodes)
                                .mapToLong(manager::nodeToIndex)
                                .toArray())
                        .toArray(long[][]::new))
                .map(routes -> model.readAssignmentFromRoutes(routes, true))
                .orElse(null);
        if (start == null) {
            model.solveWithParameters(parameters);
        } else {
            model.solveFromAssignmentWithParameters(start, parameters);
        }
        model.delete();
        manager.delete();
    }

    private static RoutingSearchParameters parameters(PlainFleet plain, SolveContext context) {
        boolean insert = plain.fleet().isTimed() || context.options().isGiven(FIRST);
        Duration left = context.remaining().plusMillis(1);
        return main.defaultRoutingSearchParameters().toBuilder()
                .setFirstSolutionStrategy(FirstSolutionStrategy.Value.valueOf(
                        insert ? context.options().get(FIRST) : "PATH_CHEAPEST_ARC"))
                .setLocalSearchMetaheuristic(LocalSearchMetaheuristic.Value.GUIDED_LOCAL_SEARCH)
                .setTimeLimit(com.google.protobuf.Duration.newBuilder()
                        .setSeconds(left.toSeconds())
                        .setNanos(left.toNanosPart()))
                .build();
    }

    private static long[][] matrix(PlainFleet plain, java.util.function.ToLongBiFunction<Integer, Integer> leg) {
        return IntStream.range(0, plain.nodes())
                .mapToObj(from -> IntStream.range(0, plain.nodes())
                        .mapToLong(to -> leg.applyAsLong(from, to))
                        .toArray())
                .toArray(long[][]::new);
    }

    private static void addCapacities(PlainFleet plain, RoutingModel model) {
        for (int d = 0; d < plain.fleet().loadDimensions(); d++) {
            long[] loads = new long[plain.nodes()];
            for (int node = 1; node < loads.length; node++)
                loads[node] = (long) plain.stop(node).load(d);
            model.addDimension(model.registerUnaryTransitVector(loads), 0, plain.capacity(d), true, "load" + d);
        }
    }

    /** Times round up and deadlines down, so that its plans keep the exact rules. */
    private static void addWindows(PlainFleet plain, RoutingIndexManager manager, RoutingModel model) {
        long[][] times = matrix(
                plain,
                (from, to) -> up(
                        plain.time(from, to) + (from == 0 ? 0 : plain.stop(from).service(0))));
        long end = down(plain.type().shiftEnd());
        model.addDimension(model.registerTransitMatrix(times), end, end, false, "time");
        RoutingDimension time = model.getMutableDimension("time");
        for (int node = 1; node < plain.nodes(); node++) {
            FleetStop stop = plain.stop(node);
            time.cumulVar(manager.nodeToIndex(node))
                    .setRange(up(Math.max(0, stop.earliest())), Math.min(end, down(stop.latest())));
        }
        for (int vehicle = 0; vehicle < plain.vehicles(); vehicle++) {
            time.cumulVar(model.start(vehicle)).setValue(up(plain.type().shiftStart()));
        }
    }

    private static long up(double time) {
        return (long) Math.ceil(SCALE * time - 1e-6);
    }

    private static long down(double time) {
        return Math.min(FOREVER, (long) Math.floor(SCALE * time + 1e-6));
    }

    private static Plan currentPlan(PlainFleet plain, RoutingIndexManager manager, RoutingModel model) {
        List<int[]> routes = new ArrayList<>();
        for (int vehicle = 0; vehicle < plain.vehicles(); vehicle++) {
            IntStream.Builder nodes = IntStream.builder();
            for (long at = model.nextVar(model.start(vehicle)).value();
                    !model.isEnd(at);
                    at = model.nextVar(at).value()) {
                nodes.add(manager.indexToNode(at));
            }
            routes.add(nodes.build().toArray());
        }
        return plain.plan(routes);
    }
}
