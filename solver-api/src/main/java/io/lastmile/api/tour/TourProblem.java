package io.lastmile.api.tour;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.data.Field;

/**
 * A tour with loops, in the terms that a solver needs. Stops are numbered from 0, and the depot is {@link
 * #stopCount()}. A missing leg is {@link Double#POSITIVE_INFINITY}.
 *
 * <p>A plan costs its {@link #tourLegCost}s, plus {@link #soloCost} for each tour stop without a loop, plus for each
 * loop {@code anchorCost + loopTimeCost * max(minLoopTime, time) + loopDistanceCost * distance}. A loop runs from its
 * anchor's {@link #startPlace} over each of its stops, start to end, to the anchor's {@link #endPlace}; its time is its
 * {@link #loopTravel} plus each {@link #loopService}.
 */
public interface TourProblem extends Problem {
    int stopCount();

    String stopId(int stop);

    /** The number of a stop, or -1. */
    int stopIndex(String id);

    int startPlace(int stop);

    int endPlace(int stop);

    /** The cost of going from the end of one tour stop, or the depot, to the start of the next. */
    double tourLegCost(int from, int to);

    default double soloCost(int stop) {
        return 0;
    }

    default boolean allowsLoops() {
        return false;
    }

    default double anchorCost(int stop) {
        return 0;
    }

    /** Legs within loops, between places. */
    Travel loopTravel();

    /** True where it is known that every leg, on the tour and in loops, follows from the coordinates of {@link #places}. */
    default boolean isLocated() {
        return false;
    }

    default double loopService(int stop) {
        return 0;
    }

    /** The time that a loop from this anchor is paid for at least. */
    default double minLoopTime(int anchor) {
        return 0;
    }

    default double loopTimeCost() {
        return 0;
    }

    default double loopDistanceCost() {
        return 0;
    }

    default double maxLoopTime() {
        return Double.POSITIVE_INFINITY;
    }

    default int loadDimensions() {
        return 0;
    }

    default double load(int stop, int dimension) {
        return 0;
    }

    /** The most that a loop's stops and its anchor may load together. */
    default double loopCapacity(int dimension) {
        return Double.POSITIVE_INFINITY;
    }

    /** The plan to offer for a tour. It differs only where this is a view of another problem. */
    default Plan planOf(TourPlan tour) {
        return tour;
    }

    /** The tour of a valid plan. */
    default TourPlan tourOf(Plan plan) {
        return (TourPlan) plan;
    }

    @Override
    default Plan readPlan(Field plan) {
        return TourPlan.read(plan);
    }
}
