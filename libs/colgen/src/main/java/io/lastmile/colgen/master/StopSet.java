package io.lastmile.colgen.master;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of stops, with a hash that spreads well. */
public final class StopSet {
    private final long[] words;
    private final int hash;

    private StopSet(long[] words) {
        this.words = words;
        long mixed = 0;
        for (long word : words) {
            mixed = (mixed ^ word ^ (word >>> 29)) * 0x9E3779B97F4A7C15L;
            mixed ^= mixed >>> 32;
        }
        hash = (int) mixed;
    }

    /** It has room for the depot too, which comes after the stops. */
    public static StopSet empty(int stops) {
        return new StopSet(new long[stops / 64 + 1]);
    }

    public static StopSet of(int stops, IntPredicate member) {
        long[] words = new long[stops / 64 + 1];
        for (int stop = 0; stop < stops; stop++) {
            if (member.test(stop)) words[stop / 64] |= 1L << stop;
        }
        return new StopSet(words);
    }

    public StopSet with(int stop) {
        long[] copy = words.clone();
        copy[stop / 64] |= 1L << stop;
        return new StopSet(copy);
    }

    public boolean contains(int stop) {
        return (words[stop >>> 6] >>> stop & 1) != 0;
    }

    public int size() {
        int size = 0;
        for (long word : words) size += Long.bitCount(word);
        return size;
    }

    /** How often a path enters the set. */
    public int entriesBy(int[] path, boolean startsInside) {
        int entries = 0;
        boolean inside = startsInside;
        for (int stop : path) {
            if (contains(stop) && !inside) entries++;
            inside = contains(stop);
        }
        return entries;
    }

    /** Calls the action for each leg from a node outside the set, the depot included, to one inside. */
    public void forEachEntry(int stops, LegAction action) {
        int[] inside = IntStream.range(0, stops).filter(this::contains).toArray();
        for (int from = 0; from <= stops; from++) {
            if (contains(from)) continue;
            for (int to : inside) action.on(from, to);
        }
    }

    /** Something to do with a leg. */
    public interface LegAction {
        void on(int from, int to);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StopSet that && Arrays.equals(words, that.words);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
