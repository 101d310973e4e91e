package io.lastmile.colgen.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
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

    /** By stop: those that stand for each other, with the same one first. They share one bit. */
    private final int[][] alternatives;

    /** Each stop starts with its {@code size - 1} closest. */
    public NgSets(int stops, int size, ToDoubleBiFunction<Integer, Integer> distance) {
        this(IntStream.range(0, stops).mapToObj(stop -> new int[] {stop}).toArray(int[][]::new), size, distance);
    }

    public NgSets(int[][] alternatives, int size, ToDoubleBiFunction<Integer, Integer> distance) {
        this.alternatives = alternatives;
        int stops = alternatives.length;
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
                    .takeWhile(other -> members[owner].length < size)
                    .forEach(other -> add(owner, other));
        }
    }

    private boolean add(int owner, int stop) {
        int size = members[owner].length;
        if (position[owner * nodes + stop] >= 0 || size == LARGEST) return false;
        members[owner] = Arrays.copyOf(members[owner], size + 1);
        members[owner][size] = stop;
        for (int same : alternatives[stop]) position[owner * nodes + same] = (byte) size;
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

    /** The stop and those that stand for it. A plan has at most one of them. */
    public int[] alternatives(int stop) {
        return alternatives[stop];
    }

    /** The path with only the first of each stop or its alternatives. */
    public int[] withoutCycles(int[] path) {
        Set<Integer> seen = new HashSet<>();
        return Arrays.stream(path)
                .filter(stop -> seen.add(alternatives[stop][0]))
                .toArray();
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
            int job = alternatives[path[at]][0];
            if (lastSeen[job] >= 0) cycles.add(new int[] {lastSeen[job], at});
            lastSeen[job] = at;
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
