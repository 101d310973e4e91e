package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.Stay;
import io.lastmile.sa.fleet.routes.Routes;
import io.lastmile.sa.fleet.routes.Stays;

/** Moves that open and close loops and walks, reverse them, and change where the van stands for them. */
final class RoundMoves {
    private static final int LONGEST_FOLD = 4;

    private final FleetModel model;
    private final Routes routes;
    private final Stays stays;
    private final RandomSource random;
    private final Stay draft;
    private final Stay other;
    private final Stay spare;

    RoundMoves(Routes routes, RandomSource random) {
        model = routes.model;
        this.routes = routes;
        this.random = random;
        stays = routes.stays;
        int capacity = model.hasRounds ? model.stops : 0;
        draft = new Stay(capacity);
        other = new Stay(capacity);
        spare = new Stay(capacity);
    }

    /** Tries one move on a stop's stay; false where it cannot be made. */
    boolean apply(int stop) {
        int head = stays.headOf(stop);
        int slot = routes.route[head];
        if (slot < 0 || !mayJoin(head) || !hasRounds(slot)) return false;
        boolean walks = model.rounds.walks[routes.type[slot]];
        stays.copy(head, draft);
        int at = draft.indexOf(stop);
        int before = routes.previous[head];
        int choice = random.below(walks ? 12 : 9);
        boolean made;
        if (choice < 3 || (choice < 11 && draft.isPlain())) {
            made = open(head, walks);
        } else if (choice < 5) {
            made = close(head, at);
        } else {
            made = choice < 8
                    ? reanchor(at, walks)
                    : choice < 9 ? reverse(at, walks) : choice < 11 ? joinOrPart(at) : park(routes.type[slot]);
            if (made) replace(head, draft);
        }
        if (made) routes.costs.settle(slot, before, routes.end(slot));
        return made;
    }

    private boolean hasRounds(int slot) {
        return model.rounds.loops[routes.type[slot]] || model.rounds.walks[routes.type[slot]];
    }

    private boolean mayJoin(int node) {
        return node < model.stops && model.jobs.direction[node] == 0;
    }

    private int replace(int head, Stay stay) {
        int before = routes.previous[head];
        stays.lift(head);
        return stays.put(before, stay);
    }

    /** The next few steps are served from this one, or from any other among them. */
    private boolean open(int head, boolean walks) {
        if (!mayJoin(routes.next[head])) return false;
        boolean ownWalk = random.chance(0.5);
        for (int left = 1 + random.below(1 + random.below(LONGEST_FOLD));
                left > 0 && mayJoin(routes.next[head]);
                left--) {
            append(routes.next[head], ownWalk);
            stays.lift(routes.next[head]);
            ownWalk = false;
        }
        if (random.chance(0.6)) reanchor(random.below(draft.length), walks);
        replace(head, draft);
        return true;
    }

    private void append(int head, boolean ownWalk) {
        stays.copy(head, other);
        for (int at = 0; at < other.length; at++) draft.insert(draft.length, other.stops[at], at == 0 && ownWalk);
    }

    /** The stops from one on leave the stay, and follow it as a stay of their own or one by one. */
    private boolean close(int head, int from) {
        int before = routes.previous[head];
        other.length = 0;
        other.parking = Stay.AT_STOP;
        while (draft.length > from) other.insert(other.length, draft.remove(from), false);
        stays.lift(head);
        if (draft.length > 0) stays.put(before, draft);
        if (draft.length > 0 && random.chance(0.6)) before = draft.head();
        if (from > 0 && random.chance(0.4)) {
            stays.put(before, other);
            return true;
        }
        for (int at = 0; at < other.length; at++) {
            spare.reset(Stay.AT_STOP, other.stops[at]);
            before = stays.put(before, spare);
        }
        return true;
    }

    /** The van stands at another stop of a round, which keeps its order. */
    private boolean reanchor(int at, boolean walks) {
        if (at < draft.firstAway()) return false;
        int first = roundStart(at, walks);
        int end = roundEnd(at, walks);
        spare.reset(Stay.AT_STOP, draft.stops[at]);
        for (int index = at + 1; index < end; index++) spare.insert(spare.length, draft.stops[index], false);
        if (draft.parking == Stay.AT_STOP) spare.insert(spare.length, draft.head(), false);
        for (int index = first; index < at; index++) spare.insert(spare.length, draft.stops[index], false);
        for (int index = draft.firstAway(); index < draft.length; index++) {
            if (index < first || index >= end) spare.insert(spare.length, draft.stops[index], draft.startsWalk(index));
        }
        draft.setStops(spare);
        return true;
    }

    private int roundStart(int at, boolean walks) {
        int first = walks ? at : 1;
        while (!draft.startsWalk(first)) first--;
        return first;
    }

    private int roundEnd(int at, boolean walks) {
        int end = walks ? at + 1 : draft.length;
        while (!draft.startsWalk(end)) end++;
        return end;
    }

    private boolean reverse(int at, boolean walks) {
        if (at < draft.firstAway()) return false;
        int first = roundStart(at, walks);
        int to = first + random.below(roundEnd(at, walks) - first);
        Rebuilding.flip(draft.stops, Math.min(at, to), Math.max(at, to));
        return to != at;
    }

    /** Makes two walks of one, or one of two. */
    private boolean joinOrPart(int at) {
        if (at <= draft.firstAway()) return false;
        draft.setStartsWalk(at, !draft.startsWalk(at));
        return true;
    }

    private boolean park(int type) {
        int[] near = model.rounds.parkings[draft.stops[random.below(draft.length)]];
        if (near.length == 0) return false;
        int parking = near[random.below(near.length)];
        if (parking == draft.parking || !model.rounds.mayPark(type, parking)) return false;
        draft.parking = parking;
        return true;
    }
}
