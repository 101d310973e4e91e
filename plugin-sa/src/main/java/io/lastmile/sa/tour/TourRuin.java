package io.lastmile.sa.tour;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;

/** Ruin and recreate for tours: takes out strings of stops near a random one, and puts them back one by one. */
final class TourRuin {
    private static final int MAX_REMOVED = 14;
    private static final int LONGEST_STRING = 5;

    private final TourModel model;
    private final TourState state;
    private final TourInsertion insertion;
    private final RandomSource random;
    private final StopList removed;

    TourRuin(TourModel model, TourState state, TourInsertion insertion, RandomSource random) {
        this.model = model;
        this.state = state;
        this.insertion = insertion;
        this.random = random;
        removed = new StopList(model.stops);
    }

    void construct() {
        state.clear();
        removed.clear();
        for (int stop = 0; stop < model.stops; stop++) removed.add(stop);
        removed.shuffle(random);
        removed.sort(model.size, -1);
        insertion.setOutlook(0.4, 1);
        for (int index = 0; index < removed.size(); index++) {
            model.clock.check(index);
            insertion.insert(removed.get(index), false);
        }
    }

    /** False where it gave up, because the cost had passed the limit with stops still to go back. */
    boolean apply(double limit) {
        removed.clear();
        int target = 1 + random.below(Math.min(MAX_REMOVED, model.stops));
        int seed = random.below(model.stops);
        int longest = 1 + random.below(LONGEST_STRING);
        double skip = random.chance(0.5) ? 0 : 0.9 * random.uniform();
        removeString(seed, 1 + random.below(Math.min(longest, target)));
        for (int other : model.neighbours[seed]) {
            if (removed.size() >= target) break;
            if (!random.chance(skip)) removeString(other, 1 + random.below(longest));
        }
        removed.shuffle(random);
        if (random.chance(0.6)) removed.sort(model.size, -1);
        insertion.setOutlook(random.uniform(), random.chance(0.8) ? 1 : 2.5 * random.uniform());
        // A stop that goes back first and into the tour gets the chance to become an anchor.
        int forced = random.chance(0.2) ? 1 : 0;
        for (int index = 0; index < removed.size(); index++) {
            // Only where a detour is quicker can one more stop lower the cost, and in a small tour that must be found.
            if (state.cost > limit && index > 0 && model.stops > MAX_REMOVED && state.cost < model.hugeCost + limit)
                return false;
            insertion.insert(removed.get(index), index < forced);
        }
        return true;
    }

    private void removeString(int first, int length) {
        int[] onward = random.chance(0.5) ? state.next : state.previous;
        int stop = first;
        for (int count = 0; count < length && stop < model.depot && state.ring[stop] != TourState.OUT; count++) {
            int following = onward[stop];
            if (state.hasLoop(stop) && random.chance(0.4)) {
                while (state.hasLoop(stop)) take(state.next[model.hub(stop)]);
            }
            take(stop);
            stop = following;
        }
    }

    private void take(int stop) {
        state.remove(stop);
        removed.add(stop);
    }
}
