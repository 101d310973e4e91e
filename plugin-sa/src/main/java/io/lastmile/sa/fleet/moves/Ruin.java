package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.pricing.Proposal;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.pricing.Stay;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;

/**
 * Takes jobs out of a solution, mostly as strings of consecutive stops from near routes (Christiaens and Vanden Berghe
 * 2020). They are then held until {@link Recreate} puts them back.
 */
public final class Ruin {
    private static final double MEAN_REMOVED = 10;
    private static final double LONGEST_STRING = 8;
    private static final double LONG_ROUTE = 10;
    private static final double SPLIT_CHANCE = 0.5;
    private static final double MEAN_KEPT = 33;
    private static final double SCATTER_CHANCE = 0.3;
    /** The chance to take only routes that pass at about the same time of day, whose stops are likelier to fit each other's. */
    private static final double TIMELY_CHANCE = 0.4;

    private static final int MOST_REVIVED = 10;

    /** Jobs. */
    public final StopList held;

    private final FleetModel model;
    private final Solution solution;
    private final RandomSource random;
    private final Proposal proposal;
    private final Stay draft;

    /** By stop: the last removal that wanted it. */
    private final long[] wantedIn;

    private long removals;

    /** By held job: the slot of the route that it was on. */
    final int[] origin;

    /** A skipped job near the ruin gets another chance if it costs less than this to skip. */
    private double revivesBelow;

    private int revived;

    public Ruin(Solution solution, RandomSource random) {
        model = solution.model;
        this.solution = solution;
        this.random = random;
        proposal = solution.pricing.newProposal();
        held = new StopList(model.stops);
        draft = new Stay(model.hasRounds ? model.stops : 0);
        origin = new int[model.stops];
        wantedIn = new long[model.stops];
    }

    /** With {@code revivesDear}, jobs that are dear to skip get another chance too. */
    public void begin(boolean revivesDear) {
        held.clear();
        revived = 0;
        revivesBelow = revivesDear ? Double.POSITIVE_INFINITY : model.usual.dear;
    }

    /** Removes strings near a stop, one per route. */
    public void around(int seed) {
        if (model.hasRounds && random.chance(SCATTER_CHANCE)) {
            scatter(seed);
            return;
        }
        double jobsPerRoute = Math.max(1, (double) model.jobs.all.length / Math.max(1, solution.vehicles()));
        // A shipment's other stop goes too. But long routes of them change their shape only in large ruins.
        boolean isLarge = model.jobs.hasShipments && jobsPerRoute > LONG_ROUTE;
        double longest = Math.min(isLarge ? 2 * LONGEST_STRING : LONGEST_STRING, jobsPerRoute);
        double mean = model.jobs.hasShipments && !isLarge ? 0.6 * MEAN_REMOVED : MEAN_REMOVED;
        int strings = 1 + (int) (random.uniform() * (4 * mean / (1 + longest) - 1));
        int[] near = model.neighbours[seed];
        int changed = solution.changes();
        boolean isTimely = model.hasWindows && solution.slotOf[seed] != Solution.OUT && random.chance(TIMELY_CHANCE);
        double time = isTimely ? timeAt(seed) : 0;
        double span = isTimely ? (2 + 10 * random.uniform()) * model.usual.time : 0;
        for (int rank = -1; rank < near.length && strings > 0; rank++) {
            int stop = rank < 0 ? seed : near[rank];
            int slot = solution.slotOf[stop];
            if (slot == Solution.OUT) {
                offerChance(stop);
            } else if (!isRuined(slot, changed) && !(isTimely && Math.abs(timeAt(stop) - time) > span)) {
                removeString(stop, 1 + (int) (random.uniform() * Math.min(solution.routes[slot].size, longest)));
                strings--;
            }
        }
        if (model.order.isUsed) removeTied();
    }

    /** Jobs that are tied together can change their route only all at once. */
    private void removeTied() {
        for (int at = held.size() - 1; at >= 0; at--) {
            int[] group = model.order.group[held.get(at)];
            if (group.length == 0 || !random.chance(Math.min(0.7, MEAN_REMOVED / 4 / group.length))) continue;
            for (int job : group) {
                for (int stop : model.jobs.stops[job]) {
                    if (solution.slotOf[stop] != Solution.OUT) removeStop(stop);
                }
            }
        }
    }

    private double timeAt(int stop) {
        return solution.routeOf(stop).leaves(solution.position(stop));
    }

    /** A route that the move had changed before the ruin may lose a string too, once in a while more than one. */
    private boolean isRuined(int slot, int changedBefore) {
        if (!solution.isChanged(slot)) return false;
        for (int at = 0; at < changedBefore; at++) {
            if (solution.changed(at).slot == slot) return random.chance(0.5);
        }
        return true;
    }

    private void offerChance(int stop) {
        int job = model.jobs.jobOf[stop];
        if (revived < MOST_REVIVED && solution.skipped.contains(job) && solution.skipped.cost[job] < revivesBelow)
            revive(job);
    }

    /** A skipped job is held again, with any that are tied to it. */
    public void revive(int job) {
        hold(job);
        for (int tied : model.order.group[job]) {
            if (solution.skipped.contains(tied)) hold(tied);
        }
    }

    private void hold(int job) {
        solution.skipped.toggle(job);
        held.add(job);
        origin[job] = Solution.OUT;
        revived++;
    }

    /** Removes most of the nearest stops one by one, which thins loops and walks out where strings take them whole. */
    private void scatter(int seed) {
        int[] near = (random.chance(0.5) ? model.neighbours : model.rounds.neighbours)[seed];
        int wanted = held.size() + 1 + random.below((int) MEAN_REMOVED);
        for (int rank = -1; rank < near.length && held.size() < wanted; rank++) {
            int stop = rank < 0 ? seed : near[rank];
            if (rank >= 0 && random.chance(0.2)) continue;
            if (solution.slotOf[stop] == Solution.OUT) {
                offerChance(stop);
            } else {
                removeStop(stop);
            }
        }
    }

    public void removeStop(int stop) {
        removals++;
        want(stop);
        int at = solution.position(stop);
        remove(solution.routeOf(stop), at, at);
    }

    /** A string through the stop; sometimes a longer one of which a middle part stays. */
    private void removeString(int stop, int length) {
        Route route = solution.routeOf(stop);
        int kept = 0;
        if (length > 1 && length < route.size && random.chance(SPLIT_CHANCE)) {
            kept = (int) Math.min(route.size - length, 1 - MEAN_KEPT * Math.log(1 - random.uniform()));
        }
        int span = length + kept;
        int at = solution.position(stop);
        int low = Math.max(1, at - span + 1);
        int first = low + random.below(Math.min(at, route.size - span + 1) - low + 1);
        int front = kept == 0 ? length : 1 + random.below(length - 1);
        removals++;
        wantNodes(route, first, first + front - 1);
        wantNodes(route, first + front + kept, first + span - 1);
        remove(route, first, first + span - 1);
    }

    public void removeRoute(Route route) {
        removals++;
        wantNodes(route, 1, route.size);
        remove(route, 1, route.size);
    }

    private void wantNodes(Route route, int first, int last) {
        for (int at = first; at <= last; at++) {
            for (int index = route.stopsAt(at, model.stops) - 1; index >= 0; index--) want(route.stopAt(at, index));
        }
    }

    private void want(int stop) {
        if (wantedIn[stop] == removals) return;
        wantedIn[stop] = removals;
        held.add(model.jobs.jobOf[stop]);
        origin[model.jobs.jobOf[stop]] = solution.slotOf[stop];
        if (model.jobs.direction[stop] != 0) wantedIn[model.jobs.partner(stop)] = removals;
    }

    /** Takes the wanted stops out from between two positions, and the other halves of shipments from anywhere. */
    private void remove(Route route, int from, int to) {
        int first = model.jobs.hasShipments ? 1 : from;
        int last = model.jobs.hasShipments ? route.size : to;
        proposal.keep(route, first - 1);
        for (int at = first; at <= last; at++) {
            int site = route.sites[at];
            Stay stay = route.stay(at);
            if (stay != null) {
                keepRest(stay);
            } else if (site >= model.stops || wantedIn[site] != removals) {
                proposal.add(site);
            }
        }
        solution.apply(proposal.resume(last + 1));
    }

    private void keepRest(Stay stay) {
        draft.setStops(stay);
        for (int at = draft.length - 1; at >= 0; at--) {
            if (wantedIn[draft.stops[at]] == removals) draft.remove(at);
        }
        proposal.add(draft.length == stay.length ? stay : draft.copy());
    }
}
