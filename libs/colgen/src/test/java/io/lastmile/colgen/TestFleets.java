package io.lastmile.colgen;

import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Solution;
import io.lastmile.testing.Probe;
import io.lastmile.testing.RandomFleets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Small random fleets with all their valid routes, and a solver's run on them. */
public final class TestFleets {
    private TestFleets() {}

    public static Fleet random(long seed, int stops) {
        return Fleet.read(Field.root("random", RandomFleets.mixed(seed, stops)));
    }

    public static Fleet crowd(long seed, int stops) {
        return Fleet.read(Field.root("random", RandomFleets.crowd(seed, stops)));
    }

    /** Every route without a cycle that the rules allow, as a column at the rules' cost. */
    public static List<Column> routes(Fleet fleet) {
        List<Column> routes = new ArrayList<>();
        for (int type = 0; type < fleet.vehicleTypes().size(); type++) {
            if (fleet.vehicleTypes().get(type).count() > 0) extend(fleet, type, new int[0], routes);
        }
        return routes;
    }

    private static void extend(Fleet fleet, int type, int[] path, List<Column> routes) {
        double cost = fleet.cost(fleet.route(type, path));
        if (Double.isFinite(cost)) routes.add(new Column(type, path, cost));
        IntStream.range(0, fleet.stops().size())
                .filter(stop -> Arrays.stream(path).noneMatch(other -> other == stop))
                .forEach(stop -> extend(
                        fleet,
                        type,
                        IntStream.concat(Arrays.stream(path), IntStream.of(stop))
                                .toArray(),
                        routes));
    }

    /** A fractional solution over some of the routes. It need not cover each stop once. */
    public static Solution mixture(List<Column> routes, Random random) {
        return new Solution(
                0,
                random.ints(8, 0, routes.size())
                        .mapToObj(at -> new Solution.Entry(routes.get(at), 0.3 + 0.3 * random.nextDouble()))
                        .toList(),
                false);
    }

    /** Runs the work as a solver with these options, such as {@code ng=3}. It is not run where the host sees that there is no plan. */
    public static void withRun(Fleet fleet, String options, Consumer<SolverRun> work) {
        Probe.solve(fleet, Techniques.ALL, ":" + options, (problem, context) -> {
            try (SolverRun run = new SolverRun(problem, context)) {
                work.accept(run);
            }
        });
    }
}
