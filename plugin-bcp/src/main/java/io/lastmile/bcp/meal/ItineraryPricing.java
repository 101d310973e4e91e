package io.lastmile.bcp.meal;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Job;
import io.lastmile.colgen.master.Prices;
import io.lastmile.colgen.master.Pricing;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.master.Techniques;
import io.lastmile.colgen.paths.NgSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Prices all couriers in parallel. An order is remembered only where the LP has served it twice. */
final class ItineraryPricing implements Pricing {
    private final Job job;
    private final MealNetwork network;
    private final List<Column> links;
    private final Bundle[][] bundles;
    private final NgSets ng;
    private final long mostLabels;

    ItineraryPricing(Job job, MealNetwork network, List<Column> links) {
        this.job = job;
        this.network = network;
        this.links = links;
        bundles = IntStream.range(0, network.couriers)
                .mapToObj(network::bundlesOf)
                .toArray(Bundle[][]::new);
        ng = new NgSets(network.orders, 1, (one, other) -> Double.POSITIVE_INFINITY);
        mostLabels = Math.min(200_000, Runtime.getRuntime().maxMemory() / 4000 / job.context.threads());
    }

    @Override
    public Found price(Prices prices, Effort effort, double tolerance) {
        ItineraryLabelling.Found[] found = new ItineraryLabelling.Found[network.couriers];
        job.workers.forEach(
                IntStream.range(0, found.length).boxed().toList(),
                courier -> found[courier] = new ItineraryLabelling(
                                network, courier, bundles[courier], ng, prices, effort != Effort.QUICK)
                        .run(mostLabels, job::shouldStop));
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
                Arrays.stream(found).mapToLong(ItineraryLabelling.Found::work).sum());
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
            tightened |= job.option(Techniques.NG_GROWTH)
                    && !column.isLink()
                    && ng.allows(column.stops)
                    && ng.forbidCycles(column.stops);
        }
        return tightened;
    }
}
