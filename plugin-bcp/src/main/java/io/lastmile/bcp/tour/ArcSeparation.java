package io.lastmile.bcp.tour;

import io.lastmile.api.Problem;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The park-and-walk paper's two routines: from each stop, grow a set through its component and test the inequalities. */
final class ArcSeparation {
    private static final double MIN_VIOLATION = 0.01;
    private static final int MAX_CUTS = 40;

    private record Violated(Supplier<Row> cut, double violation) {}

    private final TourProblem problem;
    private final ArcCuts cuts;
    private final Arcs.Values values;
    private final int stops;
    private final boolean extended;
    private final Map<String, Violated> found = new LinkedHashMap<>();

    ArcSeparation(TourProblem problem, ArcCuts cuts, Solution solution, boolean extended) {
        this.problem = problem;
        this.extended = extended;
        this.cuts = cuts;
        stops = problem.stopCount();
        values = new Arcs(stops).new Values(solution.entries());
    }

    List<Row> run() {
        for (int seed = 0; seed < stops; seed++) {
            grow(seed, false);
            if (!cuts.isOversize(seed)) grow(seed, true);
            if (values.park[seed] > Solution.EPSILON) followWalk(seed);
        }
        return found.values().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.violation))
                .limit(MAX_CUTS)
                .map(entry -> entry.cut.get())
                .toList();
    }

    private void grow(int seed, boolean walking) {
        double[][] arcs = walking ? values.walk : values.drive;
        List<Integer> set = new ArrayList<>();
        double[] attraction = new double[stops];
        boolean[] taken = new boolean[stops];
        double inside = 0;
        double degree = 0;
        double parkings = 0;
        for (int next = seed; next >= 0; ) {
            set.add(next);
            taken[next] = true;
            inside += attraction[next];
            degree += Arrays.stream(arcs[next]).sum();
            parkings += values.park[next];
            if (set.size() > 1) test(set, walking, inside, degree - inside, parkings);
            int added = next;
            next = -1;
            double best = Double.NEGATIVE_INFINITY;
            for (int stop = 0; stop < stops; stop++) {
                attraction[stop] += arcs[added][stop] + arcs[stop][added];
                double score = attraction[stop] - (walking ? values.park[stop] : 0);
                if (!taken[stop] && attraction[stop] > Solution.EPSILON && score > best) {
                    best = score;
                    next = stop;
                }
            }
        }
    }

    private void test(List<Integer> set, boolean walking, double inside, double leaving, double parkings) {
        int size = set.size();
        if (walking) {
            int needed = cuts.walksNeeded(set);
            note("capacity", set, inside - parkings - (size - needed), cuts::capacity);
            if (extended) note("walk", set, inside / (size - needed + 1) - leaving - parkings, cuts::extendedWalk);
        } else {
            note("subtour", set, inside - (size - 1), cuts::subtour);
            if (extended) note("drive", set, inside / (size - 1) - leaving, cuts::extendedSubtour);
        }
    }

    private void note(String kind, List<Integer> set, double violation, Function<List<Integer>, Row> cut) {
        if (violation < MIN_VIOLATION) return;
        List<Integer> sorted = set.stream().sorted().toList();
        found.putIfAbsent(kind + sorted, new Violated(() -> cut.apply(sorted), violation));
    }

    /** Follows walking arcs of value 1 from a parking, until they reach another parking or return. */
    private void followWalk(int from) {
        List<Integer> path = new ArrayList<>();
        double time = 0;
        for (int last = from; path.size() < stops; ) {
            double[] onward = values.walk[last];
            int to = IntStream.range(0, stops)
                    .filter(stop -> onward[stop] > 1 - 10 * Solution.EPSILON)
                    .findFirst()
                    .orElse(-1);
            if (to < 0) return;
            time += problem.loopTravel().time(problem.startPlace(last), problem.startPlace(to));
            if (to == from) {
                List<Integer> cycle =
                        Stream.concat(Stream.of(from), path.stream()).toList();
                if (time > problem.maxLoopTime() + Problem.TOLERANCE)
                    note("long", cycle, 1, sorted -> cuts.forbid(cycle));
                return;
            }
            double violation = values.park[from] + values.park[to] - 1;
            if (violation >= MIN_VIOLATION) {
                note("path " + from + " " + to, path, violation, set -> cuts.pathElimination(from, set, to));
                return;
            }
            path.add(to);
            last = to;
        }
    }
}
