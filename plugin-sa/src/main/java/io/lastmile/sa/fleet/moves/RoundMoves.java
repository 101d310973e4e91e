package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.pricing.Proposal;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.pricing.Stay;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;

/** Moves that open and close loops and walks, reverse them, and change where the van stands for them. */
public final class RoundMoves {
    private static final int LONGEST_FOLD = 4;

    private final FleetModel model;
    private final Solution solution;
    private final RandomSource random;
    private final Proposal proposal;
    private final Stay draft;
    private final Stay other;
    private final Stay spare;

    public RoundMoves(Solution solution, RandomSource random) {
        model = solution.model;
        this.solution = solution;
        this.random = random;
        proposal = solution.pricing.newProposal();
        int capacity = model.hasRounds ? model.stops : 0;
        draft = new Stay(capacity);
        other = new Stay(capacity);
        spare = new Stay(capacity);
    }

    /** Tries one move on the stay of a stop that is served. False where it cannot be made, or adds the allowance to the price. */
    public boolean apply(int stop, double allowance) {
        Route route = solution.routeOf(stop);
        int node = solution.position(stop);
        if (!route.vehicle.hasRounds || !mayJoin(route, node)) return false;
        boolean walks = route.vehicle.walks();
        draft.setStops(route, node);
        int at = draft.indexOf(stop);
        int choice = random.below(walks ? 12 : 9);
        proposal.keep(route, node - 1);
        if (choice < 3 || (choice < 11 && draft.isPlain())) {
            if (!mayJoin(route, node + 1)) return false;
            open(route, node);
        } else if (choice < 5) {
            close(at);
            proposal.resume(node + 1);
        } else {
            boolean made = choice < 8
                    ? reanchor(at, walks)
                    : choice < 9 ? reverse(at, walks) : choice < 11 ? joinOrPart(at) : park(route.vehicle);
            if (!made) return false;
            proposal.add(draft).resume(node + 1);
        }
        double change = solution.pricing.change(proposal, allowance);
        if (change < allowance) solution.apply(proposal, change);
        return change < allowance;
    }

    private boolean mayJoin(Route route, int node) {
        return model.sites.isStanding(route.sites[node]) && model.jobs.direction[route.sites[node]] == 0;
    }

    /** The next few nodes are served from this one, or from any other among them. */
    private void open(Route route, int node) {
        boolean ownWalk = random.chance(0.5);
        int next = node + 1;
        for (int left = 1 + random.below(1 + random.below(LONGEST_FOLD)); left > 0 && mayJoin(route, next); left--) {
            other.setStops(route, next++);
            for (int at = 0; at < other.length; at++) draft.insert(draft.length, other.stops[at], at == 0 && ownWalk);
            ownWalk = false;
        }
        if (random.chance(0.6)) reanchor(random.below(draft.length), route.vehicle.walks());
        proposal.add(draft).resume(next);
    }

    /** The stops from one on leave the stay, and come before or after it as a stay of their own or one by one. */
    private void close(int from) {
        other.length = 0;
        other.parkAt(Stay.AT_STOP);
        while (draft.length > from) other.insert(other.length, draft.remove(from), false);
        boolean restFirst = random.chance(0.6);
        if (restFirst) proposal.add(draft);
        if (from > 0 && random.chance(0.4)) {
            proposal.add(other);
        } else {
            for (int at = 0; at < other.length; at++) proposal.add(other.stops[at]);
        }
        if (!restFirst) proposal.add(draft);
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
        draft.reverse(Math.min(at, to), Math.max(at, to));
        return to != at;
    }

    /** Makes two walks of one, or one of two. */
    private boolean joinOrPart(int at) {
        if (at <= draft.firstAway()) return false;
        draft.setStartsWalk(at, !draft.startsWalk(at));
        return true;
    }

    private boolean park(Vehicle vehicle) {
        int[] near = model.rounds.parkings[draft.stops[random.below(draft.length)]];
        if (near.length == 0) return false;
        int parking = near[random.below(near.length)];
        if (parking == draft.parking || !vehicle.allows(parking)) return false;
        draft.parkAt(parking);
        return true;
    }
}
