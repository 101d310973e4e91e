package io.lastmile.colgen.cuts;

import io.lastmile.colgen.master.Column;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The subset rows with a non-zero dual as bit masks: a path's state is one bit per cut, in {@link #words} longs. */
public final class SubsetRowCharges {
    public final int words;
    private final int nodes;
    private final double[] charge;
    private final long[] members;
    private final long[] remembered;

    public SubsetRowCharges(int nodes, List<SubsetRow> cuts, List<Double> duals) {
        this.nodes = nodes;
        words = (cuts.size() + 63) / 64;
        charge = new double[64 * words];
        members = new long[nodes * words];
        remembered = new long[nodes * nodes * words];
        // The dearest come first, so that a sum that will pass its limit does so early.
        List<Integer> order = IntStream.range(0, cuts.size())
                .boxed()
                .sorted(Comparator.comparing(duals::get))
                .toList();
        long[] always = new long[words];
        for (int bit = 0; bit < order.size(); bit++) {
            SubsetRow cut = cuts.get(order.get(bit));
            charge[bit] = -duals.get(order.get(bit));
            for (int member : cut.members) members[member * words + bit / 64] |= 1L << bit;
            BitSet memory = cut.memory;
            if (memory == null) {
                always[bit / 64] |= 1L << bit;
                continue;
            }
            for (int leg = memory.nextSetBit(0); leg >= 0; leg = memory.nextSetBit(leg + 1)) {
                remembered[leg * words + bit / 64] |= 1L << bit;
            }
        }
        for (int word = 0; word < words; word++) {
            if (always[word] == 0) continue;
            for (int at = word; at < remembered.length; at += words) remembered[at] |= always[word];
        }
    }

    /** The cuts whose state survives a leg. */
    public long remembered(int from, int to, int word) {
        return remembered[(from * nodes + to) * words + word];
    }

    public long members(int stop, int word) {
        return members[stop * words + word];
    }

    public double sum(long bits, int word) {
        double sum = 0;
        for (long rest = bits; rest != 0; rest &= rest - 1) sum += charge[64 * word + Long.numberOfTrailingZeros(rest)];
        return sum;
    }

    /** What is left of a budget after the charges; it stops counting once that is negative. */
    public double deduct(double budget, long bits, int word) {
        double left = budget;
        for (long rest = bits; rest != 0 && left >= 0; rest &= rest - 1) {
            left -= charge[64 * word + Long.numberOfTrailingZeros(rest)];
        }
        return left;
    }

    /** All that a path is charged. */
    public double of(Column path) {
        double total = 0;
        for (int word = 0; word < words; word++) {
            long state = path.anchor < 0 ? 0 : members(path.anchor, word);
            int previous = Math.max(0, path.anchor);
            for (int stop : path.stops) {
                state &= remembered(previous, stop, word);
                total += sum(state & members(stop, word), word);
                state ^= members(stop, word);
                previous = stop;
            }
        }
        return total;
    }
}
