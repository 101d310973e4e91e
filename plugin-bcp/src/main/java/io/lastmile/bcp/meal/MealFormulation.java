package io.lastmile.bcp.meal;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.meal.Courier;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.MealPlan;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.CostRange;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A meal day as set partitioning: a column per itinerary, a graph per courier, and a link per order that may be skipped.
 * One more link, always at 1, carries the guarantees, which are paid whatever the plan.
 */
public final class MealFormulation implements Formulation {
    private static final int MAX_POOLED = 3000;

    final MealNetwork network;
    private final SolverRun run;
    private final Meal meal;
    private final int orders;
    private final List<Column> links = new ArrayList<>();
    private final MealScale scale;

    public MealFormulation(SolverRun run, Meal meal) {
        this.run = run;
        this.meal = meal;
        network = new MealNetwork(meal);
        orders = network.orders;
        scale = new MealScale(network);
        for (int order = 0; order < orders && Double.isFinite(meal.skipCost()); order++) {
            links.add(Column.link(order, order, network.weight * meal.skipCost()));
        }
        links.add(Column.link(orders, orders, network.payWeight * network.guarantees()));
    }

    @Override
    public int stops() {
        return orders;
    }

    @Override
    public int graphs() {
        return network.couriers;
    }

    @Override
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (int order = 0; order < orders; order++) rows.add(Row.exactly(new RowExpression.Cover(order), 1));
        rows.add(Row.exactly(new RowExpression.LinksInto(orders), 1));
        for (int courier = 0; courier < graphs(); courier++)
            rows.add(Row.atMost(new RowExpression.Paths(courier, courier), 1, Row.Role.MODEL));

        if (Double.isFinite(meal.costCap())) {
            double room = meal.costCap() - network.guarantees();
            rows.add(Row.atMost(
                    new RowExpression.Spend(1),
                    Math.max(0, scale.roundDownPay(room + Problem.TOLERANCE)),
                    Row.Role.MODEL));
        }
        return rows;
    }

    /** An order is worth about its own least cost and pay. */
    @Override
    public double[] dualGuess() {
        double[] worth = (network.payWeight > 0 ? PayDuals.guess(run, network) : Optional.<double[]>empty())
                .orElseGet(() -> IntStream.range(0, orders)
                        .mapToDouble(order -> Math.min(scale.floor(order), network.weight * meal.skipCost()))
                        .toArray());
        return DoubleStream.concat(Arrays.stream(worth), DoubleStream.of(network.payWeight * network.guarantees()))
                .toArray();
    }

    /**
     * Not where the objective is pay. So many itineraries then cost the same that pricing is slow away from the guessed
     * duals, which often prove the optimum already.
     */
    @Override
    public boolean suitsProximal() {
        return network.payWeight == 0;
    }

    @Override
    public Pricing pricing() {
        return new ItineraryPricing(run, network, links);
    }

    @Override
    public List<Column> firstColumns() {
        List<Plan.Part> pool = run.context.pool();
        List<Plan.Part> parts = new ArrayList<>(pool.subList(Math.max(0, pool.size() - MAX_POOLED), pool.size()));
        if (run.context.bestPlan().orElse(null) instanceof MealPlan plan) parts.addAll(plan.couriers());
        List<Column> columns = new ArrayList<>(links);
        for (Plan.Part part : parts) {
            if (!(part instanceof MealPlan.Itinerary itinerary)) continue;
            int courier = meal.courierIndex(itinerary.courier());
            int[] sequence = sequence(itinerary);
            if (courier >= 0 && sequence.length > 0 && Arrays.stream(sequence).allMatch(order -> order >= 0)) {
                Schedule.column(network, courier, sequence).ifPresent(columns::add);
            }
        }
        return columns;
    }

    int[] sequence(MealPlan.Itinerary itinerary) {
        return itinerary.trips().stream()
                .flatMap(trip -> trip.orders().stream())
                .mapToInt(meal::orderIndex)
                .toArray();
    }

    @Override
    public List<Row> separate(Solution solution) {
        return List.of();
    }

    @Override
    public boolean rowsAreComplete() {
        return true;
    }

    /** Which order follows which, who serves or skips an order, and whether a courier works at all. */
    @Override
    public List<List<RowExpression>> branchings(Solution solution) {
        List<RowExpression> legs = new ArrayList<>();
        List<RowExpression> servers = new ArrayList<>();
        for (Solution.Entry entry : solution.entries()) {
            Column column = entry.column();
            if (column.isLink()) {
                servers.add(new RowExpression.LinksInto(column.to()));
                continue;
            }
            servers.add(new RowExpression.Paths(column.graph, column.graph));
            int previous = orders;
            for (int order : column.stops) {
                legs.add(new RowExpression.Leg(previous, order, false, orders));
                servers.add(new RowExpression.Visits(column.graph, order));
                previous = order;
            }
        }
        return List.of(legs, servers);
    }

    @Override
    public int preferredClasses() {
        return 2;
    }

    @Override
    public MealPlan plan(List<Column> chosen) {
        return meal.plan(chosen.stream()
                .filter(column -> !column.isLink())
                .sorted(Comparator.comparingInt(column -> column.graph))
                .flatMap(
                        column -> Schedule.of(network, column.graph, column.stops)
                                .map(best -> best.itinerary(network, column.graph))
                                .stream())
                .toList());
    }

    /** The paper's greedy rule: by time of placement, each order goes last to the courier who is done with it first. */
    @Override
    public Optional<Plan> quickPlan() {
        int[][] sequences = new int[graphs()][0];
        double[] free = meal.couriers().stream().mapToDouble(Courier::on).toArray();
        List<Bundle> singles = network.bundles.stream()
                .filter(bundle -> bundle.orders.length == 1)
                .sorted(Comparator.comparingDouble(bundle -> bundle.placed))
                .toList();
        for (Bundle single : singles) {
            int chosen = -1;
            double earliest = Double.POSITIVE_INFINITY;
            for (int courier = 0; courier < graphs(); courier++) {
                int[] own = sequences[courier];
                for (MealNetwork.Way way :
                        network.waysFrom(own.length == 0 ? orders + courier : own[own.length - 1])[single.last]) {
                    double end = MealNetwork.pickup(single, way, free[courier], network.latestPickup(courier))
                            + way.out()
                            + single.end;
                    if (end < earliest) {
                        earliest = end;
                        chosen = courier;
                    }
                }
            }
            if (chosen < 0) continue;
            free[chosen] = earliest;
            sequences[chosen] = IntStream.concat(Arrays.stream(sequences[chosen]), IntStream.of(single.last))
                    .toArray();
        }
        Plan plan = plan(IntStream.range(0, graphs())
                .filter(courier -> sequences[courier].length > 0)
                .mapToObj(courier -> new Column(courier, sequences[courier], 0))
                .toList());
        return Optional.of(plan).filter(greedy -> meal.evaluate(greedy).isValid());
    }

    @Override
    public CostRange costRange() {
        return new CostRange(scale.ceiling, scale.magnitude, scale.step);
    }
}
