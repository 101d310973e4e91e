package io.lastmile.sa.tour;

import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.Neighbours;
import io.lastmile.sa.engine.PointTree;
import io.lastmile.sa.engine.SetUpClock;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tour problem in flat arrays, shared by all threads. Nodes are the stops, the depot, and then one hub per stop: the
 * point where that stop's loop begins and ends. A missing leg costs {@link #penalty}.
 */
public final class TourModel {
    private static final int NEIGHBOURS = 40;
    private static final int SAMPLED_STOPS = 24;
    private static final double MIN_SHORTCUT_SHARE = 0.002;

    final TourProblem problem;
    final int stops;
    final int depot;
    final int dimensions;
    final boolean loops;

    /** Whether a loop costs the same from each of its stops, as a walk does. */
    final boolean rotatesFreely;

    /** Whether many legs cost over twice as much as a way through a third stop, which streets never do. */
    final boolean hasShortcuts;

    final double timeCost;
    final double maxLoopTime;
    final double penalty;
    /**
     * A move that raises the cost by this much has probably used a missing leg, or a huge one that stands for "no way".
     */
    final double hugeCost;

    final double[] soloCost;
    final double[] anchorCost;
    final double[] minLoopTime;
    final double[] service;
    final double[] load;
    final double[] capacity;
    final double[] size;
    final int[][] neighbours;

    private final LegTable tourCost;
    private final LegTable loopTime;
    private final @Nullable LegTable loopCost;
    private final int[] entry;
    private final int[] exit;

    final SetUpClock clock;

    public TourModel(TourProblem problem, SetUpClock clock) {
        this.clock = clock;
        this.problem = problem;
        stops = problem.stopCount();
        depot = stops;
        dimensions = problem.loadDimensions();
        loops = problem.allowsLoops();
        timeCost = problem.loopTimeCost();
        maxLoopTime = problem.maxLoopTime() + Problem.TOLERANCE * 0.99;
        soloCost = perStop(problem::soloCost);
        anchorCost = perStop(problem::anchorCost);
        minLoopTime = perStop(problem::minLoopTime);
        service = perStop(problem::loopService);
        rotatesFreely = Arrays.stream(minLoopTime).allMatch(time -> time == 0);
        size = perStop(stop -> dimensions > 0 ? problem.load(stop, 0) : problem.loopService(stop));
        load = new double[stops * dimensions];
        Arrays.setAll(load, index -> problem.load(index / dimensions, index % dimensions));
        capacity = new double[dimensions];
        Arrays.setAll(capacity, dimension -> problem.loopCapacity(dimension) + Problem.TOLERANCE * 0.99);

        entry = new int[2 * stops + 1];
        exit = new int[2 * stops + 1];
        Map<Integer, Integer> slots = new LinkedHashMap<>();
        for (int stop = 0; stop < stops; stop++) {
            entry[stop] = slots.computeIfAbsent(problem.startPlace(stop), place -> slots.size());
            exit[stop] = slots.computeIfAbsent(problem.endPlace(stop), place -> slots.size());
            exit[hub(stop)] = entry[stop];
            entry[hub(stop)] = exit[stop];
        }
        int[] places = slots.keySet().stream().mapToInt(Integer::intValue).toArray();
        Travel travel = problem.loopTravel();
        LegTable tourLegs = new LegTable(stops + 1, problem::tourLegCost);
        LegTable loopLegs = new LegTable(loops ? places.length : 0, (a, b) -> travel.time(places[a], places[b]));
        LegTable.Source distanceCost = (a, b) -> problem.loopDistanceCost() == 0
                ? 0
                : problem.loopDistanceCost() * travel.distance(places[a], places[b]);

        boolean located = stops > Neighbours.BY_ALL_PAIRS && problem.isLocated();
        // Between coordinates no leg is missing, and none is longer than a few legs from the first stop.
        int rows = located ? 1 : Integer.MAX_VALUE;
        DoubleSummaryStatistics tour = survey(rows, stops + 1, tourLegs::get);
        DoubleSummaryStatistics loop = survey(
                rows,
                loops ? places.length : 0,
                (a, b) -> Double.isFinite(loopLegs.get(a, b))
                        ? timeCost * loopLegs.get(a, b) + distanceCost.of(a, b)
                        : Double.POSITIVE_INFINITY);
        double ceiling =
                (located ? 4 : 1) * (stops + 1) * (Math.max(0, tour.getMax()) + 2 * Math.max(0, loop.getMax()));
        for (int stop = 0; stop < stops; stop++) {
            ceiling += soloCost[stop] + anchorCost[stop] + timeCost * (minLoopTime[stop] + service[stop]);
        }
        penalty = ceiling > 0 ? 4 * ceiling : 1;
        double leastLoopStandIn = timeCost > 0 ? timeCost * loopLegs.leastStandIn() : Double.POSITIVE_INFINITY;
        hugeCost = Math.min(penalty, Math.min(tourLegs.leastStandIn(), leastLoopStandIn)) / 2;
        boolean tourComplete = located || tour.getCount() == (stops + 1L) * (stops + 1);
        boolean loopsComplete = located || !loops || loop.getCount() == (long) places.length * places.length;
        tourCost = tourComplete ? tourLegs : new LegTable(stops + 1, (a, b) -> Math.min(penalty, tourLegs.get(a, b)));
        loopTime = loopsComplete
                ? loopLegs
                : new LegTable(places.length, (a, b) -> Double.isFinite(loopLegs.get(a, b)) ? loopLegs.get(a, b) : 0);
        loopCost = !loops || (loopsComplete && problem.loopDistanceCost() == 0)
                ? null
                : new LegTable(
                        places.length, (a, b) -> Double.isFinite(loopLegs.get(a, b)) ? distanceCost.of(a, b) : penalty);
        neighbours = located
                ? new PointTree(IntStream.range(0, stops)
                                .mapToObj(stop -> problem.places().get(problem.startPlace(stop)))
                                .toList())
                        .nearest(NEIGHBOURS, clock)
                : Neighbours.nearest(stops, NEIGHBOURS, this::closeness, clock);
        hasShortcuts = !located && (hasShortcuts(this::tourCost) || (loops && hasShortcuts(this::loopLegCost)));
    }

    private boolean hasShortcuts(LegTable.Source legs) {
        int size = Math.min(stops, SAMPLED_STOPS);
        int[] sample = IntStream.range(0, size).map(at -> at * stops / size).toArray();
        int shortcuts = 0;
        for (int from : sample) {
            for (int to : sample) {
                double half = from == to ? 0 : legs.of(from, to) / 2;
                for (int via : sample) {
                    if (via != from && via != to && legs.of(from, via) + legs.of(via, to) < half) shortcuts++;
                }
            }
        }
        return shortcuts > MIN_SHORTCUT_SHARE * size * size * size;
    }

    private double[] perStop(IntToDoubleFunction value) {
        return IntStream.range(0, stops).mapToDouble(value).toArray();
    }

    private static DoubleSummaryStatistics survey(int rows, int size, LegTable.Source legs) {
        DoubleSummaryStatistics finite = new DoubleSummaryStatistics();
        for (int from = 0; from < Math.min(rows, size); from++) {
            for (int to = 0; to < size; to++) {
                double leg = legs.of(from, to);
                if (leg < Double.POSITIVE_INFINITY) finite.accept(leg);
            }
        }
        return finite;
    }

    private double closeness(int from, int to) {
        double byTour = Math.min(tourCost(from, to), tourCost(to, from));
        return loops ? Math.min(byTour, loopLegCost(from, to)) : byTour;
    }

    int hub(int anchor) {
        return stops + 1 + anchor;
    }

    double tourCost(int from, int to) {
        return tourCost.get(from, to);
    }

    double loopTime(int from, int to) {
        return loopTime.get(exit[from], entry[to]);
    }

    /** What a loop's leg costs in all, unless the loop has time to spare. */
    double loopLegCost(int from, int to) {
        return timeCost * loopTime(from, to) + loopCost(from, to);
    }

    /** What a loop's leg costs beside its time. */
    double loopCost(int from, int to) {
        return loopCost == null ? 0 : loopCost.get(exit[from], entry[to]);
    }
}
