package io.lastmile.colgen.pricing;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.graph.ArcSet;
import io.lastmile.colgen.graph.NgSets;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.labelling.BidirectionalLabelling;
import io.lastmile.colgen.labelling.BidirectionalLabelling.Paths;
import io.lastmile.colgen.labelling.SharedPass;
import io.lastmile.colgen.labelling.Workspace;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Pricing over a list of links and one subproblem per graph, the graphs in parallel. */
public final class PathPricing implements Pricing {
    private static final int COLUMNS_PER_SEARCH = 120;
    private static final int BATCH = 8;
    private static final int ENOUGH_GRAPHS = 4;
    private static final int ENOUGH_WORK = 3000;
    private static final int WHOLE_EVERY = 6;
    private static final int BYTES_PER_ARC = 80;

    private final SolverRun run;
    private final int stops;
    private final int maxPaths;
    private final List<BidirectionalLabelling> labellings;
    private final List<SharedPass> sharedPasses;
    private final List<Subproblem> subproblems;
    private final List<Column> links;
    private @Nullable Set<Column> linkSet;
    private @Nullable List<Column> all;
    private boolean lists = true;
    private int exactSearches;

    /**
     * Finishes the graphs, which must be in the order of their indices.
     *
     * @param links in a plan, at most one of them leads into each node
     * @param maxPaths the most paths of all graphs together in a plan
     */
    public PathPricing(SolverRun run, int stops, List<PathGraph> graphs, NgSets ng, List<Column> links, int maxPaths) {
        this(run, stops, maxPaths, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), links);
        Workspace.Pool workspaces = new Workspace.Pool();
        boolean keepsViews = (double) BYTES_PER_ARC * graphs.size() * stops * stops
                < Runtime.getRuntime().maxMemory() / 20.0;
        for (PathGraph graph : graphs) {
            BitSet arcs = graph.finish();
            BidirectionalLabelling labelling = new BidirectionalLabelling(graph, ng, run, workspaces, keepsViews);
            labellings.add(labelling);
            ArcSubproblem paths = new ArcSubproblem(labelling, new ArcSet(arcs));
            subproblems.add(
                    arcs.isEmpty()
                            ? new PathPool(List.of())
                            : graph.rules.traffic == null ? paths : new TrafficSubproblem(labelling, paths));
        }
        if (run.option(Techniques.SHARED_PASS)) sharedPasses.addAll(SharedPass.among(graphs, ng, run, workspaces));
    }

    private PathPricing(
            SolverRun run,
            int stops,
            int maxPaths,
            List<BidirectionalLabelling> labellings,
            List<SharedPass> sharedPasses,
            List<Subproblem> subproblems,
            List<Column> links) {
        this.run = run;
        this.stops = stops;
        this.maxPaths = maxPaths;
        this.labellings = labellings;
        this.sharedPasses = sharedPasses;
        this.subproblems = subproblems;
        this.links = links;
    }

    @Override
    public Found price(Duals prices, Effort effort, double tolerance) {
        Paths[] found = search(prices, effort, tolerance);
        List<Column> columns = new ArrayList<>();
        List<Solution.Entry> cheapest = new ArrayList<>();
        double shortfall = priceLinks(prices, tolerance, columns, cheapest);
        List<Integer> byReducedCost = IntStream.range(0, found.length)
                .boxed()
                .sorted(Comparator.comparingDouble(graph -> found[graph].least()))
                .toList();
        int room = maxPaths;
        for (int graph : byReducedCost) {
            if (found[graph].columns().isEmpty()) continue;
            int copies = Math.min(room, labellings.get(graph).graph.copies);
            room -= copies;
            shortfall += copies * found[graph].least();
            cheapest.add(new Solution.Entry(found[graph].columns().get(0), copies));
            columns.addAll(found[graph].columns());
            for (Column path : found[graph].columns()) {
                labellings.get(graph).graph.variants.apply(path).stream()
                        .filter(variant -> prices.reducedCost(variant) < found[graph].least() / 2 && allows(variant))
                        .min(Comparator.comparingDouble(prices::reducedCost))
                        .ifPresent(columns::add);
            }
        }
        // The keys of labels hold the cost of time up to where the two directions meet.
        for (BidirectionalLabelling labelling : labellings) {
            PathGraph graph = labelling.graph;
            shortfall -= Duals.roundingError(graph.copies * graph.timeCost * graph.usualEnd, 1);
        }
        boolean exact = Arrays.stream(found).allMatch(Paths::exact);
        long work = Arrays.stream(found).mapToLong(Paths::work).sum();
        boolean overflowed =
                effort == Effort.EXACT && Arrays.stream(found).anyMatch(paths -> !paths.exact() && paths.work() > 0);
        return new Found(columns, cheapest, shortfall, exact, work, overflowed);
    }

    /**
     * Partial pricing: a few graphs with good paths are enough to go on with, so the graphs are searched in batches,
     * the most promising first. Every few exact searches cover all graphs, for the bound.
     */
    private Paths[] search(Duals prices, Effort effort, double tolerance) {
        Paths[] found = new Paths[subproblems.size()];
        Arrays.fill(found, new Paths(List.of(), 0, false, 0));
        int totalCopies = labellings.stream()
                .mapToInt(labelling -> labelling.graph.copies)
                .sum();
        sharedPasses.forEach(pass -> share(pass, prices, found));
        List<Integer> order = IntStream.range(0, found.length)
                .filter(graph -> !found[graph].exact())
                .boxed()
                .sorted(Comparator.comparingDouble(graph -> labellings.get(graph).promise))
                .toList();
        boolean whole = effort == Effort.EXACT && ++exactSearches % WHOLE_EVERY == 1;
        long work = 0;
        int fruitful = 0;
        for (int done = 0;
                done < order.size() && (whole || fruitful < ENOUGH_GRAPHS || work < ENOUGH_WORK);
                done += BATCH) {
            List<Integer> batch = order.subList(done, Math.min(order.size(), done + BATCH));
            shareOut(batch, (graph, alone) -> {
                int share = Math.max(COLUMNS_PER_SEARCH, stops)
                        * labellings.get(graph).graph.copies
                        / Math.max(1, totalCopies);
                found[graph] = subproblems.get(graph).price(prices, effort, Math.max(8, share), alone);
            });
            for (int graph : batch) {
                work += found[graph].work();
                if (found[graph].least() < -tolerance) fruitful++;
            }
        }
        for (int graph = 0; graph < found.length; graph++) {
            // A graph that was passed over moves up, and one that was just searched has to wait its turn.
            BidirectionalLabelling labelling = labellings.get(graph);
            boolean searched = found[graph].exact() || found[graph].work() > 0;
            labelling.promise = searched ? (found[graph].least() < -tolerance ? 0 : 3) : labelling.promise - 1;
        }
        return found;
    }

    /**
     * Prices several graphs in one pass. A graph whose cheapest path there takes an arc that fixing has removed from it
     * is left to its own search.
     */
    private void share(SharedPass pass, Duals prices, Paths[] found) {
        Map<PathGraph, ArcSet> arcs = new HashMap<>();
        for (PathGraph graph : pass.graphs) {
            if (subproblems.get(graph.index) instanceof ArcSubproblem labelled) arcs.put(graph, labelled.arcs);
        }
        pass.price(arcs, prices).forEach((graph, paths) -> {
            if (!paths.columns().stream().limit(1).allMatch(this::allows)) return;
            found[graph] = new Paths(
                    paths.columns().stream().filter(this::allows).toList(), paths.least(), true, paths.work());
        });
    }

    private void forEachGraph(IntConsumer action) {
        shareOut(IntStream.range(0, subproblems.size()).boxed().toList(), (graph, alone) -> action.accept(graph));
    }

    /** The dearest searches start first, so that the threads end together. One that outweighs the rest runs alone. */
    private void shareOut(List<Integer> graphs, BiConsumer<Integer, Boolean> action) {
        ToLongFunction<Integer> work =
                graph -> subproblems.get(graph) instanceof PathPool ? 0 : labellings.get(graph).lastWork;
        List<Integer> order = graphs.stream()
                .sorted(Comparator.comparingLong(work).reversed())
                .toList();
        if (order.isEmpty()) return;
        boolean alone = 3 * work.applyAsLong(order.get(0))
                >= 2 * order.stream().mapToLong(work).sum();
        if (alone) action.accept(order.get(0), true);
        run.inParallel(order.subList(alone ? 1 : 0, order.size()), graph -> action.accept(graph, false));
    }

    private double priceLinks(Duals prices, double tolerance, List<Column> columns, List<Solution.Entry> cheapest) {
        double[] least = new double[stops + 1];
        Column[] best = new Column[stops + 1];
        for (Column link : links) {
            double value = prices.reducedCost(link);
            if (value >= least[link.to()]) continue;
            least[link.to()] = value;
            best[link.to()] = link;
            if (value < -tolerance) columns.add(link);
        }
        Arrays.stream(best).filter(Objects::nonNull).forEach(link -> cheapest.add(new Solution.Entry(link, 1)));
        return Arrays.stream(least).sum();
    }

    @Override
    public void focusOn(List<Column> columns) {
        labellings.forEach(labelling -> labelling.promising.forget());
        for (Column column : columns) {
            if (!column.isLink()) labellings.get(column.graph).promising.add(column);
        }
    }

    @Override
    public boolean allows(Column column) {
        if (!column.isLink()) return subproblems.get(column.graph).allows(column);
        if (linkSet == null) linkSet = new HashSet<>(links);
        return linkSet.contains(column);
    }

    @Override
    public Optional<Column> mended(Column column) {
        if (column.isLink()) return Optional.of(column);
        PathGraph graph = labellings.get(column.graph).graph;
        int[] once = labellings.get(column.graph).ng.withoutCycles(column.stops);
        if (!graph.isFeasible(once)) return Optional.empty();
        return Optional.of(once.length == column.stops.length ? column : graph.column(once));
    }

    @Override
    public boolean tighten(Solution solution) {
        boolean tightened = false;
        for (Solution.Entry entry : solution.entries()) {
            Column column = entry.column();
            if (column.isLink()) continue;
            BidirectionalLabelling labelling = labellings.get(column.graph);
            if (!labelling.checksLoad && !labelling.graph.fits(column.stops)) {
                labelling.checksLoad = true;
                tightened = true;
            }
            if (run.option(Techniques.NG_GROWTH) && labelling.exactWork < labelling.maxLabels / 8) {
                tightened |= labelling.ng.allows(column.stops) && labelling.ng.forbidCycles(column.stops);
            }
        }
        return tightened;
    }

    @Override
    public Pricing reduce(Duals prices, double gap, Duals branchMarks) {
        long labelled =
                subproblems.stream().filter(ArcSubproblem.class::isInstance).count();
        int maxListed = !lists ? 0 : (int) (run.option(Techniques.ENUMERATION) / Math.max(1, labelled));
        Subproblem[] reduced = new Subproblem[subproblems.size()];
        // A wide gap makes this far dearer than pricing, and then it removes little.
        long deadline = System.nanoTime() + (long) (1e9 * (0.25 + 0.2 * run.essentialSeconds()));
        BooleanSupplier giveUp = () -> run.shouldStop() || System.nanoTime() - deadline > 0;
        forEachGraph(
                graph -> reduced[graph] = subproblems.get(graph).reduce(prices, gap, branchMarks, maxListed, giveUp));
        List<Column> kept = run.option(Techniques.FIXING)
                ? links.stream().filter(link -> prices.reducedCost(link) < gap).toList()
                : links;
        return with(List.of(reduced), kept, lists);
    }

    private PathPricing with(List<Subproblem> newSubproblems, List<Column> newLinks, boolean newLists) {
        PathPricing changed = new PathPricing(run, stops, maxPaths, labellings, sharedPasses, newSubproblems, newLinks);
        changed.lists = newLists;
        return changed;
    }

    /** The same, but {@link #reduce} only removes arcs and leaves the listing to {@link #list}. */
    public PathPricing withoutListing() {
        return with(subproblems, links, false);
    }

    /** Pricing over just these columns. */
    public PathPricing over(List<Column> columns) {
        List<Subproblem> listed = IntStream.range(0, subproblems.size())
                .<Subproblem>mapToObj(graph -> new PathPool(
                        columns.stream().filter(column -> column.graph == graph).toList()))
                .toList();
        return with(listed, columns.stream().filter(Column::isLink).toList(), true);
    }

    /**
     * All links, and all paths with a reduced cost below the gap. Empty where there are too many for the cap or for memory.
     *
     * @param state what the paths of each graph start with
     * @param stateBytes the size of one state
     */
    public Optional<List<Column>> list(
            Duals prices, double gap, IntFunction<PathState> state, int maxColumns, long stateBytes) {
        long maxLabels = Runtime.getRuntime().maxMemory() / 2 / (400 + stateBytes / 2);
        Map<Integer, List<Column>> found = new ConcurrentHashMap<>();
        AtomicBoolean failed = new AtomicBoolean();
        forEachGraph(graph -> {
            if (failed.get() || !(subproblems.get(graph) instanceof ArcSubproblem labelled)) return;
            labelled.list(prices, gap, state.apply(graph), maxColumns, maxLabels)
                    .ifPresentOrElse(paths -> found.put(graph, paths), () -> failed.set(true));
        });
        List<Column> columns = new ArrayList<>(links);
        new TreeMap<>(found).values().forEach(columns::addAll);
        return failed.get() || columns.size() - links.size() > maxColumns ? Optional.empty() : Optional.of(columns);
    }

    @Override
    public Optional<List<Column>> enumerated() {
        if (all == null && subproblems.stream().allMatch(PathPool.class::isInstance)) {
            List<Column> columns = new ArrayList<>(links);
            subproblems.forEach(subproblem -> columns.addAll(((PathPool) subproblem).columns));
            all = columns;
        }
        return Optional.ofNullable(all);
    }
}
