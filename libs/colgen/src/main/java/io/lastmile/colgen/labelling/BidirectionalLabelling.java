package io.lastmile.colgen.labelling;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NgSets;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.graph.Shipments;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Bidirectional labelling over the ng-routes of one graph (Righini and Salani 2006; Sadykov, Uchoa and Pessoa 2021),
 * with what it has learnt on the way: where the two directions should meet, and how dear an exact search is. A result that
 * is marked exact has the least reduced cost of all ng-routes. */
public final class BidirectionalLabelling {
    private static final int EXACT_BUCKETS = 160;
    private static final int QUICK_BUCKETS = 50;
    private static final int QUICK_ARCS = 10;
    private static final int THOROUGH_ARCS = 18;
    private static final long AS_CHEAP_AS_QUICK = 400;
    private static final long AS_CHEAP_AS_THOROUGH = 3000;
    private static final long WORTH_BOUNDING = 1500;

    /** Paths of negative reduced cost, cheapest first, and the least reduced cost, at most 0. */
    public record Paths(List<Column> columns, double least, boolean exact, long work) {}

    private record Join(double reducedCost, int node, int index, int otherNode, int otherIndex) {}

    public final PathGraph graph;
    public final NgSets ng;
    public final SolverRun run;
    public final long maxLabels;
    public boolean checksLoad;
    public long exactWork = Long.MAX_VALUE;
    public long totalWork;

    /** The lower, the sooner this graph is searched. */
    public double promise;

    private double halfway;

    public BidirectionalLabelling(PathGraph graph, NgSets ng, SolverRun run) {
        this.graph = graph;
        this.ng = ng;
        this.run = run;
        checksLoad = !graph.loadRarelyBinds;
        halfway = run.option(Techniques.BIDIRECTIONAL) ? (graph.departure + graph.usualEnd) / 2 : graph.horizon;
        maxLabels = Math.min(4_000_000, Runtime.getRuntime().maxMemory() / 1500 / run.context.threads());
    }

    public Paths price(BitSet arcs, Duals prices, Pricing.Effort effort, int wanted) {
        boolean quick = effort == Pricing.Effort.QUICK;
        // Where the exact search has been about as cheap as this heuristic, it takes its place.
        long cheap = quick ? AS_CHEAP_AS_QUICK : AS_CHEAP_AS_THOROUGH;
        boolean exact = effort == Pricing.Effort.EXACT || exactWork < cheap;
        PricedGraph view = exact
                ? exactView(arcs, prices)
                : new PricedGraph(
                        graph,
                        cheapest(arcs, prices, quick ? QUICK_ARCS : THOROUGH_ARCS),
                        ng,
                        prices,
                        graph.usualEnd,
                        true);
        double meeting = Math.min(halfway, view.close[view.terminal]);
        int buckets = exact ? EXACT_BUCKETS : QUICK_BUCKETS;
        DirectedLabelling forward = new DirectedLabelling(new LabelStore(view, meeting, buckets));
        DirectedLabelling backward = new DirectedLabelling(new LabelStore(view.reversed(), meeting, buckets));
        // With shipments, a cheap label is often one that has much left to deliver, so only the arcs are thinned out.
        if (!exact && graph.rules.shipments == null) {
            forward.perBucket = quick ? 1 : 3;
            backward.perBucket = forward.perBucket;
        }
        long limit = effort == Pricing.Effort.EXACT || !exact ? maxLabels : 4 * cheap;
        if (!exact && graph.rules.shipments != null) limit = Math.min(limit, 50 * cheap);
        boolean complete = backward.run(limit, run::shouldStop);
        if (exact
                && complete
                && backward.count + Math.min(exactWork, maxLabels) > WORTH_BOUNDING
                && run.option(Techniques.COMPLETION_BOUNDS)) {
            forward.bounds = new CompletionBounds(view, backward.labels);
        }
        complete &= forward.run(limit, run::shouldStop);
        List<Join> joins = join(forward.labels, backward.labels, forward.bounds, wanted);
        totalWork += forward.count + backward.count;
        if (exact) {
            exactWork = forward.count + backward.count;
            balance(forward.count, backward.count);
        }
        return new Paths(
                joins.stream()
                        .map(join -> column(join, forward.labels, backward.labels))
                        .toList(),
                joins.isEmpty() ? 0 : joins.get(0).reducedCost,
                exact && complete && !run.shouldStop(),
                forward.count + backward.count);
    }

    public PricedGraph exactView(BitSet arcs, Duals prices) {
        return new PricedGraph(graph, arcs, ng, prices, graph.horizon, checksLoad);
    }

    public LabelStore newLabels(PricedGraph view) {
        return new LabelStore(view, halfway, EXACT_BUCKETS);
    }

    /** The arcs at the terminal, and each stop's few cheapest that a path of the usual length can take. */
    private BitSet cheapest(BitSet arcs, Duals prices, int count) {
        int stops = graph.stops;
        double[] prize = new double[stops];
        for (int stop = 0; stop < stops; stop++) {
            boolean near = !(graph.departure + graph.time(stops, stop) + graph.time(stop, stops) > graph.usualEnd)
                    || !Double.isFinite(graph.time(stops, stop) + graph.time(stop, stops));
            prize[stop] = near ? prices.visit(graph.index, stop) : Double.NaN;
        }
        BitSet kept = new BitSet(arcs.length());
        int[] best = new int[count];
        double[] costs = new double[count];
        for (int from = 0; from < stops; from++) {
            if (Double.isNaN(prize[from])) continue;
            int base = from * (stops + 1);
            kept.set(base + stops, arcs.get(base + stops));
            kept.set(stops * (stops + 1) + from, arcs.get(stops * (stops + 1) + from));
            int size = 0;
            for (int bit = arcs.nextSetBit(base); bit >= 0 && bit < base + stops; bit = arcs.nextSetBit(bit + 1)) {
                int to = bit - base;
                double time = graph.time(from, to) - graph.service[from] + graph.service[to];
                double cost = graph.cost(from, to) + graph.timeCost * time - prices.leg(from, to) - prize[to];
                if (Double.isNaN(cost) || (size == count && cost >= costs[count - 1])) continue;
                int at = size < count ? size++ : count - 1;
                for (; at > 0 && costs[at - 1] > cost; at--) {
                    costs[at] = costs[at - 1];
                    best[at] = best[at - 1];
                }
                costs[at] = cost;
                best[at] = bit;
            }
            for (int at = 0; at < size; at++) kept.set(best[at]);
            Shipments shipments = graph.rules.shipments;
            if (shipments != null && shipments.at(from) >= 0) {
                int direct = base + shipments.first(shipments.at(from), false);
                kept.set(direct, arcs.get(direct));
            }
        }
        return kept;
    }

    /** Each path is found once: on the arc where it passes the halfway point, or at its end. */
    private List<Join> join(LabelStore forward, LabelStore backward, @Nullable CompletionBounds bounds, int wanted) {
        PriorityQueue<Join> best = new PriorityQueue<>(Comparator.comparingDouble(join -> -join.reducedCost));
        PricedGraph view = forward.view;
        Label from = view.newLabel();
        Label crossed = view.newLabel();
        double limit = 0;
        for (NodeLabels set : forward.sets) {
            for (int index = set.size - 1; index >= 0; index--) {
                if ((index & 1023) == 1023 && run.shouldStop()) return List.of();
                set.read(index, from);
                for (int arc = view.first[set.node]; arc < view.first[set.node + 1]; arc++) {
                    int to = view.head[arc];
                    if (to != view.terminal) {
                        double arrival = view.arrival(from, arc);
                        if (arrival <= forward.halfway) continue;
                        double rest = bounds == null ? backward.sets[to].minKey() : bounds.of(to, arrival);
                        if (from.cost + view.cost[arc] + rest >= limit) continue;
                    }
                    if (!forward.resources.allows(from, arc)) continue;
                    forward.resources.cross(from, arc, crossed);
                    double value = backward.join(crossed, limit, false);
                    if (value >= limit) continue;
                    best.add(new Join(value, set.node, index, to, backward.joined));
                    if (best.size() > wanted) best.remove();
                    if (best.size() == wanted) limit = best.element().reducedCost;
                }
            }
        }
        return best.stream()
                .sorted(Comparator.comparingDouble(Join::reducedCost))
                .toList();
    }

    private Column column(Join join, LabelStore forward, LabelStore backward) {
        int[] front = forward.trace(join.node, join.index);
        int[] back = backward.trace(join.otherNode, join.otherIndex);
        int[] path = new int[front.length + back.length];
        Arrays.setAll(path, at -> at < front.length ? front[front.length - 1 - at] : back[at - front.length]);
        return graph.column(path);
    }

    private void balance(long forward, long backward) {
        if (!run.option(Techniques.BIDIRECTIONAL)) return;
        double imbalance = (double) (backward - forward) / (backward + forward + 50);
        halfway += 0.1 * imbalance * (graph.usualEnd - graph.departure);
        halfway = Math.max(graph.departure, Math.min(graph.usualEnd, halfway));
    }
}
