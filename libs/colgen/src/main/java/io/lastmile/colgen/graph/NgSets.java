package io.lastmile.colgen.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The ng-route relaxation (Baldacci, Mingozzi and Roberti 2011): a path may return to a stop only after passing one that
 * does not count it as a neighbour. A label's memory is a bit per neighbour of its own stop; bit 0 is that stop.
 */
public final class NgSets {
    private static final int LARGEST = 40;

    private final int nodes;
    private final int[][] members;
    private final byte[] position;

    /** Each stop starts with its {@code size - 1} closest. */
    public NgSets(int stops, int size, java.util.function.ToDoubleBiFunction<Integer, Integer> distance) {
        nodes = stops + 1;
        members = new int[nodes][0];
        position = new byte[nodes * nodes];
        Arrays.fill(position, (byte) -1);
        for (int stop = 0; stop < stops; stop++) {
            int owner = stop;
            add(owner, owner);
            IntStream.range(0, stops)
                    .boxed()
                    .filter(other -> other != owner && Double.isFinite(distance.applyAsDouble(owner, other)))
                    .sorted(Comparator.comparingDouble(other -> distance.applyAsDouble(owner, other)))
                    .limit(size - 1L)
                    .forEach(other -> add(owner, other));
        }
    }

    private boolean add(int owner, int stop) {
        int size = members[owner].length;
        if (position[owner * nodes + stop] >= 0 || size == LARGEST) return false;
        members[owner] = Arrays.copyOf(members[owner], size + 1);
        members[owner][size] = stop;
        position[owner * nodes + stop] = (byte) size;
        return true;
    }

    public boolean remembers(int node, long memory, int stop) {
        int bit = position[node * nodes + stop];
        return bit >= 0 && (memory >>> bit & 1) != 0;
    }

    /** What is left of a memory at the next node, in that node's bits. */
    public long carry(int from, long memory, int to) {
        long carried = 0;
        int[] own = members[from];
        for (long rest = memory; rest != 0; rest &= rest - 1) {
            int bit = position[to * nodes + own[Long.numberOfTrailingZeros(rest)]];
            if (bit >= 0) carried |= 1L << bit;
        }
        return carried;
    }

    public boolean allows(int[] path) {
        long memory = 0;
        int previous = nodes - 1;
        for (int stop : path) {
            if (remembers(previous, memory, stop)) return false;
            memory = carry(previous, memory, stop) | 1;
            previous = stop;
        }
        return true;
    }

    /** Forbids the path's short cycles, or its shortest where all are long. Returns whether any set grew. */
    public boolean forbidCycles(int[] path) {
        int[] lastSeen = new int[nodes];
        Arrays.fill(lastSeen, -1);
        List<int[]> cycles = new ArrayList<>();
        for (int at = 0; at < path.length; at++) {
            if (lastSeen[path[at]] >= 0) cycles.add(new int[] {lastSeen[path[at]], at});
            lastSeen[path[at]] = at;
        }
        cycles.sort(Comparator.comparingInt(cycle -> cycle[1] - cycle[0]));
        boolean grown = false;
        for (int[] cycle : cycles) {
            if (grown && cycle[1] - cycle[0] > 5) break;
            for (int at = cycle[0] + 1; at < cycle[1]; at++) grown |= add(path[at], path[cycle[0]]);
        }
        return grown;
    }
}
