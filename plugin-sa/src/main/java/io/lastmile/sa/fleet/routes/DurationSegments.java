package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.engine.Journal;
import io.lastmile.sa.fleet.model.FleetModel;
import java.util.List;

/**
 * For each node of linked routes, the duration segments before and after it (Vidal et al. 2013), which merge in constant
 * time to check an insertion. A late vehicle is put back to
 * the window's end, and that time warp is counted (Nagata, Bräysy and Dullaert 2010).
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

    private final FleetModel model;
    private final int[] next;
    private final int[] previous;
    private final int[] site;
    private final double[] values;
    final Journal journal;

    /** Set by {@link #warpWith}: when the route would end. */
    public double endWith;

    DurationSegments(FleetModel model, int[] next, int[] previous, int[] site) {
        this.model = model;
        this.next = next;
        this.previous = previous;
        this.site = site;
        values = new double[next.length * STRIDE];
        journal = new Journal(next.length, List.of(), List.of(values));
    }

    public void open(int start, int end) {
        journal.save(start);
        journal.save(end);
        values[start * STRIDE + DEPARTURE] = model.earliest[site[start]];
        values[end * STRIDE + LATEST_ARRIVAL] = model.latest[site[end]];
        values[end * STRIDE + EARLIEST_END] = model.earliest[site[end]];
    }

    /** After the nodes between {@code first} and {@code last} have changed. It goes on only as far as times change. */
    void update(int type, int first, int last) {
        for (int node = first; node != last; node = next[node]) {
            journal.save(node);
            values[node * STRIDE + LEG_TIME] = model.time.get(site[node], site[next[node]]);
        }
        forward(model.service[type], first, last);
        backward(model.service[type], first, last);
    }

    private void forward(double[] service, int first, int last) {
        double time = values[first * STRIDE + DEPARTURE];
        double warp = values[first * STRIDE + WARP_BEFORE];
        boolean past = false;
        int node = first;
        do {
            time += values[node * STRIDE + LEG_TIME];
            node = next[node];
            int at = site[node];
            if (time < model.earliest[at]) time = model.earliest[at];
            if (time > model.latest[at]) {
                warp += time - model.latest[at];
                time = model.latest[at];
            }
            time += service[at];
            past |= node == last;
            if (past && time == values[node * STRIDE + DEPARTURE] && warp == values[node * STRIDE + WARP_BEFORE])
                return;
            journal.save(node);
            values[node * STRIDE + DEPARTURE] = time;
            values[node * STRIDE + WARP_BEFORE] = warp;
        } while (node < model.stops);
    }

    private void backward(double[] service, int first, int last) {
        double time = values[last * STRIDE + LATEST_ARRIVAL];
        double warp = values[last * STRIDE + WARP_AFTER];
        boolean past = false;
        for (int node = previous[last]; node < model.stops; node = previous[node]) {
            int at = node * STRIDE;
            double needed = service[node] + values[at + LEG_TIME];
            time -= needed;
            if (time > model.latest[node]) time = model.latest[node];
            if (time < model.earliest[node]) {
                warp += model.earliest[node] - time;
                time = model.earliest[node];
            }
            past |= node == first;
            if (past && !model.paysTime && time == values[at + LATEST_ARRIVAL] && warp == values[at + WARP_AFTER])
                return;
            journal.save(node);
            values[at + LATEST_ARRIVAL] = time;
            values[at + WARP_AFTER] = warp;
            if (model.paysTime) {
                int after = next[node] * STRIDE;
                values[at + DURATION] = needed + values[after + DURATION];
                values[at + EARLIEST_END] =
                        Math.max(values[after + EARLIEST_END], model.earliest[node] + values[at + DURATION]);
            }
        }
    }

    public double warp(int end) {
        return values[end * STRIDE + WARP_BEFORE];
    }

    public double departure(int node) {
        return values[node * STRIDE + DEPARTURE];
    }

    /** The whole route's time warp with a stop put in after a node. */
    public double warpWith(int type, int before, int stop) {
        int after = next[before];
        double warp = values[before * STRIDE + WARP_BEFORE] + values[after * STRIDE + WARP_AFTER];
        double time = values[before * STRIDE + DEPARTURE] + model.timeInto.get(stop, site[before]);
        if (time < model.earliest[stop]) time = model.earliest[stop];
        if (time > model.latest[stop]) {
            warp += time - model.latest[stop];
            time = model.latest[stop];
        }
        time += model.service[type][stop] + model.time.get(stop, site[after]);
        if (model.paysTime)
            endWith = Math.max(time + values[after * STRIDE + DURATION], values[after * STRIDE + EARLIEST_END]);
        double late = time - values[after * STRIDE + LATEST_ARRIVAL];
        return late > 0 ? warp + late : warp;
    }

    /** Roughly how late it makes a route to go straight from one node to another. */
    public double lateness(int from, int to) {
        double arrival = values[from * STRIDE + DEPARTURE] + model.time.get(site[from], site[to]);
        return Math.max(0, arrival - values[to * STRIDE + LATEST_ARRIVAL]);
    }
}
