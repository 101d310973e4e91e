package io.lastmile.api;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.Arrays;
import java.util.List;

/**
 * Speeds by the time of day (Ichoua, Gendreau and Potvin 2003). The day is cut into periods, and in each a class of legs is
 * driven at a factor of its usual speed. The factor changes in the middle of a leg, so leaving later never arrives earlier.
 */
public final class Traffic {
    private final double[] starts;

    /** By class and period. */
    private final double[][] speeds;

    private final double[] fastest;

    /** By the leg's two places; empty where all legs are of one class. */
    private final int[][] classes;

    private Traffic(double[] starts, double[][] speeds, int[][] classes) {
        this.starts = starts;
        this.speeds = speeds;
        this.classes = classes;
        fastest = Arrays.stream(speeds)
                .mapToDouble(row -> Arrays.stream(row).max().orElseThrow())
                .toArray();
    }

    /** Reads the {@code traffic} of a network between this many places. */
    public static Traffic read(Field traffic, int places) {
        traffic.allowing("from", "speed", "classes");
        List<Field> from = traffic.get("from").items();
        if (from.isEmpty()) throw traffic.get("from").error("empty. Give the times at which the speed changes.");
        double[] starts = from.stream().mapToDouble(Field::number).toArray();
        for (int at = 1; at < starts.length; at++) {
            if (starts[at] <= starts[at - 1])
                throw from.get(at).error("not later than the time before it. Give the times in order.");
        }
        Field speed = traffic.get("speed");
        boolean hasRows =
                !speed.items().isEmpty() && speed.items().get(0).data().kind() == Data.Kind.LIST;
        if (hasRows != traffic.get("classes").isPresent())
            throw speed.error(
                    hasRows
                            ? "has rows, but there are no classes. Give one list of factors, or add classes."
                            : "must have a row of factors for each class, as in [[1, 0.5], [1, 0.8]].");
        double[][] speeds = (hasRows ? speed.items() : List.of(speed))
                .stream().map(row -> factors(row, starts.length)).toArray(double[][]::new);
        return new Traffic(
                starts, speeds, hasRows ? classes(traffic.get("classes"), places, speeds.length) : new int[0][]);
    }

    private static double[] factors(Field row, int periods) {
        if (row.items().size() != periods)
            throw row.error(row.items().size() + " factors for " + periods + " times. Give one for each time in from.");
        return row.items().stream()
                .mapToDouble(factor -> factor.positive(factor.number()))
                .toArray();
    }

    private static int[][] classes(Field matrix, int places, int count) {
        if (matrix.items().size() != places)
            throw matrix.error(
                    matrix.items().size() + " rows for " + places + " places. Give one row per place, in their order.");
        int[][] classes = new int[places][places];
        for (int from = 0; from < places; from++) {
            Field row = matrix.items().get(from);
            List<Field> cells = row.items();
            if (cells.size() != places)
                throw row.error(cells.size() + " entries for " + places + " places. Give one per place.");
            for (int to = 0; to < places; to++) {
                classes[from][to] = from == to ? 0 : cells.get(to).count(0, 0);
                if (classes[from][to] >= count)
                    throw cells.get(to).error("speed has no such row. Give a class from 0 to " + (count - 1) + ".");
            }
        }
        return classes;
    }

    public int periods() {
        return starts.length;
    }

    /** When a period ends. The last one never does, and the first one has no beginning. */
    public double end(int period) {
        return period + 1 < starts.length ? starts[period + 1] : Double.POSITIVE_INFINITY;
    }

    /** The factor on the usual speed of the leg between two places. */
    public double speed(int from, int to, int period) {
        return speeds[classOf(from, to)][period];
    }

    /** The highest such factor of the day. */
    public double fastest(int from, int to) {
        return fastest[classOf(from, to)];
    }

    private int classOf(int from, int to) {
        return classes.length == 0 || from < 0 || to < 0 ? 0 : classes[from][to];
    }

    /** When a vehicle that leaves at this time arrives, where the leg takes {@code usual} at a factor of 1. */
    public double arrival(int from, int to, double usual, double leave) {
        double[] speed = speeds[classOf(from, to)];
        double time = leave;
        double ahead = usual;
        for (int period = 0; period + 1 < speed.length; period++) {
            double reach = (starts[period + 1] - time) * speed[period];
            if (reach <= 0) continue;
            if (ahead <= reach) return time + ahead / speed[period];
            ahead -= reach;
            time = starts[period + 1];
        }
        return time + ahead / speed[speed.length - 1];
    }
}
