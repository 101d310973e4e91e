package io.lastmile.colgen.traffic;

import org.jspecify.annotations.Nullable;

/**
 * A path to a node, for a range of times in which its cost is linear. Times are those at which service starts there, and a
 * backward path has them negated. The cost leaves out the pay up to that time, so waiting leaves it as it is, and it falls
 * along the range because the path then leaves later.
 */
final class Piece {
    final @Nullable Piece parent;
    final int node;
    final int memory;
    final double[] load;
    final long[] cuts;
    double first;
    double last;

    /** At {@link #first}. */
    double cost;

    double slope;

    Piece(@Nullable Piece parent, int node, int memory, double[] load, long[] cuts) {
        this.parent = parent;
        this.node = node;
        this.memory = memory;
        this.load = load;
        this.cuts = cuts;
    }

    Piece over(double from, double to, double firstCost, double newSlope) {
        first = from;
        last = to;
        cost = firstCost;
        slope = newSlope;
        return this;
    }

    /** For any time from {@link #first} on. */
    double costAt(double time) {
        return cost + slope * ((time < last ? time : last) - first);
    }

    /** With the pay up to its time, at its best. */
    double leastWithPay(double rate) {
        return Math.min(cost + rate * first, costAt(last) + rate * last);
    }

    /**
     * Gives up the times at either end at which another is as cheap, with a handicap on that one (the partial dominance of
     * Lera-Romero, Miranda Bront and Soulignac 2020). False where none is left.
     */
    boolean yieldTo(Piece other, double handicap) {
        double from = first > other.first ? first : other.first;
        if (from > last) return true;
        double bend = other.last < from ? from : other.last > last ? last : other.last;
        // The other's excess is convex, so it is at most 0 on one stretch.
        double atFrom = other.costAt(from) + handicap - costAt(from);
        double atBend = other.costAt(bend) + handicap - costAt(bend);
        double atLast = other.costAt(last) + handicap - costAt(last);
        if (from == first && atFrom <= 0) {
            if (atLast <= 0) return false;
            double until = atBend > 0 ? zero(from, atFrom, bend, atBend) : zero(bend, atBend, last, atLast);
            cost = costAt(until);
            first = until;
        } else if (atLast <= 0) {
            last = atFrom <= 0
                    ? from
                    : atBend <= 0 ? zero(from, atFrom, bend, atBend) : zero(bend, atBend, last, atLast);
        }
        return true;
    }

    private static double zero(double one, double atOne, double other, double atOther) {
        return Math.min(other, one + (other - one) * (atOne / (atOne - atOther)));
    }

    /** The least cost of the whole path with one from the other direction at the same node; infinite where it is too late. */
    double joinedWith(Piece other) {
        double latest = -other.first;
        if (first > latest) return Double.POSITIVE_INFINITY;
        double one = last < latest ? last : latest;
        double two = -other.last > first ? -other.last : first;
        return Math.min(costAt(one) + other.costAt(-one), costAt(two) + other.costAt(-two));
    }
}
