package io.lastmile.colgen.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rules of a graph's paths beyond one window per stop and sums of loads. Each only forbids paths or makes them
 * dearer, so the graph without them is a relaxation. Arrays by node have an entry for the terminal.
 */
public final class PathRules {
    /** When service may start at an arc's head, as pairs of opening and closing; null where the head's own window says all. */
    public interface ArcWindows {
        double @Nullable [] of(int from, int to);
    }

    /**
     * A path leaves as late as {@code latestStart} where that makes it shorter, and waits for its stops' releases.
     *
     * @param cost of a whole duration
     * @param busyCost what the arcs already charge of that, for each unit of their time
     * @param maxRate the most that a unit of duration can cost on average
     */
    public record Timing(
            double[] release,
            double latestStart,
            double maxDuration,
            DoubleUnaryOperator cost,
            double busyCost,
            double maxRate) {}

    /** One load dimension, by node: what goes off, what comes on until the end, and the change in shipments on board. */
    public record Peak(double[] delivered, double[] collected, double[] shipped, double capacity) {}

    /** A limit on a sum over arcs, which are {@code from * nodes + to}. */
    public record LegLimit(double[] amount, double limit) {}

    /**
     * A path is driven in traffic, leaves by {@code latestStart}, and pays a rate for its duration. The graph's own times
     * are then the least that its legs can take, and it has no other of these rules.
     *
     * @param ends when each period of the traffic ends
     * @param speeds by arc and period: the share of its highest speed at which it is driven
     * @param horizon no path that is worth finding ends later
     */
    public record InTraffic(double[] ends, double[][] speeds, double latestStart, double horizon, double rate) {}

    public @Nullable InTraffic traffic;

    public @Nullable ArcWindows windows;

    /** No stop has to wait beyond this, whatever its windows and release. */
    public double lastOpening;

    public @Nullable Timing timing;
    public final List<Peak> peaks = new ArrayList<>();
    public final List<LegLimit> legLimits = new ArrayList<>();
    public @Nullable Shipments shipments;

    /** What the rules add to a path's cost; infinite where it breaks one. */
    public ToDoubleFunction<int[]> surcharge = path -> 0;

    public boolean isEmpty() {
        return traffic == null
                && windows == null
                && timing == null
                && peaks.isEmpty()
                && legLimits.isEmpty()
                && shipments == null;
    }

    /** How many numbers a label needs for them. */
    int values() {
        return (timing == null ? 0 : 2) + 3 * peaks.size() + legLimits.size();
    }

    /** How many words a label needs for the shipments on board. */
    int words() {
        return shipments == null ? 0 : (shipments.count() + 63) / 64;
    }
}
