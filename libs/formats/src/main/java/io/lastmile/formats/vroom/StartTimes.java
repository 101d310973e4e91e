package io.lastmile.formats.vroom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Chooses when the steps of a given route start, by VROOM's aims in their order: the least lead time and delay in all,
 * the shortest route, the earliest starts.
 *
 * <p>Each time is counted less all the work and driving before it, so the only link between steps is that their times
 * never fall. That is isotonic regression with piecewise linear costs. Some optimum uses only the ends of windows and
 * bounds, and a dynamic programme over those finds it in O(steps x ends).
 */
final class StartTimes {
    private static final double TOLERANCE = 1e-6;

    /** A step should start in one of its windows, and must start from {@code earliest} to {@code latest}. */
    record Slot(List<double[]> windows, double earliest, double latest) {
        /** Positive after the nearest window, and negative before it. */
        double offBy(double time) {
            double least = Double.POSITIVE_INFINITY;
            for (double[] window : windows) {
                double off = time - Math.max(window[0], Math.min(window[1], time));
                if (Math.abs(off) < Math.abs(least)) least = off;
            }
            return least;
        }

        /** The same slot for a clock that is behind by any amount from {@code least} to {@code most}. */
        Slot behind(double least, double most) {
            return new Slot(
                    windows.stream()
                            .map(ends -> new double[] {ends[0] - most, ends[1] - least})
                            .toList(),
                    earliest - most,
                    latest - least);
        }

        /** Of the times in this span and within its bounds, the first that is nearest to a window. */
        double best(double from, double to) {
            double first = Math.max(from, earliest);
            double last = Math.max(first, Math.min(to, latest));
            return DoubleStream.concat(DoubleStream.of(first), ends())
                    .map(time -> Math.max(first, Math.min(last, time)))
                    .sorted()
                    .reduce((best, time) -> Math.abs(offBy(time)) < Math.abs(offBy(best)) - TOLERANCE ? time : best)
                    .orElseThrow();
        }

        private DoubleStream ends() {
            return DoubleStream.concat(
                            windows.stream().flatMapToDouble(Arrays::stream), DoubleStream.of(earliest, latest))
                    .filter(Double::isFinite);
        }
    }

    /** Of the steps so far. */
    private record Cost(double violation, double firstTime, double sumOfTimes) {
        static final Cost IMPOSSIBLE = new Cost(Double.POSITIVE_INFINITY, 0, 0);

        /** For two that end at the same time. */
        boolean beats(Cost other) {
            if (Math.abs(violation - other.violation) > TOLERANCE) return violation < other.violation;
            if (Math.abs(firstTime - other.firstTime) > TOLERANCE) return firstTime > other.firstTime;
            return sumOfTimes < other.sumOfTimes;
        }
    }

    private StartTimes() {}

    /** The bounds must allow times that never fall, and the first slot must have a finite one. */
    static double[] choose(List<Slot> slots) {
        double[] times =
                slots.stream().flatMapToDouble(Slot::ends).sorted().distinct().toArray();
        Cost[] costs = new Cost[times.length];
        Arrays.setAll(costs, at -> add(new Cost(0, times[at], 0), slots.get(0), times[at]));
        // For each step but the last: the times at which it is better off than at any earlier one.
        List<BitSet> records = new ArrayList<>();
        for (Slot slot : slots.subList(1, slots.size())) {
            BitSet better = new BitSet();
            Cost before = Cost.IMPOSSIBLE;
            for (int at = 0; at < times.length; at++) {
                if (costs[at].beats(before)) {
                    before = costs[at];
                    better.set(at);
                }
                costs[at] = add(before, slot, times[at]);
            }
            records.add(better);
        }
        int at = bestEnd(costs, times);
        double[] chosen = new double[slots.size()];
        for (int step = chosen.length - 1; step >= 0; step--) {
            chosen[step] = times[at];
            if (step > 0) at = records.get(step - 1).previousSetBit(at);
        }
        return chosen;
    }

    private static Cost add(Cost before, Slot slot, double time) {
        if (before.violation == Double.POSITIVE_INFINITY
                || time < slot.earliest - TOLERANCE
                || time > slot.latest + TOLERANCE) return Cost.IMPOSSIBLE;
        return new Cost(before.violation + Math.abs(slot.offBy(time)), before.firstTime, before.sumOfTimes + time);
    }

    /** Counted back from its end, the shorter route has the later first time. */
    private static int bestEnd(Cost[] costs, double[] times) {
        int best = 0;
        Cost toBeat = Cost.IMPOSSIBLE;
        for (int at = 0; at < times.length; at++) {
            Cost cost = new Cost(costs[at].violation, costs[at].firstTime - times[at], costs[at].sumOfTimes);
            if (cost.violation == Double.POSITIVE_INFINITY || !cost.beats(toBeat)) continue;
            best = at;
            toBeat = cost;
        }
        return best;
    }
}
