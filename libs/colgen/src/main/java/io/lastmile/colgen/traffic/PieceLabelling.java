package io.lastmile.colgen.traffic;

import io.lastmile.colgen.graph.NgSets;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.rankone.RankOneCharges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Labelling under traffic in one direction, up to a time. For one thread. */
final class PieceLabelling {
    /** Hears of each path that a piece makes with one of the other direction. */
    interface Joins {
        /** Only paths below this are of interest. */
        double limit();

        /** Gives whether it wants more paths that take this piece along this arc. */
        boolean found(Piece own, Piece other, double cost);
    }

    final PieceStore[] stores;
    long settled;

    private final TrafficLegs legs;
    private final NgSets ng;
    private final RankOneCharges charges;
    private final double tie;
    private final double cutWeight;
    private final double[] capacity;
    private final int terminal;

    /** By node and arc: its head, its reduced cost, the least time that it takes, and the last time at which it may be taken. */
    private final int[][] heads;

    private final double[][] costs;
    private final double[][] quickest;
    private final double[][] lastStarts;
    private PieceQueue open = new PieceQueue(0, 0);

    /** The pieces as they were extended, for the joins. */
    private final List<Piece> done = new ArrayList<>();

    /**
     * @param cutWeight 1 for an exact search. Below that, dominance heeds only this share of the cuts' charges, and at 0
     *     neither those nor loads nor cycles
     */
    PieceLabelling(TrafficLegs legs, BitSet arcs, NgSets ng, Duals prices, boolean checksLoad, double cutWeight) {
        this.legs = legs;
        this.ng = ng;
        this.cutWeight = cutWeight;
        PathGraph graph = legs.graph;
        terminal = graph.stops;
        charges = prices.charges();
        tie = prices.tie();
        capacity = checksLoad ? graph.capacity : new double[0];
        stores = Stream.generate(PieceStore::new).limit(terminal + 1L).toArray(PieceStore[]::new);
        heads = new int[terminal + 1][];
        costs = new double[terminal + 1][];
        quickest = new double[terminal + 1][];
        lastStarts = new double[terminal + 1][];
        for (int node = 0; node <= terminal; node++) {
            int from = node;
            heads[from] = IntStream.rangeClosed(0, terminal)
                    .filter(to -> arcs.get(arc(from, to)))
                    .toArray();
            quickest[from] = Arrays.stream(heads[from])
                    .mapToDouble(to -> legs.quickest(from, to))
                    .toArray();
            lastStarts[from] = Arrays.stream(heads[from])
                    .mapToDouble(to -> legs.closes(to) - legs.quickest(from, to))
                    .toArray();
            costs[from] = Arrays.stream(heads[from])
                    .mapToDouble(to ->
                            legs.forward ? reducedCost(graph, prices, from, to) : reducedCost(graph, prices, to, from))
                    .toArray();
        }
        Piece root = legs.root(new double[capacity.length], new long[charges.words]);
        stores[terminal].add(root, 0);
        done.add(root);
    }

    /** Without the pay for time. Each end gives half of its prize, so that both directions agree. */
    static double reducedCost(PathGraph graph, Duals prices, int from, int to) {
        double legPrice =
                prices.leg(graph.index, from, to) + (from == graph.stops ? prices.firstLeg(graph.index, to) : 0);
        return graph.cost(from, to) - legPrice - (prize(graph, prices, from) + prize(graph, prices, to)) / 2;
    }

    private static double prize(PathGraph graph, Duals prices, int node) {
        return node == graph.stops ? prices.path(graph.index) : prices.visit(graph.index, node);
    }

    /** As the graph numbers it, whichever way it is taken here. */
    int arc(int from, int to) {
        return legs.forward ? from * (terminal + 1) + to : to * (terminal + 1) + from;
    }

    /** Makes all undominated pieces up to a time. False where it has given up. */
    boolean run(double until, long maxPieces, BooleanSupplier giveUp) {
        open = new PieceQueue(done.get(0).first, until);
        Consumer<Piece> extension = piece -> extend(piece, until, (crossed, to) -> {
            if (to == terminal || crossed.first > until) return;
            crossed.last = Math.min(crossed.last, until);
            offer(crossed, to);
        });
        extension.accept(done.get(0));
        boolean isComplete = settle(extension, maxPieces, giveUp);
        for (PieceStore store : stores) store.sort(legs.rate);
        return isComplete;
    }

    private boolean settle(Consumer<Piece> extension, long maxPieces, BooleanSupplier giveUp) {
        Predicate<Piece> isUndominated = piece -> stores[piece.node].trim(piece, charges, cutWeight, tie);
        for (int pops = 0; ; pops++) {
            if (settled + open.size() / 8 > maxPieces || (pops % 256 == 0 && giveUp.getAsBoolean())) return false;
            Piece piece = open.poll(isUndominated);
            if (piece == null) return true;
            if (!isUndominated.test(piece)) continue;
            stores[piece.node].add(piece, cutWeight == 0 ? 0 : piece.memory);
            done.add(piece);
            settled++;
            extension.accept(piece);
        }
    }

    /** Takes a piece that has reached a node, and has not served it yet. It may change the piece, but not keep it. */
    private interface Arrival {
        void at(Piece crossed, int to);
    }

    /** Along each arc on which it may arrive by a time. */
    private void extend(Piece piece, double until, Arrival arrival) {
        int from = piece.node;
        long[] cuts = new long[charges.words];
        for (int index = 0; index < heads[from].length; index++) {
            int to = heads[from][index];
            if (piece.first > lastStarts[from][index] || piece.first + quickest[from][index] > until) continue;
            if (ng.remembers(from, piece.memory, to)
                    || !fits(piece.load, legs.graph.load, to * legs.graph.capacity.length)) continue;
            int leg = legs.forward ? charges.leg(from, to) : charges.leg(to, from);
            for (int word = 0; word < cuts.length; word++)
                cuts[word] = piece.cuts[word] & charges.remembered(leg, word);
            Piece crossed = new Piece(piece, to, ng.carry(from, piece.memory, to), piece.load, cuts);
            double arcCost = costs[from][index];
            legs.cross(
                    piece,
                    to,
                    (first, last, cost, slope) -> arrival.at(crossed.over(first, last, cost + arcCost, slope), to));
        }
    }

    private boolean fits(double[] load, double[] more, int offset) {
        for (int d = 0; d < capacity.length; d++) {
            if (load[d] + more[offset + d] > capacity[d]) return false;
        }
        return true;
    }

    /** Serves the stop. */
    private void offer(Piece crossed, int stop) {
        double[] load = crossed.load.length == 0 ? crossed.load : crossed.load.clone();
        for (int d = 0; d < load.length; d++) load[d] += legs.graph.load[stop * load.length + d];
        long[] cuts = crossed.cuts.length == 0 ? crossed.cuts : crossed.cuts.clone();
        double cost = crossed.cost + charges.visit(cuts, stop, legs.forward);
        Piece piece = new Piece(crossed.parent, stop, crossed.memory | 1, load, cuts)
                .over(crossed.first, crossed.last, cost, crossed.slope);
        if (stores[stop].trim(piece, charges, cutWeight, tie)) open.add(piece);
    }

    /** Joins its pieces with the other direction's, along the arcs that lead beyond a time or to the terminal. */
    void join(double beyond, PieceLabelling other, Joins joins, BooleanSupplier giveUp) {
        Arrival joining = (crossed, to) -> {
            if (to == terminal || crossed.last >= beyond) join(crossed, other.stores[to], joins);
        };
        for (int at = 0; at < done.size() && !(at % 256 == 0 && giveUp.getAsBoolean()); at++)
            extend(done.get(at), Double.POSITIVE_INFINITY, joining);
    }

    /** Gives whether it has found a path. */
    private boolean join(Piece crossed, PieceStore store, Joins joins) {
        double least = crossed.leastWithPay(legs.rate);
        boolean any = false;
        for (int rank = 0; rank < store.sorted() && least + store.leastWithPay(rank) < joins.limit(); rank++) {
            Piece other = store.piece(rank);
            if ((crossed.memory & other.memory) != 0 || !fits(crossed.load, other.load, 0)) continue;
            double cost = crossed.joinedWith(other);
            for (int word = 0; word < crossed.cuts.length && cost < joins.limit(); word++)
                cost += charges.sum(crossed.cuts[word] & other.cuts[word], word);
            if (cost >= joins.limit()) continue;
            any = true;
            if (!joins.found(Objects.requireNonNull(crossed.parent), other, cost)) break;
        }
        return any;
    }

    /**
     * Goes on beyond the time up to which it has run, with the pieces that the other direction can complete below a cost.
     * It marks their arcs. False where it has given up.
     */
    boolean markBeyond(
            double beyond, PieceLabelling other, double gap, BitSet used, long maxPieces, BooleanSupplier giveUp) {
        Joins marking = new Joins() {
            @Override
            public double limit() {
                return gap;
            }

            @Override
            public boolean found(Piece own, Piece completion, double cost) {
                used.set(arc(own.node, completion.node));
                return false;
            }
        };
        open = new PieceQueue(beyond, legs.closes(terminal));
        Consumer<Piece> extension = piece -> extend(piece, Double.POSITIVE_INFINITY, (crossed, to) -> {
            // A path with slack passes an arc before the halfway time from either side, so every arc is tried.
            if (!join(crossed, other.stores[to], marking) || to == terminal || crossed.last < beyond) return;
            if (crossed.first < beyond) crossed.over(beyond, crossed.last, crossed.costAt(beyond), crossed.slope);
            offer(crossed, to);
        });
        List.copyOf(done).forEach(extension);
        return settle(extension, maxPieces, giveUp);
    }
}
