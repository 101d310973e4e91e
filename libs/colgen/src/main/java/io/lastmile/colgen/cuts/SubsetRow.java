package io.lastmile.colgen.cuts;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A subset-row cut with multiplier 1/2 (Jepsen et al. 2008): among an odd set of stops, paths that serve two can be
 * used at most half its size times. With limited memory (Pecin et al. 2017) a path forgets its half when it takes a leg
 * outside the memory, which keeps labelling fast. A loop's anchor counts as its first stop, or the LP would evade the
 * cut by parking at one of its stops.
 */
public final class SubsetRow implements RowExpression {
    final int[] members;
    final int nodes;

    /** Legs as {@code from * nodes + to}; null remembers all. */
    final @Nullable BitSet memory;

    private final boolean[] isMember;

    SubsetRow(int[] members, int nodes, @Nullable BitSet memory) {
        this.members = members;
        this.nodes = nodes;
        this.memory = memory;
        isMember = new boolean[nodes];
        for (int member : members) isMember[member] = true;
    }

    Row row() {
        int limit = members.length / 2;
        return Row.atMost(this, limit, Row.Role.CUT);
    }

    public boolean contains(int stop) {
        return isMember[stop];
    }

    @Override
    public double of(Column column) {
        if (column.isLink()) return 0;
        int count = 0;
        boolean half = column.anchor >= 0 && isMember[column.anchor];
        int previous = column.anchor;
        for (int stop : column.stops) {
            if (half && memory != null && !memory.get(previous * nodes + stop)) half = false;
            if (isMember[stop]) {
                if (half) count++;
                half = !half;
            }
            previous = stop;
        }
        return count;
    }

    @Override
    public void addTo(Duals prices, double dual) {
        prices.addSubsetRow(this, dual);
    }
}
