package io.lastmile.sa.engine;

import java.util.Arrays;
import java.util.List;

/**
 * Undo for arrays that are indexed alike. It saves an index's values before their first change in a move, so that
 * undoing costs as little as the move did.
 */
public final class Journal {
    private final int[][] ints;
    private final int[][] savedInts;
    private final double[][] doubles;
    private final double[][] savedDoubles;
    private final int[] strides;
    private final boolean[] isSaved;
    private final int[] saved;
    private int count;

    /** An array of doubles may hold several values per index, side by side. */
    public Journal(int size, List<int[]> intArrays, List<double[]> doubleArrays) {
        ints = intArrays.toArray(int[][]::new);
        doubles = doubleArrays.stream().filter(array -> array.length > 0).toArray(double[][]::new);
        savedInts = Arrays.stream(ints).map(int[]::clone).toArray(int[][]::new);
        savedDoubles = Arrays.stream(doubles).map(double[]::clone).toArray(double[][]::new);
        strides = Arrays.stream(doubles).mapToInt(array -> array.length / size).toArray();
        isSaved = new boolean[size];
        saved = new int[size];
    }

    public void save(int index) {
        if (isSaved[index]) return;
        isSaved[index] = true;
        saved[count++] = index;
        copy(index, ints, savedInts, doubles, savedDoubles);
    }

    /** How many indices this move has changed. */
    public int size() {
        return count;
    }

    public int saved(int entry) {
        return saved[entry];
    }

    public void commit() {
        while (count > 0) isSaved[saved[--count]] = false;
    }

    public void undo() {
        for (int entry = 0; entry < count; entry++) copy(saved[entry], savedInts, ints, savedDoubles, doubles);
        commit();
    }

    private void copy(int index, int[][] fromInts, int[][] toInts, double[][] fromDoubles, double[][] toDoubles) {
        for (int array = 0; array < fromInts.length; array++) toInts[array][index] = fromInts[array][index];
        for (int array = 0; array < fromDoubles.length; array++) {
            int stride = strides[array];
            if (stride == 1) {
                toDoubles[array][index] = fromDoubles[array][index];
            } else {
                System.arraycopy(fromDoubles[array], index * stride, toDoubles[array], index * stride, stride);
            }
        }
    }
}
