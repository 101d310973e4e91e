package io.lastmile.sa.fleet.pricing;

import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;
import java.util.Arrays;

/**
 * Places a route's breaks by labelling. It keeps the undominated schedules of the route so far, which differ in where
 * their breaks stand and which windows they use. Each is a {@link Clock}. It belongs to one
 * thread.
 */
final class Schedules {
    private static final class Schedule extends Clock {
        int nextBreak;

        /** It must end by this, for the breaks that it has passed over. */
        double deadline;

        /** What is left to drive of the present leg. */
        double ahead;

        /** Its last entry in {@link #trace}, or -1. */
        int lastBreak;

        /** Within a loop: {@link #time} and {@link #busy} for the aide. */
        double aideTime;

        double aideBusy;

        void follow(Schedule other) {
            copy(other);
            aideTime = other.aideTime;
            aideBusy = other.aideBusy;
            nextBreak = other.nextBreak;
            deadline = other.deadline;
            ahead = other.ahead;
            lastBreak = other.lastBreak;
        }

        void work(double opens, double closes, double duration, boolean byAide) {
            double driverTime = Math.min(time, closes);
            double driverBusy = busy;
            work(opens, closes, duration);
            if (!byAide) return;
            aideTime = time;
            aideBusy = busy;
            time = driverTime;
            busy = driverBusy;
        }
    }

    private static final int SMALL = 20;

    /** Stands for the next stop's window on the last leg, so that no break is put off to a later leg. */
    private static final double[] NEVER = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

    private final FleetModel model;
    private final Pause[][] pausesByType;

    /** The most schedules that are kept among those with the same next break. */
    private final int width;

    private Schedule[] all = {};
    private int count;

    /** Three numbers for each break that a schedule has taken: which, on which leg, and the entry before it. */
    private int[] trace = new int[48];

    private int traced;
    private Vehicle vehicle;
    private Pause[] pauses = {};
    private int leg;
    private int chosenTrace;

    /** Of the best schedule, after {@link #place}. */
    double warp;

    double duration;

    Schedules(FleetModel model) {
        this.model = model;
        vehicle = model.vehicles[0];
        width = model.stops <= SMALL ? 40 : 4;
        pausesByType = Pause.byType(model);
    }

    /** Finds the best schedule of a route. */
    void place(Calls calls) {
        begin(calls.vehicle, Math.max(calls.vehicle.type.shiftStart(), calls.release));
        for (int at = 0; at < calls.count - 1; at++) {
            Calls.Call call = calls.all[at];
            if (call.node > 0) {
                // A stay may leave no later chance for a break.
                drive(call.driving, call.windows, call.beginsStay ? Double.POSITIVE_INFINITY : call.work);
            } else {
                for (int index = 0; index < count; index++) all[index].pass(call.driving);
            }
            if (call.rejoinsAide) waitForAide();
            serve(call.windows, call.work, call.isByAide);
        }
        finish(calls.all[calls.count - 1].driving);
    }

    private void begin(Vehicle driven, double setOut) {
        vehicle = driven;
        pauses = pausesByType[vehicle.index];
        count = 0;
        traced = 0;
        leg = 0;
        Schedule first = add();
        first.nextBreak = 0;
        first.start(setOut);
        first.deadline = model.closes[vehicle.end];
        first.lastBreak = -1;
        first.aideTime = Double.NEGATIVE_INFINITY;
        first.aideBusy = 0;
    }

    private Schedule add() {
        if (count == all.length) {
            all = Arrays.copyOf(all, 2 * count + 8);
            for (int at = count; at < all.length; at++) all[at] = new Schedule();
        }
        return all[count++];
    }

    private void waitForAide() {
        for (int at = 0; at < count; at++) {
            Schedule schedule = all[at];
            schedule.time = Math.max(schedule.time, schedule.aideTime);
            schedule.busy = Math.max(schedule.busy, schedule.aideBusy);
            schedule.aideTime = Double.NEGATIVE_INFINITY;
            schedule.aideBusy = 0;
        }
    }

    private void serve(double[] windows, double work, boolean byAide) {
        for (int at = count - 1; at >= 0; at--) {
            Schedule schedule = all[at];
            int window = Calls.firstOpen(windows, schedule.time);
            // A later window can pay only where the vehicle may leave later for it.
            for (int later = window + 2; later < windows.length && vehicle.leavesLate; later += 2) {
                Schedule other = add();
                other.follow(schedule);
                other.work(windows[later], windows[later + 1], work, byAide);
            }
            schedule.work(windows[window], windows[window + 1], work, byAide);
        }
        if (count > 1) thinOut();
    }

    private void drive(double driving, double[] nextWindows, double nextWork) {
        for (int at = 0; at < count; at++) all[at].ahead = driving;
        for (int at = 0; at < count; at++) {
            Schedule schedule = all[at];
            if (schedule.nextBreak < pauses.length) branchOnBreaks(schedule, nextWindows, nextWork);
        }
        for (int at = count - 1; at >= 0; at--) {
            Schedule schedule = all[at];
            if (schedule.nextBreak < pauses.length && schedule.time > pauses[schedule.nextBreak].latest()) {
                remove(at);
            } else {
                schedule.time += schedule.ahead;
                schedule.busy += driving;
            }
        }
        leg++;
    }

    private void branchOnBreaks(Schedule schedule, double[] nextWindows, double nextWork) {
        double arrival = schedule.time + schedule.ahead;
        double leavesNext = Math.max(arrival, nextWindows[Calls.firstOpen(nextWindows, arrival)]) + nextWork;
        double deadline = schedule.deadline;
        for (int index = schedule.nextBreak; index < pauses.length; index++) {
            Pause pause = pauses[index];
            int first = Calls.firstOpen(pause.windows(), schedule.time);
            for (int window = first;
                    window < pause.windows().length && (window == first || vehicle.leavesLate);
                    window += 2) {
                double opens = pause.windows()[window];
                boolean canWait = leavesNext <= opens
                        && (!vehicle.leavesLate || opens + pause.duration() > nextWindows[nextWindows.length - 1]);
                if (!canWait && (index == schedule.nextBreak || opens + pause.duration() <= deadline))
                    take(schedule, index, window, deadline);
            }
            if (pause.always() || schedule.time > pause.latest()) return;
            deadline = Math.min(deadline, pause.latest());
        }
    }

    private void take(Schedule before, int index, int window, double deadline) {
        Pause pause = pauses[index];
        Schedule after = add();
        after.follow(before);
        after.ahead = Math.max(0, before.ahead - Math.max(0, pause.windows()[window] - before.time));
        after.work(pause.windows()[window], pause.windows()[window + 1], pause.duration());
        after.nextBreak = index + 1;
        after.deadline = deadline;
        if (traced == trace.length) trace = Arrays.copyOf(trace, 2 * traced);
        after.lastBreak = traced;
        trace[traced++] = index;
        trace[traced++] = leg;
        trace[traced++] = before.lastBreak;
    }

    private void thinOut() {
        for (int at = count - 1; at >= 0; at--) {
            Schedule schedule = all[at];
            int earlier = 0;
            for (int other = 0; other < count && earlier < width; other++) {
                Schedule rival = all[other];
                if (other == at || rival.nextBreak != schedule.nextBreak) continue;
                if (beats(rival, schedule)) {
                    earlier = width;
                } else if (rival.time <= schedule.time && rival.warp <= schedule.warp) {
                    earlier++;
                }
            }
            if (earlier == width) remove(at);
        }
    }

    private boolean beats(Schedule one, Schedule other) {
        if (one.warp != other.warp) return one.warp < other.warp;
        return one.time <= other.time
                && one.aideTime <= other.aideTime
                && one.deadline >= other.deadline
                && (!vehicle.leavesLate
                        || (one.busy <= other.busy + 1e-9
                                && one.aideBusy <= other.aideBusy + 1e-9
                                && one.lastDeparture >= other.lastDeparture));
    }

    private void remove(int at) {
        Schedule removed = all[at];
        all[at] = all[--count];
        all[count] = removed;
    }

    /** Drives the last leg, and picks the schedule with the least warp, and of those the shortest. */
    private void finish(double driving) {
        drive(driving, NEVER, 0);
        warp = Double.POSITIVE_INFINITY;
        duration = Double.POSITIVE_INFINITY;
        for (int at = 0; at < count; at++) {
            Schedule schedule = all[at];
            double deadline = schedule.deadline;
            boolean isComplete = true;
            for (int index = schedule.nextBreak; index < pauses.length; index++) {
                deadline = Math.min(deadline, pauses[index].latest());
                isComplete &= !pauses[index].always();
            }
            schedule.work(Double.NEGATIVE_INFINITY, deadline, 0);
            double taken = vehicle.leavesLate
                    ? Math.max(schedule.busy, schedule.time - schedule.departure(vehicle))
                    : schedule.time - vehicle.type.shiftStart();
            double late = schedule.warp + Pricing.overrun(vehicle, taken);
            if (isComplete && (late < warp || (late == warp && taken < duration))) {
                warp = late;
                duration = taken;
                chosenTrace = schedule.lastBreak;
            }
        }
    }

    /** For each break, the leg on which the best schedule takes it, or -1. */
    int[] legsOfBreaks() {
        int[] legs = new int[pauses.length];
        Arrays.fill(legs, -1);
        for (int entry = chosenTrace; entry >= 0; entry = trace[entry + 2]) legs[trace[entry]] = trace[entry + 1];
        return legs;
    }
}
