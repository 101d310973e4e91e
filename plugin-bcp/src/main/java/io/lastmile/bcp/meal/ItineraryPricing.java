package io.lastmile.bcp.meal;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.graph.NgSets;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Prices all couriers in parallel. The ng-neighbourhoods start empty, and grow only where the LP uses an itinerary that
 * serves an order twice.
 */
final class ItineraryPricing implements Pricing {
    private final SolverRun run;
    private final MealNetwork network;
    private final List<Column> links;
    private final Bundle[][] bundles;
    private final NgSets ng;
    private final long maxLabels;

    ItineraryPricing(SolverRun run, MealNetwork network, List<Column> links) {
        this.run = run;
        this.network = network;
        this.links = links;
        bundles = IntStream.range(0, network.couriers)
                .mapToObj(courier -> Arrays.stream(network.bundlesOf(courier))
                        .sorted(Comparator.comparingDouble(bundle -> bundle.placed))
                        .toArray(Bundle[]::new))
                .toArray(Bundle[][]::new);
        ng = new NgSets(network.orders, 1, (one, other) -> Double.POSITIVE_INFINITY);
        maxLabels = Math.min(200_000, Runtime.getRuntime().maxMemory() / 4000 / run.context.threads());
    }

    @Override
    public Found price(Duals prices, Effort effort, double tolerance) {
        ItineraryLabelling.Found[] found = new ItineraryLabelling.Found[network.couriers];
        double bestLeg = prices.bestLeg();
        run.inParallel(
                IntStream.range(0, found.length).boxed().toList(),
                courier -> found[courier] = new ItineraryLabelling(
                                network, courier, bundles[courier], ng, prices, bestLeg, effort != Effort.QUICK)
                        .run(maxLabels, run::shouldStop));
        List<Column> columns = new ArrayList<>();
        List<Solution.Entry> cheapest = new ArrayList<>();
        double shortfall = 0;
        for (Column link : links) {
            if (prices.reducedCost(link) >= 0) continue;
            shortfall += prices.reducedCost(link);
            columns.add(link);
            cheapest.add(new Solution.Entry(link, 1));
        }
        for (ItineraryLabelling.Found own : found) {
            shortfall += own.least();
            columns.addAll(own.columns());
            own.columns().stream().limit(1).forEach(column -> cheapest.add(new Solution.Entry(column, 1)));
        }
        boolean exact = Arrays.stream(found).allMatch(ItineraryLabelling.Found::exact);
        return new Found(
                columns,
                cheapest,
                shortfall,
                exact,
                Arrays.stream(found).mapToLong(ItineraryLabelling.Found::work).sum(),
                effort == Effort.EXACT && !exact);
    }

    @Override
    public boolean allows(Column column) {
        return column.isLink() || ng.allows(column.stops);
    }

    @Override
    public Optional<Column> mended(Column column) {
        int[] once = Arrays.stream(column.stops).distinct().toArray();
        return column.isLink() || once.length == column.stops.length
                ? Optional.of(column)
                : Schedule.column(network, column.graph, once);
    }

    @Override
    public boolean tighten(Solution solution) {
        boolean tightened = false;
        for (Solution.Entry entry : solution.entries()) {
            Column column = entry.column();
            tightened |= run.option(Techniques.NG_GROWTH)
                    && !column.isLink()
                    && ng.allows(column.stops)
                    && ng.forbidCycles(column.stops);
        }
        return tightened;
    }
}
