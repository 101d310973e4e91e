package io.lastmile.colgen.fleet;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Job;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.cuts.CapacitySets;
import io.lastmile.colgen.cuts.MixedCapacity;
import io.lastmile.colgen.cuts.RouteConnectivity;
import io.lastmile.colgen.cuts.SetCrossings;
import io.lastmile.colgen.cuts.TypeCrossings;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A fleet's robust cuts, those whose duals lie on stops and legs and so leave pricing as it is: rounded capacity cuts,
 * and cuts against cycles.
 */
final class FleetCuts {
    private static final int MAX_CUTS = 40;

    /** A vehicle is small where the largest carries this many times as much. */
    private static final int SMALL = 3;

    /** One kind of load: each stop's share of the largest capacity, and which vehicle types are not small. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Load(double[] share, boolean[] isLarge) {}

    private record Violated(Row cut, double violation) {}

    private final SolverRun run;
    private final Fleet fleet;
    private final int stops;
    private final List<Load> loads = new ArrayList<>();

    FleetCuts(SolverRun run, Fleet fleet) {
        this.run = run;
        this.fleet = fleet;
        stops = fleet.stops().size();
        for (int d = 0; d < fleet.loadDimensions(); d++) {
            int dimension = d;
            double[] capacities = fleet.vehicleTypes().stream()
                    .mapToDouble(type -> type.reload().max() > 0 ? Double.POSITIVE_INFINITY : type.capacity(dimension))
                    .toArray();
            loads.add(load(capacities, stop -> stop.load(dimension)));
            if (fleet.features().contains(Feature.PICKUPS)) loads.add(load(capacities, stop -> stop.pickup(dimension)));
        }
        if (loads.isEmpty()) loads.add(load(new double[fleet.vehicleTypes().size()], stop -> 0));
    }

    /**
     * A cut's set may hold only stops that every plan visits or skips by a link of their own. Other stops get a share
     * above 1, which keeps them out.
     */
    private Load load(double[] capacities, ToDoubleFunction<FleetStop> amount) {
        double largest = Arrays.stream(capacities).max().orElse(0);
        boolean[] isLarge = new boolean[capacities.length];
        for (int type = 0; type < isLarge.length; type++) isLarge[type] = SMALL * capacities[type] >= largest;
        double[] share = IntStream.range(0, stops)
                .mapToDouble(stop -> {
                    Job job = fleet.jobOf(stop);
                    boolean counts = job.kind() == Job.Kind.STOP
                            || (job.kind() == Job.Kind.SHIPMENT && !Double.isFinite(job.skipCost()));
                    return counts ? amount.applyAsDouble(fleet.stops().get(stop)) / (largest + Problem.TOLERANCE) : 2;
                })
                .toArray();
        return new Load(share, isLarge);
    }

    List<Row> separate(Solution solution) {
        List<Row> cuts = new ArrayList<>();
        if (run.option(Techniques.CAPACITY_CUTS)) cuts.addAll(capacityCuts(solution));
        if (run.option(Techniques.CYCLE_CUTS))
            cuts.addAll(RouteConnectivity.separate(stops, fleet.vehicleTypes().size(), solution));
        return cuts;
    }

    private List<Row> capacityCuts(Solution solution) {
        List<Violated> violated = new ArrayList<>();
        for (CapacitySets.Found found : sets(solution)) {
            if (found.isViolated())
                violated.add(
                        violated(Row.atLeast(new SetCrossings(found.set()), found.needed(), Row.Role.CUT), solution));
        }
        for (Load load : loads) {
            double[] visits = new double[stops];
            double[][] flow = flow(solution, type -> load.isLarge[type], visits);
            if (Arrays.stream(visits).allMatch(visited -> visited > 1 - Solution.EPSILON)) continue;
            for (CapacitySets.Found found : new CapacitySets(flow, visits).grow(load.share)) {
                MixedCapacity mixed = new MixedCapacity(found, load.isLarge, load.share);
                Violated cut = violated(Row.atLeast(mixed, found.needed(), Row.Role.CUT), solution);
                if (found.isViolated() && cut.violation > 0.01) violated.add(cut);
            }
        }
        return violated.stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.violation))
                .limit(MAX_CUTS)
                .map(Violated::cut)
                .toList();
    }

    private static Violated violated(Row cut, Solution solution) {
        return new Violated(cut, cut.lower - solution.total(cut.expression));
    }

    /** To branch on: how often all routes enter a set, and in a mixed fleet, how often those of a large type do. */
    List<RowExpression> crossings(Solution solution) {
        List<RowExpression> crossings = new ArrayList<>();
        for (CapacitySets.Found found : sets(solution)) {
            if (found.set().size() > 2) crossings.add(new SetCrossings(found.set()));
        }
        boolean[] isLarge = loads.get(0).isLarge;
        for (int type = 0; type < isLarge.length && isLarge.length > 1; type++) {
            int own = type;
            if (!isLarge[type] || fleet.vehicleTypes().get(type).count() < 2) continue;
            double[] visits = new double[stops];
            double[][] flow = flow(solution, other -> other == own, visits);
            for (CapacitySets.Found found : new CapacitySets(flow, visits).grow(new double[stops])) {
                if (found.set().size() > 2) crossings.add(new TypeCrossings(type, found.set()));
            }
        }
        return crossings;
    }

    private List<CapacitySets.Found> sets(Solution solution) {
        CapacitySets sets = new CapacitySets(flow(solution, type -> true, new double[stops]));
        return loads.stream().flatMap(load -> sets.grow(load.share).stream()).toList();
    }

    /**
     * The flow between each two stops, both ways together, on the routes of some types. It also adds up their
     * {@code visits}.
     */
    private double[][] flow(Solution solution, IntPredicate counts, double[] visits) {
        double[][] flow = new double[stops][stops];
        for (Solution.Entry entry : solution.entries()) {
            if (entry.column().isLink() || !counts.test(entry.column().graph)) continue;
            int[] path = entry.column().stops;
            for (int at = 0; at < path.length; at++) {
                visits[path[at]] += entry.value();
                if (at == 0) continue;
                flow[path[at - 1]][path[at]] += entry.value();
                flow[path[at]][path[at - 1]] += entry.value();
            }
        }
        return flow;
    }
}
