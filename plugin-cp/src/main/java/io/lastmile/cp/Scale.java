package io.lastmile.cp;

import io.lastmile.api.Problem;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Turns amounts into Choco's integers. The factor is a power of ten, so that decimal data stay exact. */
record Scale(double factor) {
    /** No amount is larger. Twice this still lies within the range that Choco advises. */
    static final int TOP = 10_000_000;

    private static final double NOISE = 1e-15;

    /** The finest scale on which this amount stays well below {@link #TOP}. */
    static Scale upTo(double largest) {
        return new Scale(Math.pow(10, Math.floor(Math.log10(0.9 * TOP / Math.max(largest, 1e-9)))));
    }

    /** The largest finite value; 0 where none is above that. */
    static double largest(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .mapToDouble(value)
                .filter(Double::isFinite)
                .reduce(0, Math::max);
    }

    static int floor(double units) {
        return (int) Math.max(-TOP, Math.min(TOP, Math.floor(units * (1 + Math.signum(units) * NOISE))));
    }

    int down(double amount) {
        return floor(amount * factor);
    }

    int up(double amount) {
        return -down(-amount);
    }

    /** An upper limit, with the tolerance of the rules. */
    int limit(double amount) {
        return down(amount + 2 * Problem.TOLERANCE);
    }
}
