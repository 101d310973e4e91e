package io.lastmile.colgen.rankone;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A rank-1 Chvátal-Gomory cut: the covering rows of a few stops, its members, are multiplied by fractions, added up and
 * rounded down. With limited memory (Pecin et al. 2017) a path forgets the fraction that it has gathered when it takes
 * a leg outside the memory. That weakens the cut, but keeps labelling fast. A loop's anchor counts as its first stop,
 * or the LP would evade the cut by parking at a member.
 */
public final class RankOneCut {
    /** In the order of the multipliers. */
    public final int[] members;

    public final Multipliers multipliers;
    final int nodes;

    /** Legs as {@code from * nodes + to}; null remembers all. */
    public final @Nullable BitSet memory;

    /** By node: the numerator of its multiplier; 0 for a stop that is no member. */
    public final byte[] numerator;

    public RankOneCut(int[] members, Multipliers multipliers, int nodes, @Nullable BitSet memory) {
        this.members = members;
        this.multipliers = multipliers;
        this.nodes = nodes;
        this.memory = memory;
        numerator = new byte[nodes];
        for (int at = 0; at < members.length; at++)
            numerator[members[at]] = multipliers.numerators().get(at).byteValue();
    }

    public RankOneCut withMemory(@Nullable BitSet other) {
        return new RankOneCut(members, multipliers, nodes, other);
    }

    /** Whether the two differ in their memories at most. */
    public boolean isLike(RankOneCut other) {
        return multipliers.denominator() == other.multipliers.denominator()
                && Arrays.equals(numerator, other.numerator);
    }

    /** A path's coefficient in the cut. The anchor is -1 for a path that is no loop. */
    public int coefficient(int anchor, int[] stops) {
        int denominator = multipliers.denominator();
        int count = 0;
        int remainder = anchor < 0 ? 0 : numerator[anchor];
        int previous = anchor;
        for (int stop : stops) {
            if (remainder > 0 && memory != null && !memory.get(previous * nodes + stop)) remainder = 0;
            remainder += numerator[stop];
            if (remainder >= denominator) {
                remainder -= denominator;
                count++;
            }
            previous = stop;
        }
        return count;
    }
}
