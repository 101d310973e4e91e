package io.lastmile.formats.vroom;

import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.timeline.Activity.Kind;
import io.lastmile.formats.vroom.StartTimes.Slot;
import java.util.ArrayList;
import java.util.List;

/** When each step of a given route is reached and starts. A break may be taken anywhere on its leg. */
final class StepTimes {
    /** An answer's times are rounded, and a client may send them back as {@code service_at}. */
    private static final double ROUNDING = 1;

    final double[] arrive;
    final double[] start;

    /** Positive for a delay, and negative for a lead time. */
    final double[] offBy;

    private final List<GivenStep> steps;
    private final double[] legs;

    /** For each step, all work before it and the driving of all legs before its own. */
    private final double[] busy;

    StepTimes(List<GivenStep> steps, VehicleType type, double origin) {
        this.steps = steps;
        legs = steps.stream().mapToDouble(step -> leg(step, type)).toArray();
        busy = new double[legs.length];
        for (int at = 1; at < legs.length; at++)
            busy[at] = busy[at - 1] + steps.get(at - 1).work() + (isBreak(at - 1) ? 0 : legs[at - 1]);
        List<Slot> slots = bounded(origin);
        List<Slot> idle = new ArrayList<>();
        for (int at = 0; at < legs.length; at++)
            idle.add(slots.get(at).behind(busy[at] + (isBreak(at) ? 0 : legs[at]), busy[at] + legs[at]));
        arrive = new double[legs.length];
        start = new double[legs.length];
        offBy = new double[legs.length];
        play(slots, StartTimes.choose(idle));
    }

    private static double leg(GivenStep step, VehicleType type) {
        double time = type.time(step.from(), step.place());
        if (time == Double.POSITIVE_INFINITY)
            throw step.fields().error("no road leads on from the step before it. Change the order, or leave it out.");
        return time;
    }

    private boolean isBreak(int at) {
        return steps.get(at).kind() == Kind.BREAK;
    }

    /** Each step's bounds, narrowed by those of the others. */
    private List<Slot> bounded(double origin) {
        List<Slot> slots = new ArrayList<>();
        double free = Double.NEGATIVE_INFINITY;
        double idleSoFar = Double.NEGATIVE_INFINITY;
        for (int at = 0; at < legs.length; at++) {
            Slot own = steps.get(at).slot(origin);
            double earliest =
                    Math.max(own.earliest(), isBreak(at) ? free : Math.max(free, idleSoFar + busy[at] + legs[at]));
            if (earliest >= own.latest() + ROUNDING)
                throw steps.get(at)
                        .fields()
                        .error(
                                "it cannot start before " + Data.of(Math.rint(origin + earliest))
                                        + ", so its service_at or service_before cannot be kept. Give a later one, or change the steps before it.");
            slots.add(new Slot(own.windows(), earliest, Math.max(earliest, own.latest())));
            if (!isBreak(at)) idleSoFar = earliest - busy[at] - legs[at];
            free = earliest + steps.get(at).work();
        }
        for (int at = legs.length - 2; at >= 0; at--) {
            Slot own = slots.get(at);
            double latest = Math.min(
                    own.latest(), slots.get(at + 1).latest() - steps.get(at).work());
            slots.set(at, new Slot(own.windows(), own.earliest(), latest));
        }
        return slots;
    }

    /** A break starts as early as it can, and the vehicle drives on until then. */
    private void play(List<Slot> slots, double[] idle) {
        double free = idle[0];
        double driven = 0;
        for (int at = 0; at < legs.length; at++) {
            double latest = idle[at] + busy[at] + legs[at];
            start[at] = isBreak(at) ? slots.get(at).best(free, latest) : Math.max(free, latest);
            double driving = Math.min(legs[at] - driven, start[at] - free);
            arrive[at] = free + driving;
            offBy[at] = slots.get(at).offBy(start[at]);
            driven = isBreak(at) ? driven + driving : 0;
            free = start[at] + steps.get(at).work();
        }
    }
}
