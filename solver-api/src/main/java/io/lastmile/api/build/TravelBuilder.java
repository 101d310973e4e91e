package io.lastmile.api.build;

import io.lastmile.api.data.Data;
import java.util.Arrays;
import java.util.function.Consumer;

/** Times and distances between places: from their coordinates, or from matrices. */
public final class TravelBuilder {
    /** How distances and times are rounded. */
    public enum Rounding {
        NONE,
        NEAREST,
        /** Down to one decimal. */
        TRUNCATE1,
        CEIL
    }

    /** How distances follow from coordinates. */
    public enum Metric {
        /** Straight lines, or great circles on the globe. */
        EUCLIDEAN,
        /** Along a grid of streets that run north to south and east to west. */
        MANHATTAN
    }

    private final Fields fields = new Fields("travel");

    private TravelBuilder() {}

    static Data of(Consumer<TravelBuilder> details) {
        TravelBuilder travel = new TravelBuilder();
        details.accept(travel);
        return travel.fields.toData();
    }

    /** Distance per hour. */
    public TravelBuilder speed(double value) {
        fields.number("speed", value);
        return this;
    }

    public TravelBuilder metric(Metric choice) {
        fields.choice("metric", choice);
        return this;
    }

    /** A factor on the distance from coordinates. */
    public TravelBuilder detour(double value) {
        fields.number("detour", value);
        return this;
    }

    public TravelBuilder rounding(Rounding choice) {
        fields.choice("rounding", choice);
        return this;
    }

    /** In the order of the places. An infinite entry is a missing leg. */
    public TravelBuilder time(double[][] matrix) {
        fields.put("time", Fields.matrix(matrix));
        return this;
    }

    /** As {@link #time}, which it equals by default. */
    public TravelBuilder distance(double[][] matrix) {
        fields.put("distance", Fields.matrix(matrix));
        return this;
    }

    /** For fleets: what each leg costs on top of its distance and time, such as a toll. */
    public TravelBuilder cost(double[][] matrix) {
        fields.put("cost", Fields.matrix(matrix));
        return this;
    }

    /** For fleets: from each time on, legs are driven at that factor of their usual speed. */
    public TravelBuilder traffic(double[] from, double[] speed) {
        fields.put(
                "traffic",
                new Fields("traffic")
                        .numbers("from", from)
                        .numbers("speed", speed)
                        .toData());
        return this;
    }

    /** The same with a row of factors for each class, and a matrix that gives each leg's class. */
    public TravelBuilder traffic(double[] from, double[][] speed, int[][] classes) {
        double[][] indices = Arrays.stream(classes)
                .map(row -> Arrays.stream(row).asDoubleStream().toArray())
                .toArray(double[][]::new);
        fields.put(
                "traffic",
                new Fields("traffic")
                        .numbers("from", from)
                        .put("speed", Fields.matrix(speed))
                        .put("classes", Fields.matrix(indices))
                        .toData());
        return this;
    }
}
