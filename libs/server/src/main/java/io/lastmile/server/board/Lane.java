package io.lastmile.server.board;

import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One person's steps, or the stops that are left out. A tour's loop and a courier's bundle are held as a fleet's loop.
 *
 * @param owner the vehicle type or the courier
 * @param vehicle the name of a fleet's route; empty for any other lane
 * @param leave when a fleet's route leaves, where its plan says so
 */
record Lane(String title, String owner, boolean isSkipped, List<Step> steps, String vehicle, OptionalDouble leave) {
    Lane(String title, String owner, boolean isSkipped, List<Step> steps) {
        this(title, owner, isSkipped, steps, "", OptionalDouble.empty());
    }

    static Lane skipped(List<String> stops) {
        return new Lane("Not served", "", true, stops.stream().map(Step::stop).toList());
    }

    List<String> stops() {
        return steps.stream().flatMap(step -> step.stops().stream()).toList();
    }

    Lane with(List<Step> others) {
        return new Lane(title, owner, isSkipped, others, vehicle, leave);
    }

    Lane leavingAt(OptionalDouble time) {
        return new Lane(title, owner, isSkipped, steps, vehicle, time);
    }

    FleetPlan.Route toRoute() {
        return new FleetPlan.Route(owner, steps, vehicle, leave);
    }

    /** The stops that hung on it become plain ones. */
    Lane without(String stop) {
        return with(steps.stream().flatMap(step -> without(step, stop)).toList());
    }

    private static Stream<Step> without(Step step, String stop) {
        if (!step.stops().contains(stop)) return Stream.of(step);
        if (step.kind() == Step.Kind.STOP && step.id().equals(stop))
            return step.stops().stream().skip(1).map(Step::stop);
        Step rest = rebuilt(
                step,
                round -> round.stream().filter(other -> !other.equals(stop)).toList());
        return rest.stops().isEmpty() ? Stream.of() : Stream.of(rest);
    }

    private static Step rebuilt(Step step, UnaryOperator<List<String>> change) {
        if (!step.loop().isEmpty()) return Step.loop(step.id(), change.apply(step.loop()));
        List<List<String>> walks = step.walks().stream()
                .map(change)
                .filter(walk -> !walk.isEmpty())
                .toList();
        return step.kind() == Step.Kind.PARK ? Step.park(step.id(), walks) : Step.walks(step.id(), walks);
    }

    /** Before the stop that is at this position now. Where that is in a loop or a walk, it joins it. */
    Lane with(String stop, int position) {
        List<Step> changed = new ArrayList<>(steps);
        List<String> stops = stops();
        String next = position < stops.size() ? stops.get(position) : "";
        for (int at = 0; at < steps.size(); at++) {
            Step step = steps.get(at);
            if (position >= stops.size() || !step.stops().contains(next)) continue;
            if (step.stops().get(0).equals(next)) {
                changed.add(at, Step.stop(stop));
            } else {
                changed.set(
                        at,
                        rebuilt(
                                step,
                                round -> round.stream()
                                        .flatMap(
                                                other -> other.equals(next) ? Stream.of(stop, other) : Stream.of(other))
                                        .toList()));
            }
            return with(changed);
        }
        changed.add(Step.stop(stop));
        return with(changed);
    }
}
