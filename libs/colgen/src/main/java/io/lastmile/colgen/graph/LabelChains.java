package io.lastmile.colgen.graph;

import java.util.Arrays;

/** Links the labels of a node that have the same hash of a bit set, from the newest to the oldest. */
public final class LabelChains {
    private long[] hashes = {};

    /** Open addressing: one more than the newest label's index, or 0. */
    private int[] newest = {};

    private int chains;
    private int[] older = {};

    void add(long[] set, int label) {
        if (2 * chains >= newest.length) grow();
        if (label >= older.length) older = Arrays.copyOf(older, 2 * label + 16);
        long hash = hash(set);
        int slot = slot(hash);
        if (newest[slot] == 0) chains++;
        older[label] = newest[slot] - 1;
        hashes[slot] = hash;
        newest[slot] = label + 1;
    }

    /** A label's index, or -1. */
    public int newest(long[] set) {
        return chains == 0 ? -1 : newest[slot(hash(set))] - 1;
    }

    public int older(int label) {
        return older[label];
    }

    private static long hash(long[] set) {
        long hash = 0;
        for (long word : set) {
            hash = (hash ^ word ^ (word >>> 29)) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        return hash;
    }

    private int slot(long hash) {
        int slot = (int) hash & (newest.length - 1);
        while (newest[slot] != 0 && hashes[slot] != hash) slot = (slot + 1) & (newest.length - 1);
        return slot;
    }

    private void grow() {
        long[] oldHashes = hashes;
        int[] oldNewest = newest;
        hashes = new long[Math.max(16, 2 * oldNewest.length)];
        newest = new int[hashes.length];
        for (int old = 0; old < oldNewest.length; old++) {
            if (oldNewest[old] == 0) continue;
            int slot = slot(oldHashes[old]);
            hashes[slot] = oldHashes[old];
            newest[slot] = oldNewest[old];
        }
    }
}
