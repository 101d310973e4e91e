package io.lastmile.studies.generate;

import io.lastmile.api.data.Data;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The factors and the random source of one instance. {@link Random}'s sequence is the same on every JDK. */
record Draw(Map<String, Double> factors, Random random, Data base) {
    double get(String factor) {
        return Objects.requireNonNull(factors.get(factor), factor);
    }

    int count(String factor) {
        return (int) get(factor);
    }

    double uniform(double from, double to) {
        return from + (to - from) * random.nextDouble();
    }

    double logNormal(double mu, double sigma) {
        return StrictMath.exp(mu + sigma * random.nextGaussian());
    }

    static double rounded(double value, int parts) {
        return Math.rint(value * parts) / parts;
    }

    /** A place in a square, on a grid of {@code parts} points per unit. */
    Data place(String id, double side, int parts) {
        return Data.object()
                .put("id", id)
                .put("x", rounded(uniform(0, side), parts))
                .put("y", rounded(uniform(0, side), parts))
                .build();
    }

    /** The depot, and a place for each of the stops s1, s2 and so on. */
    List<Data> places(double side, int parts) {
        return IntStream.rangeClosed(0, count("stops"))
                .mapToObj(index -> place(index == 0 ? "depot" : "s" + index, side, parts))
                .toList();
    }

    List<Data> stops(BiFunction<Integer, Data.Builder, Data.Builder> fields) {
        return IntStream.range(0, count("stops"))
                .mapToObj(index -> fields.apply(index, Data.object().put("id", "s" + (index + 1)))
                        .build())
                .toList();
    }

    static Data speed(double perHour) {
        return Data.object().put("speed", perHour).build();
    }
}
