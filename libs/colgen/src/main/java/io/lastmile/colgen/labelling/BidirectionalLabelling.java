package io.lastmile.colgen.labelling;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.generation.Pricing.Effort;
import io.lastmile.colgen.graph.ArcSet;
import io.lastmile.colgen.graph.DirectedArcs;
import io.lastmile.colgen.graph.Lead;
import io.lastmile.colgen.graph.NgSets;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Bidirectional labelling over the ng-routes of one graph (Righini and Salani 2006; Sadykov, Uchoa and Pessoa 2021),
 * with what it has learnt on the way: where the two directions should meet, and how dear an exact search is. A result that
 * is marked exact has the least reduced cost of all ng-routes.
 */
public final class BidirectionalLabelling {
    private static final long WORTH_TWO_THREADS = 1500;
    private static final long LABELS_PER_STOP_FOR_BOUNDS = 100;

    /** Paths of negative reduced cost, cheapest first, and the least reduced cost, at most 0. */
    public record Paths(List<Column> columns, double least, boolean exact, long work) {}

    /**
     * The settings of a heuristic or exact search.
     *
     * @param cheapArcs how many of each stop's cheapest arcs it keeps, beside those of good paths; 0 for all
     * @param perBucket see {@link DirectedLabelling#perBucket}
     * @param cutWeight see {@link PricedGraph#cutWeight}
     * @param labels where the last exact search needed fewer labels, an exact search is run instead
     */
    private record Search(int cheapArcs, int buckets, int perBucket, double cutWeight, long labels) {
        static final Search QUICK = new Search(10, 100, 1, 1, 400);
        static final Search THOROUGH = new Search(5, 100, 8, 0.7, 1500);
        static final Search EXACT = new Search(0, 160, Integer.MAX_VALUE, 1, 0);

        boolean isExact() {
            return cheapArcs == 0;
        }
    }

    /** A set of arcs from both directions. */
    private record Views(ArcSet arcs, DirectedArcs forward, DirectedArcs backward) {
        static Views of(PathGraph graph, ArcSet arcs, double horizon) {
            DirectedArcs forward = DirectedArcs.of(graph, arcs, horizon);
            return new Views(arcs, forward, forward.reversed());
        }
    }

    public final PathGraph graph;
    public final NgSets ng;
    public final SolverRun run;
    public final PromisingArcs promising;
    public final long maxLabels;
    public boolean checksLoad;
    public long exactWork = Long.MAX_VALUE;
    public long lastWork;
    public long totalWork;

    /** The lower, the sooner this graph is searched. */
    public double promise;

    private final Workspace.Pool workspaces;
    private final LeadChoice leads;
    private final boolean keepsViews;
    private @Nullable Views lastViews;

    /** With {@code keepsViews} it holds on to the last arcs in the form that labelling needs, which takes memory. */
    public BidirectionalLabelling(
            PathGraph graph, NgSets ng, SolverRun run, Workspace.Pool workspaces, boolean keepsViews) {
        this.graph = graph;
        this.ng = ng;
        this.run = run;
        this.workspaces = workspaces;
        this.keepsViews = keepsViews;
        promising = new PromisingArcs(graph);
        checksLoad = !graph.loadRarelyBinds;
        leads = new LeadChoice(graph, run);
        maxLabels = Math.min(4_000_000, Runtime.getRuntime().maxMemory() / 1500 / run.context.threads());
    }

    /** With {@code alone}, no other graph needs the threads, and the two directions may run at once. */
    public Paths price(ArcSet arcs, Duals prices, Effort effort, int wanted, boolean alone) {
        Search search =
                effort == Effort.QUICK ? Search.QUICK : effort == Effort.THOROUGH ? Search.THOROUGH : Search.EXACT;
        Lead lead = leads.current(checksLoad);
        if (!search.isExact() && exactWork >= search.labels) {
            Views views = Views.of(graph, promising.among(arcs, prices, search.cheapArcs), graph.usualEnd);
            long limit = graph.rules.shipments == null ? maxLabels : Math.min(maxLabels, 100 * search.labels);
            return search(views, prices, search, lead, limit, wanted, alone);
        }
        long limit = search.isExact() ? Math.min(maxLabels, run.labelLimit) : 4 * search.labels;
        Paths paths = search(views(arcs), prices, Search.EXACT, lead, limit, wanted, alone);
        Lead rival = leads.rival(checksLoad, paths.work).orElse(null);
        if (rival != null) {
            Paths other = search(views(arcs), prices, Search.EXACT, rival, paths.work / 2, wanted, alone);
            if (other.exact && other.work < paths.work) {
                leads.prefer(rival);
                paths = other;
            }
        }
        exactWork = paths.work;
        return paths;
    }

    private Paths search(Views views, Duals prices, Search search, Lead lead, long limit, int wanted, boolean alone) {
        long expected = search.isExact() && exactWork < Long.MAX_VALUE ? exactWork : lastWork;
        try (DirectedLabelling forward = direction(views.forward, prices, search, lead, expected);
                DirectedLabelling backward = direction(views.backward, prices, search, lead, expected)) {
            boolean parallel = alone
                    && expected > WORTH_TWO_THREADS
                    && run.context.threads() > 1
                    && run.option(Techniques.PARALLEL);
            boolean bounded = search.isExact() && !lead.isLoad && run.option(Techniques.COMPLETION_BOUNDS);
            boolean complete = parallel ? atOnce(forward, backward, limit) : inTurn(forward, backward, limit, bounded);
            Joins joins = new Joins(forward.labels, backward.labels, run);
            List<Joins.Join> found = joins.find(wanted, parallel ? run.context.threads() : 1);
            List<Column> columns = found.stream().map(joins::column).toList();
            columns.forEach(promising::add);
            lastWork = forward.count + backward.count;
            totalWork += lastWork;
            if (run.option(Techniques.BIDIRECTIONAL) && (search.isExact() || exactWork == Long.MAX_VALUE))
                lead.balance(forward.count, backward.count);
            return new Paths(
                    columns,
                    found.isEmpty() ? 0 : found.get(0).reducedCost(),
                    search.isExact() && complete && !run.shouldStop(),
                    lastWork);
        }
    }

    private boolean atOnce(DirectedLabelling forward, DirectedLabelling backward, long limit) {
        AtomicBoolean complete = new AtomicBoolean(true);
        run.inParallel(List.of(forward, backward), direction -> {
            if (!direction.run(limit, run::shouldStop)) complete.set(false);
        });
        return complete.get();
    }

    /** Runs the backward direction first, so that its labels give {@link CompletionBounds} for the forward one. */
    private boolean inTurn(DirectedLabelling forward, DirectedLabelling backward, long limit, boolean bounded) {
        boolean complete = backward.run(limit, run::shouldStop);
        // The bounds take a few hundred passes over the arcs, and labelling takes one for each label.
        long labels = exactWork == Long.MAX_VALUE ? backward.count : exactWork;
        if (bounded && complete && labels > LABELS_PER_STOP_FOR_BOUNDS * graph.stops)
            forward.bounds = new CompletionBounds(forward.labels.view, backward.labels);
        return forward.run(limit, run::shouldStop) && complete;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing the arcs would take as long as making the views.
    private Views views(ArcSet arcs) {
        Views views = lastViews != null && lastViews.arcs == arcs ? lastViews : Views.of(graph, arcs, graph.horizon);
        if (keepsViews) lastViews = views;
        return views;
    }

    private DirectedLabelling direction(DirectedArcs arcs, Duals prices, Search search, Lead lead, long expectedWork) {
        PricedGraph view = new PricedGraph(arcs, ng, prices, checksLoad || search.perBucket == 1, lead.isLoad);
        view.cutWeight = search.cutWeight;
        DirectedLabelling direction = new DirectedLabelling(view, workspaces, lead, search.buckets);
        // With shipments, a cheap label is often one that has much left to deliver, so only the arcs are thinned out.
        if (graph.rules.shipments == null) direction.perBucket = perBucket(search);
        if (run.option(Techniques.CEILINGS)) direction.ceilingSteps = expectedWork > 20L * graph.stops ? 128 : 32;
        return direction;
    }

    /** A thorough search grows with the exact one, or it would find ever less of what that finds. */
    private int perBucket(Search search) {
        if (search.perBucket == 1 || exactWork == Long.MAX_VALUE) return search.perBucket;
        return (int) Math.max(search.perBucket, exactWork / graph.stops / search.buckets);
    }

    public PricedGraph exactView(ArcSet arcs, Duals prices) {
        return new PricedGraph(views(arcs).forward, ng, prices, checksLoad, leads.current(checksLoad).isLoad);
    }

    public PathsBelowGap below(ArcSet arcs, Duals prices, double gap, long labelLimit, BooleanSupplier giveUp) {
        Views views = views(arcs);
        Lead lead = leads.current(checksLoad);
        return new PathsBelowGap(
                run,
                direction(views.forward, prices, Search.EXACT, lead, exactWork),
                direction(views.backward, prices, Search.EXACT, lead, exactWork),
                gap,
                labelLimit,
                giveUp);
    }
}
