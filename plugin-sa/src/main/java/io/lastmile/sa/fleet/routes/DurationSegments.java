package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.engine.Journal;
import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.Stay;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For each node of linked routes, the duration segments before and after it (Vidal et al. 2013), which merge in constant
 * time to check an insertion. A late vehicle is put back to the window's end, and that time warp is counted (Nagata,
 * Bräysy and Dullaert 2010). Breaks are left out, and so are the gaps between a stop's windows.
 */
public final class DurationSegments {
    private static final int STRIDE = 8;
    private static final int LEG_TIME = 0;
    private static final int DEPARTURE = 1;
    private static final int WARP_BEFORE = 2;
    private static final int LATEST_ARRIVAL = 3;
    private static final int WARP_AFTER = 4;
    private static final int DURATION = 5;
    private static final int EARLIEST_END = 6;

    /** For a reload, this is the release of its trip. */
    private static final int OPENS = 7;

    private static final int BUSY = 0;
    private static final int LATEST_START = 1;

    private final FleetModel model;
    private final int[] next;
    private final int[] previous;
    private final int[] site;
    private final double[] values;

    /** By node: its entry in the next two, which is its site unless it is parked. The head of a stay has the stay's figures. */
    private final int[] entry;

    private final double[] closes;
    private final double[][] work;

    /** Only where vehicles leave late, for the route up to each node: the time without waiting, and the latest start. */
    private final double[] starts;

    final Journal journal;

    /** Set by {@link #warpWith}, where the duration counts. */
    public double durationWith;

    DurationSegments(FleetModel model, int[] next, int[] previous, int[] site) {
        this.model = model;
        this.next = next;
        this.previous = previous;
        this.site = site;
        values = new double[next.length * STRIDE];
        entry = model.hasRounds
                ? IntStream.range(0, next.length)
                        .map(node -> node < model.steps ? model.sites.siteOf(node) : 0)
                        .toArray()
                : site;
        closes = model.hasRounds ? model.latest.clone() : model.latest;
        work = model.hasRounds
                ? Arrays.stream(model.service).map(double[]::clone).toArray(double[][]::new)
                : model.service;
        starts = new double[model.leavesLate ? 2 * next.length : 0];
        for (int step = 0; step < model.steps; step++)
            values[step * STRIDE + OPENS] = model.earliest[model.sites.siteOf(step)];
        journal = new Journal(next.length, model.hasRounds ? List.of(entry) : List.of(), List.of(values, starts));
    }

    void setStay(int head, @Nullable Stay stay) {
        values[head * STRIDE + OPENS] = stay == null ? model.earliest[head] : stay.earliest;
        closes[head] = stay == null ? model.latest[head] : stay.latest;
        for (int type = 0; type < work.length; type++)
            work[type][head] = stay == null ? model.service[type][head] : stay.duration;
    }

    void open(int start, int end) {
        journal.save(start);
        journal.save(end);
        entry[end] = site[end];
        values[start * STRIDE + DEPARTURE] = model.earliest[site[start]];
        values[end * STRIDE + OPENS] = model.earliest[site[end]];
        values[end * STRIDE + LATEST_ARRIVAL] = model.latest[site[end]];
        values[end * STRIDE + EARLIEST_END] = model.earliest[site[end]];
        if (model.leavesLate) starts[2 * start + LATEST_START] = Double.POSITIVE_INFINITY;
    }

    /** After the nodes between {@code first} and {@code last} have changed. It goes on only as far as times change. */
    void update(int type, int first, int last) {
        LegTable time = model.legs[type].time;
        for (int node = first; node != last; node = next[node]) {
            journal.save(node);
            values[node * STRIDE + LEG_TIME] = time.get(site[node], site[next[node]]);
        }
        forward(work[type], first, last);
        backward(work[type], first, last);
    }

    /** Lets each trip wait for its stops. The whole route must then be updated. */
    void release(int start, int end) {
        double release = Double.NEGATIVE_INFINITY;
        for (int node = previous[end]; node != start; node = previous[node]) {
            if (node < model.stops) {
                if (model.release[node] > release) release = model.release[node];
            } else {
                journal.save(node);
                values[node * STRIDE + OPENS] = release;
                release = Double.NEGATIVE_INFINITY;
            }
        }
        journal.save(start);
        values[start * STRIDE + DEPARTURE] = Math.max(release, model.earliest[site[start]]);
    }

    private void forward(double[] service, int first, int last) {
        double time = values[first * STRIDE + DEPARTURE];
        double warp = values[first * STRIDE + WARP_BEFORE];
        boolean past = false;
        int node = first;
        do {
            int before = node;
            time += values[node * STRIDE + LEG_TIME];
            node = next[node];
            int at = entry[node];
            if (time < values[node * STRIDE + OPENS]) time = values[node * STRIDE + OPENS];
            if (time > closes[at]) {
                warp += time - closes[at];
                time = closes[at];
            }
            time += service[at];
            past |= node == last;
            if (past
                    && !model.leavesLate
                    && time == values[node * STRIDE + DEPARTURE]
                    && warp == values[node * STRIDE + WARP_BEFORE]) return;
            journal.save(node);
            values[node * STRIDE + DEPARTURE] = time;
            values[node * STRIDE + WARP_BEFORE] = warp;
            if (model.leavesLate) {
                double busy = starts[2 * before + BUSY] + values[before * STRIDE + LEG_TIME];
                starts[2 * node + LATEST_START] = least(starts[2 * before + LATEST_START], closes[at] - busy);
                starts[2 * node + BUSY] = busy + service[at];
            }
        } while (node < model.steps);
    }

    private void backward(double[] service, int first, int last) {
        double time = values[last * STRIDE + LATEST_ARRIVAL];
        double warp = values[last * STRIDE + WARP_AFTER];
        boolean past = false;
        for (int node = previous[last]; node < model.steps; node = previous[node]) {
            int at = node * STRIDE;
            double needed = service[entry[node]] + values[at + LEG_TIME];
            double opens = values[at + OPENS];
            time = least(time - needed, closes[entry[node]]);
            if (time < opens) {
                warp += opens - time;
                time = opens;
            }
            past |= node == first;
            if (past && !model.durationCounts && time == values[at + LATEST_ARRIVAL] && warp == values[at + WARP_AFTER])
                return;
            journal.save(node);
            values[at + LATEST_ARRIVAL] = time;
            values[at + WARP_AFTER] = warp;
            if (model.durationCounts) {
                int after = next[node] * STRIDE;
                values[at + DURATION] = needed + values[after + DURATION];
                values[at + EARLIEST_END] = Math.max(values[after + EARLIEST_END], opens + values[at + DURATION]);
            }
        }
    }

    /** Quicker than {@link Math#min}, which cares for NaN and the sign of zero. */
    private static double least(double one, double other) {
        return one < other ? one : other;
    }

    public double warpUpTo(int node) {
        return values[node * STRIDE + WARP_BEFORE];
    }

    /** The warp from a node to the end, for a vehicle that gets there at this time. */
    public double warpFrom(int node, double arrival) {
        double late = arrival - values[node * STRIDE + LATEST_ARRIVAL];
        return values[node * STRIDE + WARP_AFTER] + (late > 0 ? late : 0);
    }

    /** The warp before a leg and after it, where its end is reached at this time. It has no branch. */
    public double warpAround(int from, int to, double arrival) {
        return values[from * STRIDE + WARP_BEFORE]
                + values[to * STRIDE + WARP_AFTER]
                + Math.max(0, arrival - values[to * STRIDE + LATEST_ARRIVAL]);
    }

    public double opens(int node) {
        return values[node * STRIDE + OPENS];
    }

    public double departure(int node) {
        return values[node * STRIDE + DEPARTURE];
    }

    public double duration(int type, int end) {
        if (!model.leavesLate) return departure(end) - model.earliest[site[end]];
        return model.duration(type, departure(end), starts[2 * end + BUSY], starts[2 * end + LATEST_START]);
    }

    /** The whole route's time warp with a stop put in after a node. */
    public double warpWith(int type, int before, int stop) {
        return warpWith(
                type, before, next[before], stop, model.earliest[stop], model.latest[stop], model.service[type][stop]);
    }

    /** The same with a stay in place of what is between two nodes. It leaves out the warp within stays. */
    public double warpWith(int type, int before, int after, Stay stay) {
        return warpWith(type, before, after, stay.site(), stay.earliest, stay.latest, stay.duration);
    }

    private double warpWith(int type, int before, int after, int at, double opens, double lastStart, double service) {
        double there = model.legs[type].timeInto.get(at, site[before]);
        double onward = service + model.legs[type].time.get(at, site[after]);
        double warp = values[before * STRIDE + WARP_BEFORE];
        double time = values[before * STRIDE + DEPARTURE] + there;
        if (time < opens) time = opens;
        if (time > lastStart) {
            warp += time - lastStart;
            time = lastStart;
        }
        time += onward;
        if (model.durationCounts) {
            double end = Math.max(time + values[after * STRIDE + DURATION], values[after * STRIDE + EARLIEST_END]);
            durationWith = end - model.earliest[model.start(type)];
            if (model.leavesLate) {
                double busy = starts[2 * before + BUSY] + there;
                double latest = least(
                        least(starts[2 * before + LATEST_START], lastStart - busy),
                        values[after * STRIDE + LATEST_ARRIVAL] - busy - onward);
                durationWith = model.duration(type, end, busy + onward + values[after * STRIDE + DURATION], latest);
            }
        }
        return warp + warpFrom(after, time);
    }

    /** Roughly how much later a trip gets than it can afford, where it has to wait for a release. */
    public double warpByRelease(int type, int head, double release) {
        double leaves = release + model.service[type][site[head]];
        if (leaves <= departure(head)) return 0;
        double leg = values[head * STRIDE + LEG_TIME];
        return warpFrom(next[head], leaves + leg) - warpFrom(next[head], departure(head) + leg);
    }

    /** The warp of a route with these stops between two of its nodes. */
    public double warpThrough(int type, int from, int[] stops, int length, int to) {
        LegTable legs = model.legs[type].time;
        double time = departure(from);
        double warp = 0;
        int at = site[from];
        for (int index = 0; index < length; index++) {
            int stop = stops[index];
            double start = Math.max(time + legs.get(at, site[stop]), opens(stop));
            time = least(start, closes[stop]);
            warp += start - time;
            time += work[type][stop];
            at = site[stop];
        }
        return warp + warpAround(from, to, time + legs.get(at, site[to]));
    }

    /** The warp of a route up to one node that goes on with another route from a node on. */
    public double warpOver(int type, int from, int to) {
        return warpAround(from, to, departure(from) + model.legs[type].time.get(site[from], site[to]));
    }
}
