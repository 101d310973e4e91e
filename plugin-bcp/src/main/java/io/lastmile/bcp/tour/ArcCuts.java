package io.lastmile.bcp.tour;

import io.lastmile.api.tour.TourProblem;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Row;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The inequalities of the park-and-walk paper, by its numbers. As printed, (11), (18) and (19) cut off valid plans
 * where the set has an oversize stop, one whose load cannot be carried, and (11) allows a walk without load that starts
 * at no van. So sets hold only stops that can be walked to, and need at least one walk.
 */
final class ArcCuts {
    private final Arcs arcs;
    private final int stops;
    private final List<double[]> shares;

    ArcCuts(TourProblem problem) {
        stops = problem.stopCount();
        arcs = new Arcs(stops);
        shares = IntStream.range(0, problem.loadDimensions())
                .mapToObj(d -> WalkCapacityCuts.shares(problem, d))
                .toList();
    }

    boolean isOversize(int stop) {
        return shares.stream().anyMatch(share -> share[stop] > 1);
    }

    /** The paper's r(S): the fewest walks that can carry a set's load. */
    int walksNeeded(List<Integer> set) {
        double load = shares.stream()
                .mapToDouble(
                        share -> set.stream().mapToDouble(stop -> share[stop]).sum())
                .max()
                .orElse(0);
        return Math.max(1, (int) Math.ceil(load - 1e-9));
    }

    /** (5): subtour elimination on the driving arcs. */
    Row subtour(List<Integer> set) {
        return Row.atMost(inside(set, arcs::drive, 1), set.size() - 1, Row.Role.CUT);
    }

    /** (16): the extended subtour inequality on the driving arcs. By the flow constraints, (17) is the same. */
    Row extendedSubtour(List<Integer> set) {
        return Row.atMost(
                leaving(inside(set, arcs::drive, 1.0 / (set.size() - 1)), set, stops + 1, arcs::drive),
                0,
                Row.Role.CUT);
    }

    /** (11): the walking capacity inequality. */
    Row capacity(List<Integer> set) {
        return Row.atMost(parkings(inside(set, arcs::walk, 1), set, -1), set.size() - walksNeeded(set), Row.Role.CUT);
    }

    /** (18): the extended subtour inequality on the walking arcs. By the flow constraints, (19) is the same. */
    Row extendedWalk(List<Integer> set) {
        Arcs.Sum sum = inside(set, arcs::walk, 1.0 / (set.size() - walksNeeded(set) + 1));
        return Row.atMost(parkings(leaving(sum, set, stops, arcs::walk), set, -1), 0, Row.Role.CUT);
    }

    /** (13), or (12) for an empty set: no walk leads from one parking to another. */
    Row pathElimination(int from, List<Integer> set, int to) {
        Arcs.Sum sum = parkings(inside(set, arcs::walk, 1), List.of(from, to), 1);
        if (set.isEmpty()) sum.add(arcs.walk(from, to), 1);
        set.forEach(stop -> sum.add(arcs.walk(from, stop), 1).add(arcs.walk(stop, to), 1));
        return Row.atMost(sum, set.size() + 2, Row.Role.CUT);
    }

    /** Not in the paper, which has no limit on a walk's time: forbids one closed walk. */
    Row forbid(List<Integer> cycle) {
        Arcs.Sum sum = new Arcs.Sum();
        for (int at = 0; at < cycle.size(); at++)
            sum.add(arcs.walk(cycle.get(at), cycle.get((at + 1) % cycle.size())), 1);
        return Row.atMost(sum, cycle.size() - 1, Row.Role.CUT);
    }

    private static Arcs.Sum inside(List<Integer> set, BiFunction<Integer, Integer, Column> arc, double coefficient) {
        Arcs.Sum sum = new Arcs.Sum();
        for (int from : set) {
            for (int to : set) {
                if (from != to) sum.add(arc.apply(from, to), coefficient);
            }
        }
        return sum;
    }

    private static Arcs.Sum leaving(
            Arcs.Sum sum, List<Integer> set, int nodes, BiFunction<Integer, Integer, Column> arc) {
        IntStream.range(0, nodes)
                .filter(to -> !set.contains(to))
                .forEach(to -> set.forEach(from -> sum.add(arc.apply(from, to), -1)));
        return sum;
    }

    private Arcs.Sum parkings(Arcs.Sum sum, List<Integer> set, double coefficient) {
        set.forEach(stop -> sum.add(arcs.park(stop), coefficient));
        return sum;
    }
}
