package io.lastmile.colgen.traffic;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.graph.ArcSet;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.labelling.BidirectionalLabelling;
import io.lastmile.colgen.master.Duals;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Prices one graph's paths under traffic, where a path's cost depends on when it is driven. It labels from both ends up to a
 * halfway time, with a label for each linear piece of that cost (Dabia et al. 2013; Lera-Romero, Miranda Bront and
 * Soulignac 2020).
 */
public final class TrafficPricing {
    private static final int QUICK_ARCS = 10;
    private static final int THOROUGH_ARCS = 7;
    private static final double THOROUGH_CUT_WEIGHT = 0.5;

    /** Where the last exact search needed fewer pieces, no heuristic one is tried. */
    private static final long CHEAP = 600;

    private record Both(PieceLabelling forward, PieceLabelling backward, double halfway, boolean isComplete) {
        long work() {
            return forward.settled + backward.settled;
        }
    }

    private record Path(Piece head, Piece tail, double cost) {}

    /** It has the graph's ng-sets and work so far. */
    private final BidirectionalLabelling state;

    private final PathGraph graph;
    private final SolverRun run;
    private final TrafficLegs forward;
    private final TrafficLegs backward;
    private final double horizon;
    private double halfway;

    public TrafficPricing(BidirectionalLabelling state) {
        this.state = state;
        graph = state.graph;
        run = state.run;
        forward = new TrafficLegs(graph, true);
        backward = new TrafficLegs(graph, false);
        horizon = Objects.requireNonNull(graph.rules.traffic).horizon();
        halfway = Math.min(horizon, graph.usualEnd) / 2;
    }

    public BidirectionalLabelling.Paths price(
            ArcSet arcs, Duals prices, Pricing.Effort effort, int wanted, boolean alone) {
        boolean isExact = effort == Pricing.Effort.EXACT || state.exactWork < CHEAP;
        boolean isQuick = effort == Pricing.Effort.QUICK;
        Both both = isExact
                ? label(arcs.members(), prices, 1, Math.min(state.maxLabels, run.labelLimit), alone, run::shouldStop)
                : label(
                        promising(arcs, prices, isQuick ? QUICK_ARCS : THOROUGH_ARCS),
                        prices,
                        isQuick ? 0 : THOROUGH_CUT_WEIGHT,
                        state.maxLabels / 40,
                        alone,
                        run::shouldStop);
        List<Path> paths = cheapest(both, wanted);
        if (isExact) state.exactWork = both.work();
        state.lastWork = both.work();
        state.totalWork += both.work();
        balance(both);
        // The pay up to the horizon is part of each cost, and cancels only in the sum.
        double least = (paths.isEmpty() ? 0 : paths.get(0).cost) - Duals.roundingError(forward.rate * horizon, 1);
        return new BidirectionalLabelling.Paths(
                paths.stream()
                        .map(path -> graph.column(stops(path)))
                        .filter(column -> Double.isFinite(column.cost))
                        .distinct()
                        .toList(),
                least,
                isExact && both.isComplete && !run.shouldStop(),
                Math.max(1, both.work()));
    }

    /** The arcs of good paths, those of the terminal, and the cheapest out of and into each stop. */
    private BitSet promising(ArcSet arcs, Duals prices, int count) {
        int nodes = graph.stops + 1;
        BitSet kept = (BitSet) state.promising.among(arcs, prices, 1).members().clone();
        IntToDoubleFunction cost = arc -> {
            int from = arc / nodes;
            int to = arc % nodes;
            double idle = Math.max(graph.time(from, to), graph.open(to) - graph.close(from));
            return PieceLabelling.reducedCost(graph, prices, from, to) + forward.rate * idle;
        };
        for (int node = 0; node < graph.stops; node++) {
            int stop = node;
            for (IntUnaryOperator arc :
                    List.<IntUnaryOperator>of(to -> stop * nodes + to, from -> from * nodes + stop)) {
                IntStream.range(0, graph.stops)
                        .map(arc)
                        .filter(arcs.members()::get)
                        .boxed()
                        .sorted(Comparator.comparingDouble(cost::applyAsDouble))
                        .limit(count)
                        .forEach(kept::set);
                kept.set(arc.applyAsInt(graph.stops), arcs.members().get(arc.applyAsInt(graph.stops)));
            }
        }
        return kept;
    }

    private Both label(
            BitSet arcs, Duals prices, double cutWeight, long maxPieces, boolean alone, BooleanSupplier giveUp) {
        double middle = run.option(Techniques.BIDIRECTIONAL) ? halfway : horizon;
        PieceLabelling ahead = new PieceLabelling(forward, arcs, state.ng, prices, state.checksLoad, cutWeight);
        PieceLabelling back = new PieceLabelling(backward, arcs, state.ng, prices, state.checksLoad, cutWeight);
        AtomicBoolean failed = new AtomicBoolean();
        Consumer<Boolean> direction = isForward -> {
            BooleanSupplier stops = () -> failed.get() || giveUp.getAsBoolean();
            if (!(isForward ? ahead.run(middle, maxPieces, stops) : back.run(-middle, maxPieces, stops)))
                failed.set(true);
        };
        if (alone && state.lastWork > CHEAP && run.option(Techniques.PARALLEL)) {
            run.inParallel(List.of(true, false), direction);
        } else {
            List.of(true, false).forEach(direction);
        }
        return new Both(ahead, back, middle, !failed.get());
    }

    private void balance(Both both) {
        double excess = (both.forward.settled - both.backward.settled) / (both.work() + 1.0);
        if (both.isComplete) halfway = Math.min(horizon, halfway * (1 - 0.08 * excess));
    }

    /** Those with a negative reduced cost, the cheapest first. */
    private List<Path> cheapest(Both both, int wanted) {
        PriorityQueue<Path> best = new PriorityQueue<>(Comparator.comparingDouble(path -> -path.cost));
        PieceLabelling.Joins joins = new PieceLabelling.Joins() {
            private double limit;

            @Override
            public double limit() {
                return limit;
            }

            @Override
            public boolean found(Piece own, Piece other, double cost) {
                best.add(new Path(own, other, cost));
                // A path comes once for each of its pieces.
                if (best.size() > 2 * wanted) limit = best.remove().cost;
                return true;
            }
        };
        both.forward.join(both.halfway, both.backward, joins, run::shouldStop);
        return best.stream().sorted(Comparator.comparingDouble(Path::cost)).toList();
    }

    private int[] stops(Path path) {
        Deque<Integer> stops = new ArrayDeque<>();
        for (Piece piece = path.head; piece.parent != null; piece = piece.parent) stops.addFirst(piece.node);
        for (Piece piece = path.tail; piece.parent != null; piece = piece.parent) stops.addLast(piece.node);
        return stops.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The arcs of the paths whose reduced cost is below the gap; empty where it has given up. */
    public Optional<ArcSet> arcsBelow(ArcSet arcs, Duals prices, double gap, BooleanSupplier giveUp) {
        long maxPieces = Math.min(state.maxLabels, 5_000 + 6 * Math.min(state.exactWork, state.maxLabels));
        double limit = gap + Duals.roundingError(forward.rate * horizon, graph.stops);
        Both both = label(arcs.members(), prices, 1, maxPieces, true, giveUp);
        BitSet used = new BitSet();
        boolean isComplete = both.isComplete
                && both.forward.markBeyond(both.halfway, both.backward, limit, used, maxPieces, giveUp)
                && both.backward.markBeyond(-both.halfway, both.forward, limit, used, maxPieces, giveUp);
        return isComplete ? Optional.of(new ArcSet(used)) : Optional.empty();
    }
}
