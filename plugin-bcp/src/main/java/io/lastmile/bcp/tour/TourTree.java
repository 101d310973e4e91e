package io.lastmile.bcp.tour;

import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.bcp.ascent.TreeBound;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A tour with loops as a tree, for a bound without pricing. Each stop is reached by one leg, of the tour or of a loop. Two
 * Lagrangian multipliers stand for the rest: the longer of the aide's and the driver's time is at least a weighted mean
 * of both, and a walk's capacity has a price.
 */
public final class TourTree {
    private static final int TRIES = 20;

    /**
     * @param stayWeight the weight of the anchor's own time, from 0 to 1
     * @param walkPrice what a whole walk's capacity costs
     */
    private record Multipliers(double stayWeight, double walkPrice) {}

    private record LoopLeg(double time, double distance) {
        static final LoopLeg NONE = new LoopLeg(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

        LoopLeg least(LoopLeg other) {
            return new LoopLeg(Math.min(time, other.time), Math.min(distance, other.distance));
        }
    }

    private final TourProblem problem;
    private final int stops;
    private final double[] cheapestTourLeg;
    private final LoopLeg[] cheapestLoopLeg;
    private final LoopLeg[] cheapestReturn;
    private final double[] loadShare;

    private TourTree(TourProblem problem) {
        this.problem = problem;
        stops = problem.stopCount();
        cheapestTourLeg = new double[stops];
        cheapestLoopLeg = new LoopLeg[stops];
        cheapestReturn = new LoopLeg[stops];
        for (int to = 0; to < stops; to++) {
            cheapestTourLeg[to] = problem.tourLegCost(stops, to);
            cheapestLoopLeg[to] = LoopLeg.NONE;
            cheapestReturn[to] = LoopLeg.NONE;
            for (int from = 0; from < stops; from++) {
                if (from == to) continue;
                cheapestTourLeg[to] = Math.min(cheapestTourLeg[to], problem.tourLegCost(from, to));
                cheapestLoopLeg[to] = cheapestLoopLeg[to].least(loopLeg(from, to));
                cheapestReturn[to] = cheapestReturn[to].least(between(problem.endPlace(from), problem.endPlace(to)));
            }
        }
        loadShare = IntStream.range(0, problem.loadDimensions())
                .mapToObj(this::loadShares)
                .max(Comparator.comparingDouble(shares -> Arrays.stream(shares).sum()))
                .orElse(new double[stops]);
    }

    public static TreeBound of(TourProblem problem) {
        int stops = problem.stopCount();
        if (problem.allowsLoops()) return new TourTree(problem).tree();
        return new TreeBound(
                stops, (from, to) -> problem.tourLegCost(from, to) + (to < stops ? problem.soloCost(to) : 0), 1, 1);
    }

    private TreeBound tree() {
        Multipliers best = bestMultipliers();
        return TreeBound.withForks(stops, (from, to) -> {
            double leg = problem.tourLegCost(from, to);
            if (to == stops) return leg;
            return Math.min(
                    leg + onTour(to, best),
                    from == stops ? Double.POSITIVE_INFINITY : inLoop(loopLeg(from, to), to, best));
        });
    }

    /** Judged by each stop's cheapest legs alone, which is quick. */
    private Multipliers bestMultipliers() {
        double usualLeg = Arrays.stream(cheapestTourLeg).sorted().toArray()[stops / 2];
        boolean walks = problem.loadDimensions() > 0 && Double.isFinite(usualLeg) && usualLeg > 0;
        return IntStream.rangeClosed(0, TRIES)
                .boxed()
                .flatMap(weight -> IntStream.rangeClosed(0, walks ? TRIES : 0)
                        .mapToObj(price -> new Multipliers(
                                (double) weight / TRIES, price == 0 ? 0 : 2 * usualLeg * price / TRIES)))
                .max(Comparator.comparingDouble(multipliers -> IntStream.range(0, stops)
                        .mapToDouble(stop -> Math.min(
                                cheapestTourLeg[stop] + onTour(stop, multipliers),
                                inLoop(cheapestLoopLeg[stop], stop, multipliers)))
                        .sum()))
                .orElseThrow();
    }

    private double onTour(int stop, Multipliers multipliers) {
        double asAnchor = problem.anchorCost(stop)
                + multipliers.stayWeight * problem.loopTimeCost() * problem.minLoopTime(stop)
                + cost(cheapestReturn[stop], 0, multipliers);
        return Math.min(problem.soloCost(stop), asAnchor) - multipliers.walkPrice * (1 - loadShare[stop]);
    }

    private double inLoop(LoopLeg leg, int stop, Multipliers multipliers) {
        return cost(leg, problem.loopService(stop), multipliers) + multipliers.walkPrice * loadShare[stop];
    }

    private double cost(LoopLeg leg, double service, Multipliers multipliers) {
        if (!Double.isFinite(leg.time)) return Double.POSITIVE_INFINITY;
        return (1 - multipliers.stayWeight) * problem.loopTimeCost() * (leg.time + service)
                + problem.loopDistanceCost() * leg.distance;
    }

    /** A loop leaves its anchor at the start, and its other stops at their ends. */
    private LoopLeg loopLeg(int from, int to) {
        int place = problem.startPlace(to);
        return between(problem.startPlace(from), place).least(between(problem.endPlace(from), place));
    }

    private LoopLeg between(int from, int to) {
        Travel travel = problem.loopTravel();
        double time = travel.time(from, to);
        return Double.isFinite(time) ? new LoopLeg(time, travel.distance(from, to)) : LoopLeg.NONE;
    }

    private double[] loadShares(int dimension) {
        double capacity = problem.loopCapacity(dimension) + Problem.TOLERANCE;
        return IntStream.range(0, stops)
                .mapToDouble(stop -> Math.min(1, problem.load(stop, dimension) / capacity))
                .toArray();
    }
}
