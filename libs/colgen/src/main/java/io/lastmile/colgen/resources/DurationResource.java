package io.lastmile.colgen.resources;

import io.lastmile.api.Problem;
import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PathRules;
import io.lastmile.colgen.graph.PricedGraph;
import java.util.Arrays;

/**
 * A path's duration where it may leave late, waits for releases, or is paid other than by its end. With the time
 * resource, a label is a duration segment (Vidal et al. 2013). The duration is limited and priced where labels join.
 */
final class DurationResource implements Resource {
    private final PricedGraph view;
    private final PathRules.Timing timing;

    /** Forward: the latest departure that keeps all windows so far. */
    private final int departure;

    private final int release;

    /** Where nothing is released late and the start is fixed, a forward label's time says all. */
    private final boolean onlyTimeCounts;

    DurationResource(PricedGraph view, PathRules.Timing timing, int offset) {
        this.view = view;
        this.timing = timing;
        departure = offset;
        release = offset + 1;
        onlyTimeCounts = view.forward
                && timing.latestStart() == 0
                && Arrays.stream(timing.release()).allMatch(time -> time <= 0);
    }

    @Override
    public void start(Label root) {
        root.state[departure] = Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean allows(Label from, int arc) {
        double busy = from.duration + view.time[arc];
        double released = Math.max(from.state[release], timing.release()[view.head[arc]]);
        double arrival = view.arrival(from, arc);
        if (!view.forward)
            return released <= -arrival && Math.max(busy, from.earliestEnd + arrival) <= timing.maxDuration();
        double latest = Math.min(from.state[departure], view.arcClose[arc] - busy);
        return Double.isFinite(duration(busy, arrival, released, latest));
    }

    /** Infinite where that breaks a rule. */
    private double duration(double busy, double earliestEnd, double released, double latestDeparture) {
        if (released > 0 && released > latestDeparture) return Double.POSITIVE_INFINITY;
        // A vehicle does not use a window's tolerance to leave later.
        double leaves = Math.max(0, Math.min(timing.latestStart(), latestDeparture - Problem.TOLERANCE));
        double duration = Math.max(busy, Math.max(earliestEnd, released + busy) - leaves);
        return duration <= timing.maxDuration() ? duration : Double.POSITIVE_INFINITY;
    }

    @Override
    public void cross(Label from, int arc, Label to) {
        to.state[release] = Math.max(from.state[release], timing.release()[view.head[arc]]);
        to.state[departure] = view.forward
                ? Math.min(from.state[departure], view.arcClose[arc] - to.duration)
                : Double.POSITIVE_INFINITY;
    }

    /**
     * The arcs charge for driving and work, but not for waiting. A label that has had less of those may wait longer
     * later, so its lead shrinks by their cost.
     */
    @Override
    public double lead(NodeLabels stored, int index, Label label, double lead) {
        int at = index * stored.valueStride;
        double[] values = stored.values;
        double lessBusy = label.duration - values[at + NodeLabels.DURATION];
        boolean asGood = onlyTimeCounts
                || (lessBusy >= 0
                        && values[at + NodeLabels.EARLIEST_END] <= label.earliestEnd
                        && values[at + stored.stateAt + release] <= label.state[release]
                        && values[at + stored.stateAt + departure] >= label.state[departure]);
        return asGood ? lead - timing.busyCost() * Math.max(0, lessBusy) : -1;
    }

    @Override
    public double join(NodeLabels stored, int index, Label other, double cost, double limit) {
        int at = index * stored.valueStride;
        double[] values = stored.values;
        double storedBusy = values[at + NodeLabels.DURATION];
        double storedTime = values[at + NodeLabels.TIME];
        double end = view.forward
                ? Math.max(storedTime + other.duration, other.earliestEnd)
                : Math.max(other.time + storedBusy, values[at + NodeLabels.EARLIEST_END]);
        double latestDeparture = view.forward
                ? Math.min(values[at + stored.stateAt + departure], -other.time - storedBusy)
                : Math.min(other.state[departure], -storedTime - other.duration);
        double busy = storedBusy + other.duration;
        double duration = duration(
                busy, end, Math.max(other.state[release], values[at + stored.stateAt + release]), latestDeparture);
        return Double.isFinite(duration)
                ? cost + Math.max(0, timing.cost().applyAsDouble(duration) - timing.busyCost() * busy)
                : duration;
    }
}
