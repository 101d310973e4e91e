package io.lastmile.sa.engine;

/** Each stop's nearest other stops. */
public final class Neighbours {
    /** Above this many stops, those with coordinates get their neighbours from a {@link PointTree}. */
    public static final int BY_ALL_PAIRS = 400;

    private Neighbours() {}

    /** Nearest first. Takes n² calls of {@code distance} and no n² memory. */
    public static int[][] nearest(int stops, int wanted, LegTable.Source distance, SetUpClock clock) {
        int count = Math.max(0, Math.min(wanted, stops - 1));
        int[][] lists = new int[stops][count];
        double[] keys = new double[count];
        for (int stop = 0; stop < stops; stop++) {
            clock.check(stop);
            int[] list = lists[stop];
            int size = 0;
            // Starting at the stop itself spreads ties, so that stops at one address do not all list the same few.
            for (int step = 1; step < stops; step++) {
                int other = stop + step < stops ? stop + step : stop + step - stops;
                double key = distance.of(stop, other);
                if (size == count && key >= keys[count - 1]) continue;
                int at = size < count ? size++ : count - 1;
                for (; at > 0 && keys[at - 1] > key; at--) {
                    keys[at] = keys[at - 1];
                    list[at] = list[at - 1];
                }
                keys[at] = key;
                list[at] = other;
            }
        }
        return lists;
    }
}
