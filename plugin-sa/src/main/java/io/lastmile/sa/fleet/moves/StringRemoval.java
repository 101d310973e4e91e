package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.Stay;
import io.lastmile.sa.fleet.routes.Position;
import io.lastmile.sa.fleet.routes.Routes;
import io.lastmile.sa.fleet.routes.Splices;
import java.util.stream.IntStream;

/**
 * Ruin and recreate by slack induction by string removals (Christiaens and Vanden Berghe 2020). It removes strings of
 * consecutive stops from near routes, and inserts them again greedily. In between, the stops are held.
 */
public final class StringRemoval {
    private static final double SPLIT_CHANCE = 0.5;
    private static final double LONGEST_STRING = 10.5;
    private static final double KEPT_ENDS_CHANCE = 0.1;
    private static final double OPENING_CHANCE = 0.02;
    private static final int SMALL = 40;
    private static final double SCATTER_CHANCE = 0.3;

    private final int meanRemoved;

    private static final double HARDEST_FIRST_CHANCE = 0.4;
    private final FleetModel model;
    private final Routes routes;
    private final Splices splices;
    private final GreedyInsertion insertion;
    private final RandomSource random;
    private final long[] ruinedIn;
    private final boolean hasOptionalStops;
    private long ruins;

    public final StopList held;
    private final StopList string;
    private final Position opening = new Position();
    private final Stay draft;

    public StringRemoval(Routes routes, RandomSource random) {
        this.model = routes.model;
        this.routes = routes;
        splices = new Splices(routes);
        // With windows or rounds each stop takes longer to put back, and a large plan has no moves to spare.
        meanRemoved = model.hasRounds || (model.timed && model.stops > 300) ? 10 : 14;
        this.random = random;
        insertion = new GreedyInsertion(routes, random);

        held = new StopList(model.stops);
        draft = new Stay(model.hasRounds ? model.stops : 0);
        string = new StopList(model.steps);
        ruinedIn = new long[model.maxRoutes + 1];
        hasOptionalStops = IntStream.range(0, model.stops).anyMatch(stop -> !model.required[stop]);
    }

    public void begin() {
        held.clear();
        insertion.gaps.clear();
        ruins++;
    }

    /** Removes strings near a stop, one per route. Skipped stops on the way get another chance. */
    public void ruinAround(int seed) {

        double longest = Math.min(
                LONGEST_STRING, Math.max(1, (double) model.jobs.served / Math.max(1, routes.used[model.types])));
        int strings = 1 + (int) (random.uniform() * (4 * meanRemoved / (1 + longest) - 1));
        int revived = 0;
        for (int stop = 0; routes.leavesOut && routes.missingStops > 0 && stop < model.stops; stop++) {
            if (routes.route[stop] == Routes.SKIPPED && model.required[stop]) revive(stop);
        }
        if (model.hasRounds && random.chance(SCATTER_CHANCE)) {
            scatter(seed);
            return;
        }
        int[] near = model.neighbours[seed];
        for (int rank = -1; rank < near.length && strings > 0; rank++) {
            int stop = routes.stays.headOf(rank < 0 ? seed : near[rank]);
            int slot = routes.route[stop];
            if (slot == Routes.SKIPPED && revived++ < meanRemoved) {
                revive(stop);
            } else if (slot >= 0 && ruinedIn[slot] != ruins) {
                ruinedIn[slot] = ruins;
                removeString(stop, 1 + (int) (random.uniform() * Math.min(routes.size[slot], longest)));
                strings--;
            }
        }
    }

    /** Removes most of the nearest stops one by one, which thins loops and walks out where strings take them whole. */
    private void scatter(int seed) {
        int[] near = (random.chance(0.5) ? model.neighbours : model.rounds.neighbours)[seed];
        int wanted = held.size() + 1 + random.below(meanRemoved);
        for (int rank = -1; rank < near.length && held.size() < wanted; rank++) {
            int stop = rank < 0 ? seed : near[rank];
            if (rank >= 0 && random.chance(0.2)) continue;
            if (routes.route[stop] == Routes.SKIPPED) revive(stop);
            int head = routes.stays.headOf(stop);
            if (routes.route[head] >= 0) removeOne(stop, head);
        }
    }

    private void removeOne(int stop, int head) {
        int before = routes.previous[head];
        routes.stays.copy(head, draft);
        if (draft.length == 1) {
            removeJobs(stop, 1, 0, 1);
            return;
        }
        insertion.gaps.add(before);
        held.add(draft.remove(draft.indexOf(stop)));
        routes.stays.lift(head);
        int newHead = routes.stays.put(before, draft);
        routes.costs.settle(routes.route[before], before, routes.next[newHead]);
    }

    private void revive(int stop) {
        routes.skip(stop, -1);
        held.add(stop);
    }

    /** A string through the stop; sometimes a longer one of which a middle part stays. */
    private void removeString(int stop, int length) {
        int size = routes.size[routes.route[stop]];
        int kept = 0;
        if (length > 1 && length < size && random.chance(SPLIT_CHANCE)) {
            kept = 1;
            while (length + kept < size && !random.chance(KEPT_ENDS_CHANCE)) kept++;
        }
        int first = stop;
        int last = stop;
        int behind = random.below(length + kept);
        for (int span = 1; span < length + kept; span++) {
            boolean back = routes.next[last] >= model.steps || (span <= behind && routes.previous[first] < model.steps);
            if (back) {
                first = routes.previous[first];
            } else {
                last = routes.next[last];
            }
        }
        int front = kept == 0 ? length : 1 + random.below(length - 1);
        if (model.jobs.hasShipments || model.steps > model.stops) {
            removeJobs(first, front, kept, length + kept);
            return;
        }
        int before = routes.previous[first];
        insertion.gaps.add(before);
        routes.remove(first, front, held);
        if (kept == 0) return;
        for (int step = 0; step < kept; step++) before = routes.next[before];
        insertion.gaps.add(before);
        routes.remove(routes.next[before], length - front, held);
    }

    /** The same for a string that may hold halves of shipments, and reloads, which stay. */
    private void removeJobs(int first, int front, int kept, int span) {
        string.clear();
        for (int at = 0, node = first; at < span; at++, node = routes.next[node]) {
            if (at == 0 || at == front + kept || routes.previous[node] >= model.stops)
                insertion.gaps.add(routes.previous[node]);
            if (node < model.stops && (at < front || at >= front + kept)) string.add(node);
        }
        if (string.size() > 0) splices.removeJobs(string, held);
    }

    void removeRoute(int slot) {
        routes.remove(routes.next[routes.start(slot)], routes.size[slot], held);
    }

    /** Puts the held stops back. Gives up, with false, once the cost is above the limit. */
    public boolean recreate(double limit) {
        if (model.hasRounds) {
            for (int at = held.size() - 1; at >= 0; at--) routes.stays.dissolve(held.get(at), held);
            insertion.rounds.drawBiases(random);
        }
        held.shuffle(random);
        int order = random.below(model.timed ? 13 : 11);
        if (routes.leavesOut && random.chance(HARDEST_FIRST_CHANCE)) {
            held.sort(routes.skipCost, -1);
        } else if (model.rounds.anyLoops && random.chance(0.5)) {
            // The long stops are the ones that the aide should work.
            held.sort(model.leastService, -1);
        } else if (order >= 11) {
            held.sort(model.windowLength, 1);
        } else if (order >= 8) {
            held.sort(model.remoteness, order == 10 ? 1 : -1);
        } else if (order >= 4) {
            held.sort(model.size, -1);
        }
        boolean hopeful = limit < Double.POSITIVE_INFINITY && random.chance(0.1);
        insertion.best.baseFactor = hopeful ? random.uniform() : 1;
        insertion.skipFactor = routes.leavesOut
                ? 100
                : hasOptionalStops && random.chance(0.4) ? 1 / (1e-9 + random.uniform() * random.uniform()) : 1;

        int done = held.size() > 0 && random.chance(OPENING_CHANCE) && openRoute(held.get(0)) ? 1 : 0;
        for (; done < held.size(); done++) {
            if (limit == Double.POSITIVE_INFINITY) model.clock.check(done);
            insertion.insert(held.get(done));
            // A later stop may still mend a route that is late, or has a missing or huge leg.
            boolean mayMend = model.stops <= SMALL
                    ? routes.lateRoutes > 0 || routes.cost - limit >= model.hugeCost
                    : model.countsGaps && routes.lateRoutes > 0;
            if (routes.cost > limit && !mayMend) return false;
        }
        return true;
    }

    /** A vehicle hardly ever pays for its first stop, so now and then one is opened regardless. */
    private boolean openRoute(int stop) {
        int type = random.below(model.types);
        int delivery = model.jobs.direction[stop] == 0 ? Position.NONE : model.jobs.partner(stop);
        if (!routes.canOpen(type)
                || !model.allowed[type][stop]
                || (delivery != Position.NONE && !model.allowed[type][delivery])) return false;
        int start = routes.start(routes.open(type));
        opening.set(start, stop, stop, delivery);
        routes.insert(opening);
        insertion.gaps.add(start);
        return true;
    }
}
