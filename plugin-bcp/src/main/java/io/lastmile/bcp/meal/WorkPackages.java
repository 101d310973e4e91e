package io.lastmile.bcp.meal;

import io.lastmile.api.Plan;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.MealPlan;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.lp.BinaryProgram;
import io.lastmile.colgen.lp.Natives;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Cutoff;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The meal paper's own method (Yildiz and Savelsbergh 2019): column and row generation over work packages for a bound,
 * then a MIP over those packages and some more for a plan. It does not branch, so its gap may stay open.
 */
public final class WorkPackages {
    private static final double SCALED_SIZE = 1e4;
    private static final int MAX_NEW_COLUMNS = 1000;
    private static final int MAX_EXTRA_PER_COURIER = 200;
    private static final double LP_SHARE = 0.75;

    private final SolverRun run;
    private final MealFormulation formulation;
    private final MealNetwork network;
    private final Cutoff cutoff;
    private final double factor;

    private WorkPackages(SolverRun run, Meal meal) {
        this.run = run;
        formulation = new MealFormulation(run, meal);
        network = formulation.network;
        if (run.context.bestPlan().isEmpty()) formulation.quickPlan().ifPresent(run.context::offer);
        cutoff = new Cutoff(run.context, formulation.costRange());
        factor = SCALED_SIZE / cutoff.lpScale();
    }

    public static void solve(SolverRun run, Meal meal) {
        WorkPackages method = new WorkPackages(run, meal);
        if (meal.orders().isEmpty()) run.context.offerBound(run.context.bestObjective());
        if (run.shouldStop()) return;
        // An artificial column that is dearer than any plan keeps the LP feasible, and its bound true.
        try (PackageLp lp =
                new PackageLp(run, method.network, method.factor, 2 * method.cutoff.value() + method.cutoff.scale())) {
            lp.add(method.packagesOfBestPlan());
            Map<WorkPackage, Double> solution = method.generate(lp);
            if (run.shouldStop()) return;
            Set<WorkPackage> packages = new LinkedHashSet<>(lp.packages);
            packages.addAll(method.extraPackages(solution.keySet()));
            method.solveMip(List.copyOf(packages));
        }
    }

    private List<WorkPackage> packagesOfBestPlan() {
        List<WorkPackage> packages = new ArrayList<>();
        if (!(run.context.bestPlan().orElse(null) instanceof MealPlan plan)) return packages;
        for (MealPlan.Itinerary itinerary : plan.couriers()) {
            int courier = network.meal.courierIndex(itinerary.courier());
            int node = network.orders + courier;
            double free = network.courier(courier).on();
            for (MealPlan.Trip trip : itinerary.trips()) {
                Bundle bundle = new Bundle(
                        network.meal,
                        trip.orders().stream()
                                .mapToInt(network.meal::orderIndex)
                                .toArray());
                List<WorkPackage> ways = following(courier, node, free, bundle);
                if (ways.isEmpty()) break;
                packages.addAll(ways);
                node = bundle.last;
                free = ways.stream().mapToDouble(WorkPackage::end).min().orElseThrow();
            }
        }
        return packages;
    }

    private List<WorkPackage> following(int courier, int node, double free, Bundle bundle) {
        return Arrays.stream(network.waysFrom(node)[bundle.orders[0]])
                .flatMap(way -> WorkPackage.of(network, courier, node, bundle, way, free).stream())
                .toList();
    }

    /** Gives the last LP solution. */
    private Map<WorkPackage, Double> generate(PackageLp lp) {
        Duration keptForMip = Duration.ofNanos(
                (long) ((1 - LP_SHARE) * run.context.remaining().toNanos()));
        Map<WorkPackage, Double> solution = Map.of();
        boolean newRows = false;
        while (run.context.remaining().compareTo(keptForMip) > 0 && lp.solve(newRows)) {
            solution = lp.solution();
            double[] duals = lp.duals();
            List<PackagePricing.Priced> priced =
                    run.timed("pricingSeconds", () -> new PackagePricing(network, lp.rows, duals).run(run));
            if (run.shouldStop()) break;
            cutoff.publish(lp.bound(duals, priced));
            int consistencyRows = lp.addViolatedRows(solution);
            // Selective column inclusion: one package per bundle, and the best of those.
            int columns = lp.add(priced.stream()
                    .filter(entry -> entry.reducedCost() * factor < -1e-6)
                    .limit(Math.max(MAX_NEW_COLUMNS, priced.size() / 10))
                    .map(PackagePricing.Priced::work)
                    .toList());
            run.add("cuts", consistencyRows);
            run.add("columns", columns);
            if (consistencyRows + columns == 0) break;
            newRows = columns == 0;
        }
        return solution;
    }

    /** The paper's heuristic columns: the LP's transitions strung together, each starting as the one before ends. */
    private Set<WorkPackage> extraPackages(Set<WorkPackage> solution) {
        Map<Integer, List<WorkPackage>> leaving = solution.stream().collect(Collectors.groupingBy(WorkPackage::node));
        Set<WorkPackage> extra = new LinkedHashSet<>();
        for (int courier = 0; courier < network.couriers; courier++) {
            Deque<WorkPackage> open = new ArrayDeque<>(leaving.getOrDefault(network.orders + courier, List.of()));
            for (int limit = extra.size() + MAX_EXTRA_PER_COURIER; !open.isEmpty() && extra.size() < limit; ) {
                WorkPackage before = open.remove();
                for (WorkPackage next : leaving.getOrDefault(before.bundle().last, List.of())) {
                    following(courier, next.node(), before.end(), next.bundle()).stream()
                            .filter(extra::add)
                            .forEach(open::add);
                }
            }
        }
        return extra;
    }

    private void solveMip(List<WorkPackage> packages) {
        if (!Natives.hasMip(run.context)) return;
        PackageRows rows = new PackageRows(network);
        for (WorkPackage work : packages) {
            rows.add(new PackageRows.ConsistencyRow(PackageRows.ALL_COURIERS, work.bundle().last, work.end()));
            if (work.node() < network.orders)
                rows.add(new PackageRows.ConsistencyRow(work.courier(), work.node(), Double.POSITIVE_INFINITY));
        }
        BinaryProgram program = new BinaryProgram();
        for (int row = 0; row < rows.count(); row++) program.addRow(rows.lower(row), rows.upper(row));
        packages.forEach(work -> program.addColumn(factor * work.cost(), rows.entries(work)));
        for (int order = 0; order < network.orders && Double.isFinite(network.meal.skipCost()); order++) {
            program.addColumn(factor * network.weight * network.meal.skipCost(), PackageRows.skip(order));
        }
        for (int courier = 0; courier < network.couriers; courier++)
            program.addContinuous(factor * network.payWeight, rows.extraPay(courier));
        Duration limit = run.context.remaining().multipliedBy(9).dividedBy(10);
        run.timed("mipSeconds", () -> program.solve(limit, run::shouldStop))
                .chosen()
                .map(chosen -> plan(Arrays.stream(chosen)
                        .filter(index -> index < packages.size())
                        .mapToObj(packages::get)
                        .toList()))
                // Trips that take no time can form a cycle of their own, which no courier reaches.
                .filter(plan -> network.meal.evaluate(plan).isValid())
                .ifPresent(run.context::offer);
    }

    private Plan plan(List<WorkPackage> chosen) {
        Map<Integer, Bundle> next = new HashMap<>();
        chosen.forEach(work -> next.put(work.node(), work.bundle()));
        List<Column> itineraries = new ArrayList<>();
        for (int courier = 0; courier < network.couriers; courier++) {
            IntStream.Builder sequence = IntStream.builder();
            for (Bundle bundle = next.remove(network.orders + courier);
                    bundle != null;
                    bundle = next.remove(bundle.last)) {
                Arrays.stream(bundle.orders).forEach(sequence);
            }
            Column itinerary = new Column(courier, sequence.build().toArray(), 0);
            if (itinerary.stops.length > 0) itineraries.add(itinerary);
        }
        return formulation.plan(itineraries);
    }
}
