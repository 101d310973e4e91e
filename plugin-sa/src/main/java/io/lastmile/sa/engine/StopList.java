package io.lastmile.sa.engine;

import java.util.Arrays;
import java.util.Comparator;

/** The stops that a ruin has taken out, in the order in which they go back. */
public final class StopList {
    private static final int SHORT = 300;

    private final int[] stops;
    private int size;

    public StopList(int capacity) {
        stops = new int[capacity];
    }

    public void clear() {
        size = 0;
    }

    public void add(int stop) {
        stops[size++] = stop;
    }

    public int size() {
        return size;
    }

    public int get(int index) {
        return stops[index];
    }

    public void set(int index, int stop) {
        stops[index] = stop;
    }

    public void shuffle(RandomSource random) {
        random.shuffle(stops, size);
    }

    /** A stable sort by {@code sign * key}. But for a first plan the list is short, and is sorted by insertion. */
    public void sort(double[] key, int sign) {
        if (size > SHORT) {
            int[] sorted = Arrays.stream(stops, 0, size)
                    .boxed()
                    .sorted(Comparator.comparingDouble(stop -> sign * key[stop]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            System.arraycopy(sorted, 0, stops, 0, size);
            return;
        }
        for (int next = 1; next < size; next++) {
            int stop = stops[next];
            int at = next;
            for (; at > 0 && sign * key[stops[at - 1]] > sign * key[stop]; at--) stops[at] = stops[at - 1];
            stops[at] = stop;
        }
    }
}
