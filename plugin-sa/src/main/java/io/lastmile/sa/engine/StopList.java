package io.lastmile.sa.engine;

/** The stops that a ruin has taken out, in the order in which they go back. */
public final class StopList {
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

    public void shuffle(RandomSource random) {
        random.shuffle(stops, size);
    }

    /** A stable insertion sort by {@code sign * key}, as the list is short. */
    public void sort(double[] key, int sign) {
        for (int next = 1; next < size; next++) {
            int stop = stops[next];
            int at = next;
            for (; at > 0 && sign * key[stops[at - 1]] > sign * key[stop]; at--) stops[at] = stops[at - 1];
            stops[at] = stop;
        }
    }
}
