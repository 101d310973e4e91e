package io.lastmile.colgen.traffic;

import io.lastmile.colgen.rankone.RankOneCharges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The undominated pieces at one node, in groups by their ng memory. */
final class PieceStore {
    /** In the order of their arrival, which is mostly that of falling cost. */
    private static final class Group {
        final int memory;
        Piece[] pieces = new Piece[4];

        /** Side by side for each piece: its least cost, and the least of it and all before it. */
        double[] least = new double[8];

        int size;

        Group(int memory) {
            this.memory = memory;
        }
    }

    private final List<Group> groups = new ArrayList<>();
    private Piece[] byCost = {};
    private double[] costs = {};

    /** A heuristic search puts all into the group of memory 0. */
    void add(Piece piece, int memory) {
        Group group = null;
        for (int at = 0; at < groups.size() && group == null; at++) {
            if (groups.get(at).memory == memory) group = groups.get(at);
        }
        if (group == null) {
            group = new Group(memory);
            groups.add(group);
        }
        int at = group.size++;
        if (at == group.pieces.length) {
            group.pieces = Arrays.copyOf(group.pieces, 2 * at);
            group.least = Arrays.copyOf(group.least, 4 * at);
        }
        group.pieces[at] = piece;
        group.least[2 * at] = piece.costAt(piece.last);
        group.least[2 * at + 1] = at == 0 ? group.least[0] : Math.min(group.least[2 * at], group.least[2 * at - 1]);
    }

    /**
     * Cuts from a piece what the stored ones dominate. False where nothing is left.
     *
     * @param cutWeight below 1, only this share of what the cuts may still charge counts, which is a heuristic
     */
    boolean trim(Piece piece, RankOneCharges charges, double cutWeight, double tie) {
        for (int index = 0; index < groups.size(); index++) {
            Group group = groups.get(index);
            if ((group.memory & ~piece.memory) != 0) continue;
            for (int at = group.size - 1; at >= 0 && group.least[2 * at + 1] <= piece.cost + tie; at--) {
                double lead = piece.cost + tie - group.least[2 * at];
                Piece other = group.pieces[at];
                if (lead < 0 || other.first > piece.last || (cutWeight > 0 && isHeavier(other, piece))) continue;
                double left = cutWeight == 0 ? lead : lead / cutWeight;
                double all = left;
                for (int word = 0; word < piece.cuts.length && left >= 0 && cutWeight > 0; word++)
                    left = charges.deduct(left, other.cuts[word] & ~piece.cuts[word], word);
                if (left >= 0 && !piece.yieldTo(other, cutWeight * (all - left) - tie)) return false;
            }
        }
        return true;
    }

    private static boolean isHeavier(Piece one, Piece other) {
        for (int d = 0; d < one.load.length; d++) {
            if (one.load[d] > other.load[d]) return true;
        }
        return false;
    }

    /** Sorts those that it has now, for joins. */
    void sort(double rate) {
        byCost = groups.stream()
                .flatMap(group -> Arrays.stream(group.pieces, 0, group.size))
                .sorted(Comparator.comparingDouble(piece -> piece.leastWithPay(rate)))
                .toArray(Piece[]::new);
        costs = Arrays.stream(byCost)
                .mapToDouble(piece -> piece.leastWithPay(rate))
                .toArray();
    }

    int sorted() {
        return byCost.length;
    }

    Piece piece(int rank) {
        return byCost[rank];
    }

    double leastWithPay(int rank) {
        return costs[rank];
    }
}
