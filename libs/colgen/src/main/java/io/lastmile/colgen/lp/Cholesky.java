package io.lastmile.colgen.lp;

/**
 * The Cholesky factor R of a Gram matrix R'R, updated in quadratic time as columns are added and removed. It also keeps
 * the forward substitution of one right side up to date.
 */
final class Cholesky {
    private final double[][] rows;

    /** The solution y of R'y = g, for the right side g. */
    private final double[] half;

    int size;

    Cholesky(int capacity) {
        rows = new double[capacity][capacity];
        half = new double[capacity];
    }

    /** Solves R'x = b in place. */
    void forward(double[] vector) {
        for (int row = 0; row < size; row++) {
            double[] entries = rows[row];
            double value = vector[row] / entries[row];
            vector[row] = value;
            if (value == 0) continue;
            for (int at = row + 1; at < size; at++) vector[at] -= value * entries[at];
        }
    }

    /** Solves Rx = b in place. */
    void backward(double[] vector) {
        for (int row = size - 1; row >= 0; row--)
            vector[row] = (vector[row] - dot(rows[row], vector, row + 1, size)) / rows[row][row];
    }

    /** In four sums, which the processor can work on at once. */
    static double dot(double[] one, double[] other, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int at = from;
        for (; at + 3 < to; at += 4) {
            a += one[at] * other[at];
            b += one[at + 1] * other[at + 1];
            c += one[at + 2] * other[at + 2];
            d += one[at + 3] * other[at + 3];
        }
        for (; at < to; at++) a += one[at] * other[at];
        return a + b + c + d;
    }

    void setRightSide(double[] right) {
        System.arraycopy(right, 0, half, 0, size);
        forward(half);
    }

    /** Writes the solution of the system. */
    void solve(double[] solution) {
        System.arraycopy(half, 0, solution, 0, size);
        backward(solution);
    }

    /** {@code above} is the column's products with the others, after {@link #forward}. */
    void append(double[] above, double diagonal, double right) {
        for (int row = 0; row < size; row++) rows[row][size] = above[row];
        rows[size][size] = diagonal;
        half[size] = (right - dot(above, half, 0, size)) / diagonal;
        size++;
    }

    /** Givens rotations make the factor triangular again. */
    void remove(int column) {
        size--;
        for (int row = 0; row <= size; row++) {
            int from = Math.max(column, row - 1);
            System.arraycopy(rows[row], from + 1, rows[row], from, size - from);
        }
        for (int row = column; row < size; row++) {
            double[] upper = rows[row];
            double[] lower = rows[row + 1];
            double length = Math.sqrt(upper[row] * upper[row] + lower[row] * lower[row]);
            double cos = upper[row] / length;
            double sin = lower[row] / length;
            rotate(upper, lower, row, size, cos, sin);
            double value = half[row];
            half[row] = cos * value + sin * half[row + 1];
            half[row + 1] = cos * half[row + 1] - sin * value;
        }
    }

    private static void rotate(double[] upper, double[] lower, int from, int to, double cos, double sin) {
        for (int at = from; at < to; at++) {
            double high = upper[at];
            double low = lower[at];
            upper[at] = cos * high + sin * low;
            lower[at] = cos * low - sin * high;
        }
    }
}
