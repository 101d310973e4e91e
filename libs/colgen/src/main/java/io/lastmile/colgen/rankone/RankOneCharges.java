package io.lastmile.colgen.rankone;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What paths pay for the rank-1 cuts with a non-zero dual. A path's remainder in a cut is the sum of its stops'
 * numerators, modulo the denominator. Each time that the sum wraps, the path is charged minus the cut's dual.
 *
 * <p>A path's state is one bit field per cut, packed into {@link #words} longs. A remainder of r is r set bits: from
 * the field's bottom for a forward path, and from its top for a backward one. So one remainder is larger than another
 * where it has a bit that the other lacks, and two halves of a path are charged on joining where they share a bit.
 */
public final class RankOneCharges {
    /** A stop's part in a cut whose field has several bits. */
    private record Step(int word, int shift, int width, int numerator, double charge) {}

    private static final Step[] NO_STEPS = {};

    /** The largest product of a denominator and a right side among the {@link Multipliers}. */
    private static final int MAX_SUM = 8;

    public final int words;
    private final int nodes;
    private final List<RankOneCut> cuts;
    private final List<Double> duals;
    private final double[] charge;
    private final double[] bitWeight;
    private final double[] leastCharge;

    /** By word: the bits that are not the lowest of their field. */
    private final long[] inner;

    /**
     * By node and word: the one-bit fields of the cuts that have this stop, which are all updated by one exclusive or.
     */
    private final long[] halves;

    private final Step[][] steps;
    private final long[] remembered;

    public RankOneCharges(int nodes, List<RankOneCut> cuts, List<Double> duals) {
        this.nodes = nodes;
        this.cuts = cuts;
        this.duals = duals;
        // The dearest come first, so that a sum that will pass its limit does so early.
        List<Integer> order = IntStream.range(0, cuts.size())
                .boxed()
                .sorted(Comparator.comparing(duals::get))
                .toList();
        int[] firstBit = new int[cuts.size()];
        int bits = 0;
        for (int index : order) {
            int width = cuts.get(index).multipliers.denominator() - 1;
            if (bits % 64 + width > 64) bits += 64 - bits % 64;
            firstBit[index] = bits;
            bits += width;
        }
        words = (bits + 63) / 64;
        charge = new double[64 * words];
        bitWeight = new double[64 * words];
        leastCharge = new double[words];
        inner = new long[words];
        halves = new long[nodes * words];
        steps = new Step[nodes][];
        Arrays.fill(steps, NO_STEPS);
        remembered = new long[nodes * nodes * words];
        long[] always = new long[words];
        for (int index : order) place(cuts.get(index), -duals.get(index), firstBit[index], always);
        for (int word = 0; word < words; word++) {
            if (always[word] == 0) continue;
            for (int at = word; at < remembered.length; at += words) remembered[at] |= always[word];
        }
    }

    private void place(RankOneCut cut, double price, int firstBit, long[] always) {
        int word = firstBit / 64;
        int width = cut.multipliers.denominator() - 1;
        long field = ((1L << width) - 1) << firstBit;
        Arrays.fill(charge, firstBit, firstBit + width, price);
        Arrays.fill(bitWeight, firstBit, firstBit + width, price / width);
        leastCharge[word] = price;
        inner[word] |= field & field << 1;
        for (int member : cut.members) {
            if (width == 1) {
                halves[member * words + word] |= field;
            } else {
                steps[member] = Arrays.copyOf(steps[member], steps[member].length + 1);
                steps[member][steps[member].length - 1] =
                        new Step(word, firstBit % 64, width, cut.numerator[member], price);
            }
        }
        BitSet memory = cut.memory;
        if (memory == null) {
            always[word] |= field;
            return;
        }
        for (int leg = memory.nextSetBit(0); leg >= 0; leg = memory.nextSetBit(leg + 1))
            remembered[leg * words + word] |= field;
    }

    /** A leg's index for {@link #remembered}. */
    public int leg(int from, int to) {
        return (from * nodes + to) * words;
    }

    /** The fields whose state survives a {@link #leg}. */
    public long remembered(int leg, int word) {
        return remembered[leg + word];
    }

    /** Changes a path's state by a visit to a stop, and gives what that is charged. */
    public double visit(long[] state, int stop, boolean forward) {
        if (words == 0) return 0;
        double sum = 0;
        for (int word = 0; word < words; word++) {
            long members = halves[stop * words + word];
            if ((state[word] & members) != 0) sum += sum(state[word] & members, word);
            state[word] ^= members;
        }
        for (Step step : steps[stop]) {
            long field = ((1L << step.width) - 1) << step.shift;
            int remainder = Long.bitCount(state[step.word] & field) + step.numerator;
            boolean charged = remainder > step.width;
            sum += charged ? step.charge : 0;
            remainder -= charged ? step.width + 1 : 0;
            long bits = ((1L << remainder) - 1) << (forward ? step.shift : step.shift + step.width - remainder);
            state[step.word] = (state[step.word] & ~field) | bits;
        }
        return sum;
    }

    /** One bit of each field that has a run of bits here. */
    private long firsts(long bits, int word) {
        return bits & ~(bits << 1 & inner[word]);
    }

    /** The charges of the fields that have any of these bits. */
    public double sum(long bits, int word) {
        double sum = 0;
        for (long rest = firsts(bits, word); rest != 0; rest &= rest - 1)
            sum += charge[64 * word + Long.numberOfTrailingZeros(rest)];
        return sum;
    }

    /** What is left of a budget after those charges; it stops counting once that is negative. */
    public double deduct(double budget, long bits, int word) {
        double left = budget;
        for (long rest = firsts(bits, word); rest != 0 && left >= 0; rest &= rest - 1)
            left -= charge[64 * word + Long.numberOfTrailingZeros(rest)];
        return left;
    }

    /** At most {@link #sum}, and quicker. */
    public double atLeast(long bits, int word) {
        return Long.bitCount(firsts(bits, word)) * leastCharge[word];
    }

    /**
     * A state's remainders, each times its cut's charge over its field's width. What one state may still pay beyond
     * another is at least the difference of their weights, which is a quick test against dominance.
     */
    public double weight(long[] state) {
        double sum = 0;
        for (int word = 0; word < words; word++) {
            for (long rest = state[word]; rest != 0; rest &= rest - 1)
                sum += bitWeight[64 * word + Long.numberOfTrailingZeros(rest)];
        }
        return sum;
    }

    /** Changes a forward path's state by a leg and the visit at its end, and gives what that is charged. */
    public double extend(long[] state, int from, int to) {
        int leg = leg(from, to);
        for (int word = 0; word < words; word++) state[word] &= remembered[leg + word];
        return visit(state, to, true);
    }

    /**
     * Adds their charges to the reduced costs of paths without cycles, 64 paths at a time. Does nothing, and returns
     * false, where a cut has limited memory.
     *
     * @param servedBy for each stop, a bit for each path that serves it or has it as its anchor
     */
    public boolean addTo(double[] reducedCosts, long[][] servedBy) {
        if (cuts.stream().anyMatch(cut -> cut.memory != null)) return false;
        int length = (reducedCosts.length + 63) / 64;
        long[][] atLeast = new long[cuts.isEmpty() ? 0 : MAX_SUM + 1][length];
        for (int index = 0; index < cuts.size(); index++) {
            RankOneCut cut = cuts.get(index);
            int denominator = cut.multipliers.denominator();
            int most = denominator * cut.multipliers.rightSide();
            for (int sum = 0; sum <= most; sum++) Arrays.fill(atLeast[sum], sum == 0 ? -1L : 0);
            for (int member : cut.members) {
                for (int sum = most; sum > 0; sum--)
                    addBoth(atLeast[sum], atLeast[Math.max(0, sum - cut.numerator[member])], servedBy[member]);
            }
            for (int sum = denominator; sum <= most; sum += denominator)
                add(reducedCosts, atLeast[sum], -duals.get(index));
        }
        return true;
    }

    private static void addBoth(long[] target, long[] one, long[] other) {
        for (int word = 0; word < target.length; word++) target[word] |= one[word] & other[word];
    }

    private static void add(double[] values, long[] chosen, double amount) {
        for (int word = 0; word < chosen.length; word++) {
            for (long rest = chosen[word]; rest != 0; rest &= rest - 1)
                values[64 * word + Long.numberOfTrailingZeros(rest)] += amount;
        }
    }

    /** All that a path is charged. */
    public double of(int anchor, int[] stops) {
        if (words == 0) return 0;
        long[] state = new long[words];
        double total = anchor < 0 ? 0 : visit(state, anchor, true);
        int previous = Math.max(0, anchor);
        for (int stop : stops) {
            total += extend(state, previous, stop);
            previous = stop;
        }
        return total;
    }
}
