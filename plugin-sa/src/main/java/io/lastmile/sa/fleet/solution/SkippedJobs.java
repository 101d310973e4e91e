package io.lastmile.sa.fleet.solution;

import io.lastmile.sa.fleet.tables.FleetModel;
import java.util.Arrays;

/** The jobs that a solution leaves out, with undo. */
public final class SkippedJobs {
    /** By job: what it costs to leave it out. For a required job that is a penalty. */
    public final double[] cost;

    private final FleetModel model;
    private final int[] jobs;

    /** By job: where it is in {@link #jobs}, or -1. */
    private final int[] index;

    private int count;
    private int required;
    private int[] toggled = new int[16];
    private int toggles;

    SkippedJobs(FleetModel model) {
        this.model = model;
        cost = new double[model.stops];
        jobs = new int[model.stops];
        index = new int[model.stops];
        Arrays.fill(index, -1);

        for (int job : model.jobs.all) cost[job] = model.skipPrice(job);
    }

    public int count() {
        return count;
    }

    /** How many of them must be served. */
    public int required() {
        return required;
    }

    public int get(int at) {
        return jobs[at];
    }

    public boolean contains(int job) {
        return index[job] >= 0;
    }

    /** What serving a job saves for what it takes, with these weights on a usual stop's room and time. */
    public double worth(int job, double byRoom, double byTime) {
        return cost[job] / (1 + byRoom * model.size[job] + byTime * model.vehicles[0].work[job] / model.usual.time);
    }

    /** Adds a job that is not among them, or takes out one that is. */
    public void toggle(int job) {
        if (toggles == toggled.length) toggled = Arrays.copyOf(toggled, 2 * toggles);
        int entry = contains(job) ? ~job : job;
        flip(job);
        // A job that is skipped again leaves no trace, so that its huge cost cannot blur the move's change.
        for (int at = 0; at < toggles && toggles < 64; at++) {
            if (toggled[at] != ~entry) continue;
            toggled[at] = toggled[--toggles];
            return;
        }
        toggled[toggles++] = entry;
    }

    private void flip(int job) {
        if (model.jobs.isRequired(job)) required += contains(job) ? -1 : 1;
        if (contains(job)) {
            jobs[index[job]] = jobs[--count];
            index[jobs[count]] = index[job];
            index[job] = -1;
        } else {
            index[job] = count;
            jobs[count++] = job;
        }
    }

    /** Since the move began. */
    double change() {
        double change = 0;
        for (int at = 0; at < toggles; at++) change += toggled[at] >= 0 ? cost[toggled[at]] : -cost[~toggled[at]];
        return change;
    }

    public double total() {
        double total = 0;
        for (int at = 0; at < count; at++) total += cost[jobs[at]];
        return total;
    }

    void commit() {
        toggles = 0;
    }

    void undo() {
        while (toggles > 0) {
            int entry = toggled[--toggles];
            flip(entry >= 0 ? entry : ~entry);
        }
    }
}
