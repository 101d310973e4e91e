package io.lastmile.sa.tour;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;

/**
 * Ejection chains of segment moves, within and between the tour and its loops. Where legs are far from the triangle
 * inequality, a good plan is made of a few very short legs, and nearly every single move needs a long one. So a chain
 * fills a leg with a segment that joins it by short legs, then fills the gap that the segment has left, and so on until
 * a gap closes cheaply.
 */
final class SegmentChains {
    private static final int MAX_STEPS = 8;
    private static final int SEGMENT_STARTS = 3;
    private static final int DRAWS_PER_START = 6;
    private static final int LONGEST_SEGMENT = 30;

    /** The gap's leg counts for less than the others, since the next step may replace it. */
    private static final double GAP_WEIGHT = 0.3;

    private final TourModel model;
    private final TourState state;
    private final RandomSource random;
    private final StopList segment;
    private int bestFirst;
    private int bestLast;
    private double bestScore;

    SegmentChains(TourModel model, TourState state, RandomSource random) {
        this.model = model;
        this.state = state;
        this.random = random;
        segment = new StopList(model.stops);
    }

    /** False where no step brings the cost within the limit. */
    boolean apply(double limit) {
        int gap = random.below(model.stops + 1);
        if (model.loops && gap != model.depot && state.ring[gap] == model.depot && random.chance(0.5))
            gap = model.hub(gap);
        int justMoved = -1;
        for (int step = 0; step < MAX_STEPS; step++) {
            bestScore = Double.POSITIVE_INFINITY;
            for (int start = 0; start < SEGMENT_STARTS; start++) {
                int first = drawSuccessor(gap, justMoved);
                if (first >= 0) trySegmentsFrom(first, gap);
            }
            if (bestScore == Double.POSITIVE_INFINITY) return false;
            int left = state.previous[bestFirst];
            if (!moveBestAfter(gap)) return false;
            if (state.cost <= limit) return true;
            gap = left;
            justMoved = bestFirst;
        }
        return false;
    }

    /** Of a few drawn stops, the one with the shortest leg from a node; -1 where none may follow it. */
    private int drawSuccessor(int node, int barred) {
        int ring = state.ring[node];
        int place = node > model.depot ? ring : node;
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int draw = 0; draw < DRAWS_PER_START; draw++) {
            int stop = place == model.depot
                    ? random.below(model.stops)
                    : model.neighbours[place][random.below(model.neighbours[place].length)];
            double leg = leg(ring, node, stop);
            if (leg < least && stop != barred && stop != state.next[node]) {
                least = leg;
                best = stop;
            }
        }
        return best;
    }

    private void trySegmentsFrom(int first, int gap) {
        int from = state.ring[first];
        int into = state.ring[gap];
        int before = state.previous[first];
        double entering = leg(into, gap, first) - leg(from, before, first);
        int last = first;
        for (int length = 0; length < LONGEST_SEGMENT && last < model.depot; length++, last = state.next[last]) {
            if (last == gap || last == into || (into != model.depot && state.hasLoop(last))) return;
            int after = state.next[last];
            double score = entering
                    + leg(into, last, state.next[gap])
                    - leg(from, last, after)
                    + GAP_WEIGHT * leg(from, before, after);
            if (score < bestScore) {
                bestScore = score;
                bestFirst = first;
                bestLast = last;
            }
        }
    }

    private boolean moveBestAfter(int gap) {
        segment.clear();
        for (int stop = bestLast; stop != state.previous[bestFirst]; stop = state.previous[stop]) segment.add(stop);
        for (int index = 0; index < segment.size(); index++) state.remove(segment.get(index));
        for (int index = 0; index < segment.size(); index++) {
            int stop = segment.get(index);
            if (state.ring[gap] != model.depot && !state.fits(state.ring[gap], stop)) return false;
            state.insertAfter(gap, stop);
        }
        return true;
    }

    private double leg(int ring, int from, int to) {
        return ring == model.depot ? model.tourCost(from, to) : model.loopLegCost(from, to);
    }
}
