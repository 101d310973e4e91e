package io.lastmile.sa.tour;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import java.util.Arrays;

/**
 * Moves that give loops another anchor, the tour stop where they start and end, while they keep the loops' order.
 * Through ruin and recreate, a better anchor would be lost in the cost of a loop that is rebuilt greedily.
 */
final class AnchorMoves {
    private static final int MAX_LOOPS = 4;
    private static final int MAX_GROWN = 6;
    private static final double GROWTH_SHARE = 0.1;

    private final TourModel model;
    private final TourState state;
    private final TourInsertion insertion;
    private final RandomSource random;
    private final StopList[] loops = new StopList[MAX_LOOPS];

    AnchorMoves(TourModel model, TourState state, TourInsertion insertion, RandomSource random) {
        this.model = model;
        this.state = state;
        this.insertion = insertion;
        this.random = random;
        Arrays.setAll(loops, index -> new StopList(model.stops));
    }

    /** Tries one move; false where the stops drawn allow none, or the cost cannot end within the limit. */
    boolean apply(double limit) {
        if (model.stops < 2) return false;
        if (model.loops && random.chance(GROWTH_SHARE)) return growLoop(limit);
        int anchor = anchorOf(random.below(model.stops));
        if (!state.hasLoop(anchor)) return false;
        insertion.setOutlook(0, 1);
        return switch (random.below(4)) {
            case 0 -> model.rotatesFreely ? reparkLoops(anchor) : swapLoops(anchor);
            case 1 -> swapLoops(anchor);
            default -> replaceAnchor(anchor, limit);
        };
    }

    /**
     * Makes a new loop that follows short legs from a random stop. Where legs are missing or break the triangle
     * inequality, a loop can be good while each part of it is too long, and then no insertion would start it.
     */
    private boolean growLoop(double limit) {
        StopList path = loops[0];
        StopList orphans = loops[1];
        path.clear();
        orphans.clear();
        int anchor = random.below(model.stops);
        int length = 1 + random.below(MAX_GROWN);
        for (int stop = anchor; stop >= 0 && path.size() <= length; stop = nearOnFoot(stop)) {
            if (state.ring[stop] != TourState.OUT) state.remove(stop);
            path.add(stop);
        }
        for (int index = 0; index < path.size(); index++) {
            int hub = model.hub(path.get(index));
            while (state.hasLoop(path.get(index))) {
                orphans.add(state.next[hub]);
                state.remove(state.next[hub]);
            }
        }
        insertion.setOutlook(0, 1);
        insertion.insert(anchor, true);
        for (int index = 1; index < path.size(); index++) {
            if (!state.fits(anchor, path.get(index))) return false;
            state.insertAfter(state.previous[model.hub(anchor)], path.get(index));
        }
        for (int index = 0; index < orphans.size(); index++) {
            if (state.cost > limit + model.hugeCost) return false;
            insertion.insert(orphans.get(index), false);
        }
        return true;
    }

    /** The best of a few drawn neighbours that are still in the plan; -1 where there is none. */
    private int nearOnFoot(int from) {
        int[] near = model.neighbours[from];
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int draw = 0; draw < 4; draw++) {
            int other = near[random.below(Math.min(near.length, 2 * MAX_GROWN))];
            double cost = model.loopTime(from, other) + model.loopCost(from, other);
            if (state.ring[other] != TourState.OUT && cost < least) {
                least = cost;
                best = other;
            }
        }
        return best;
    }

    private int anchorOf(int stop) {
        return state.ring[stop] == model.depot ? stop : state.ring[stop];
    }

    /** Another stop, from anywhere, takes over the loop, and the old anchor goes wherever it is cheapest. */
    private boolean replaceAnchor(int anchor, double limit) {
        int successor = random.below(model.stops);
        for (int draws = random.below(4); draws > 0; draws--) {
            int rival = random.below(model.stops);
            if (appeal(anchor, rival) < appeal(anchor, successor)) successor = rival;
        }
        if (successor == anchor || state.hasLoop(successor)) return false;
        state.remove(successor);
        takeLoop(anchor, loops[0]);
        state.remove(anchor);
        insertion.insert(successor, true);
        loops[1].clear();
        hang(loops[0], successor, loops[1]);
        loops[1].add(anchor);
        for (int index = 0; index < loops[1].size(); index++) {
            if (state.cost > limit) return false;
            insertion.insert(loops[1].get(index), false);
        }
        return true;
    }

    /** The lower, the better a stop suits an anchor's place in the tour. */
    private double appeal(int anchor, int stop) {
        return state.tourDetour(state.previous[anchor], stop, state.next[anchor])
                - model.timeCost * model.minLoopTime[stop];
    }

    private boolean swapLoops(int anchor) {
        int[] near = model.neighbours[anchor];
        int other = anchorOf(near[random.below(near.length)]);
        if (other == anchor) return false;
        takeLoop(anchor, loops[0]);
        takeLoop(other, loops[1]);
        StopList left = loops[2];
        left.clear();
        hang(loops[0], other, left);
        hang(loops[1], anchor, left);
        for (int index = 0; index < left.size(); index++) insertion.insert(left.get(index), false);
        return true;
    }

    private void takeLoop(int anchor, StopList loop) {
        loop.clear();
        while (state.hasLoop(anchor)) {
            loop.add(state.next[model.hub(anchor)]);
            state.remove(loop.get(loop.size() - 1));
        }
    }

    /**
     * Opens the cycle of stops where the anchor fits in best, and makes it that anchor's loop. Stops with no room go to
     * {@code left}.
     */
    private void hang(StopList loop, int anchor, StopList left) {
        int hub = model.hub(anchor);
        int size = loop.size();
        int first = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < size; at++) {
            int before = loop.get(at == 0 ? size - 1 : at - 1);
            double detour = model.loopTime(before, hub)
                    + model.loopTime(hub, loop.get(at))
                    - model.loopTime(before, loop.get(at));
            if (detour < least) {
                least = detour;
                first = at;
            }
        }
        for (int at = 0; at < size; at++) {
            int stop = loop.get((first + at) % size);
            if (state.fits(anchor, stop)) {
                state.insertAfter(state.previous[hub], stop);
            } else {
                left.add(stop);
            }
        }
    }

    /**
     * Takes a few consecutive anchors off the tour with their loops, and puts each loop back at its best anchor and
     * position.
     */
    private boolean reparkLoops(int first) {
        int count = 0;
        for (int anchor = first, wanted = 1 + random.below(MAX_LOOPS);
                count < wanted && anchor != model.depot;
                count++) {
            int next = state.next[anchor];
            takeLoop(anchor, loops[count]);
            loops[count].add(anchor);
            state.remove(anchor);
            anchor = next;
        }
        for (int left = count; left > 0; left--) {
            int drawn = random.below(left);
            StopList loop = loops[drawn];
            loops[drawn] = loops[left - 1];
            loops[left - 1] = loop;
            if (!repark(loop, left == 1 ? 0 : random.uniform())) return false;
        }
        return true;
    }

    /**
     * Each stop is passed over as an anchor with the chance {@code blink}. With loops still to come, the best one for
     * the tour as it stands may not be the best in the end.
     */
    private boolean repark(StopList loop, double blink) {
        int bestAt = 0;
        int bestNode = model.depot;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < loop.size(); at++) {
            if (random.chance(blink)) continue;
            int node = model.depot;
            do {
                double detour = state.tourDetour(node, loop.get(at), state.next[node]);
                if (detour < least) {
                    least = detour;
                    bestAt = at;
                    bestNode = node;
                }
                node = state.next[node];
            } while (node != model.depot);
        }
        int anchor = loop.get(bestAt);
        state.insertAfter(bestNode, anchor);
        for (int at = 1; at < loop.size(); at++) {
            int stop = loop.get((bestAt + at) % loop.size());
            if (!state.fits(anchor, stop)) return false;
            state.insertAfter(state.previous[model.hub(anchor)], stop);
        }
        return true;
    }
}
