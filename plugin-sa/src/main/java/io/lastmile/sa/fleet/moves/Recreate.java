package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.pricing.Pricing;
import io.lastmile.sa.fleet.pricing.Proposal;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;

/** Puts the jobs that a {@link Ruin} holds back, one by one in one of several orders. */
public final class Recreate {
    private static final double BLINK = 0.005;
    private static final double OPENING_CHANCE = 0.005;
    private static final double HOPE_CHANCE = 0.4;

    /** Among long routes, most moves would rebuild what was there. So with this chance, the first job may not go back to its route. */
    private static final double BAN_CHANCE = 0.4;

    private static final int LONG_ROUTE = 25;

    private final FleetModel model;
    private final Solution solution;
    private final StopList held;
    private final int[] origin;
    private final RandomSource random;
    private final GreedyInsertion insertion;
    private final Proposal proposal;

    /** By job: keys to sort by. */
    private final double[] remoteness;

    private final double[] windowLength;

    private final double[] worth;
    private final boolean hasOptionalJobs;

    public Recreate(Solution solution, Ruin ruin, RandomSource random) {
        model = solution.model;
        this.solution = solution;
        this.random = random;
        held = ruin.held;
        origin = ruin.origin;
        insertion = new GreedyInsertion(solution, random);
        proposal = solution.pricing.newProposal();
        remoteness = new double[model.stops];
        windowLength = new double[model.stops];
        worth = new double[model.stops];

        boolean optional = false;
        for (int job : model.jobs.all) {
            remoteness[job] = model.vehicles[0].legs.cost.get(model.vehicles[0].start, job);
            windowLength[job] = Math.min(1e300, model.closes[job] - model.opens[job]);
            optional |= !model.jobs.isRequired(job);
        }
        hasOptionalJobs = optional;
    }

    /** Inserts every held job where that is cheapest, unless that adds both its skip cost and {@code least}. */
    public void all(double least) {
        held.shuffle(random);
        held.sort(remoteness, -1);
        insertion.cheapest.blink = 0;

        insertion.cheapest.baseFactor = 1;
        for (int done = 0; done < held.size(); done++) {
            model.clock.check(done);
            insertion.insert(held.get(done), Math.max(least, skipCost(held.get(done))));
        }
    }

    /** Inserts a job where that is cheapest, whatever it costs. */
    public void force(int job) {

        insertion.insert(job, Double.POSITIVE_INFINITY);
    }

    /** The same for a single stop and one route, whose vehicle must be allowed there. */
    public void forceInto(Route route, int stop) {
        insertion.cheapest.blink = 0;
        insertion.cheapest.begin(Double.POSITIVE_INFINITY);
        insertion.scan(route, stop);
        insertion.cheapest.giveTo(solution);
    }

    /** The same as {@link #all} with some noise. Gives up, with false, once the move has added the allowance to the price. */
    public boolean within(double allowance) {
        boolean thorough = solution.pricing.care == Pricing.Care.THOROUGH;
        boolean hasLongRoutes = model.hasWindows && model.stops > LONG_ROUTE * solution.vehicles();
        order();
        insertion.cheapest.blink = thorough && random.chance(0.3) ? 0.5 * random.uniform() : BLINK;
        insertion.cheapest.baseFactor = random.chance(0.1) ? random.uniform() : 1;
        if (model.hasRounds) insertion.rounds.drawBiases(random);
        // Jobs that lie together may be worth a detour that none is worth alone.
        double hope =
                hasOptionalJobs && random.chance(HOPE_CHANCE) ? 1 / (1e-9 + random.uniform() * random.uniform()) : 1;
        int done = held.size() > 0 && random.chance(thorough ? 0.1 : OPENING_CHANCE) && openRoute(held.get(0)) ? 1 : 0;
        for (; done < held.size(); done++) {
            int job = held.get(done);
            double skipCost = skipCost(job);
            double most = thorough ? Double.POSITIVE_INFINITY : allowance - solution.leastChange();
            int banned = done == 0 && hasLongRoutes && random.chance(BAN_CHANCE) ? origin[job] : Solution.OUT;
            if (!insertion.insert(
                    job, skipCost < model.usual.dear || thorough ? hope * skipCost : skipCost, most, banned))
                return false;
        }
        return true;
    }

    /** A required job is left out only where it has no position, unless it has been given a lower price for a while. */
    private double skipCost(int job) {
        double cost = solution.skipped.cost[job];
        return cost > model.gapCost ? Double.POSITIVE_INFINITY : cost;
    }

    private void order() {
        held.shuffle(random);
        int order = random.below(model.hasWindows ? 15 : 11);
        if (solution.pricing.leastPenalty > 0 && random.chance(0.5)) {
            orderByWorth();
        } else if (model.rounds.anyLoops && random.chance(0.5)) {
            // The long stops are the ones that the aide should work.
            held.sort(model.vehicles[0].work, -1);
        } else if (order >= 13) {
            held.sort(order == 13 ? model.opens : model.closes, order == 13 ? 1 : -1);
        } else if (order >= 11) {
            held.sort(windowLength, 1);
        } else if (order >= 8) {
            held.sort(remoteness, order == 10 ? 1 : -1);
        } else if (order >= 4) {
            held.sort(model.size, -1);
        }
    }

    /** Where not all jobs fit, those come first that are worth most for the room or the time that they take. */
    private void orderByWorth() {
        double byRoom = random.below(2) * 10 * random.uniform();
        double byTime = random.below(2) * 10 * random.uniform();
        for (int at = 0; at < held.size(); at++)
            worth[held.get(at)] = solution.skipped.worth(held.get(at), byRoom, byTime);
        held.sort(worth, -1);
    }

    /** A vehicle hardly ever pays for its first stop, so now and then one is opened regardless. */
    private boolean openRoute(int job) {
        Route blank = solution.blank[random.below(solution.blank.length)];
        if (!solution.canOpen(blank.vehicle)) return false;
        int[] stops = model.jobs.stops[job];
        proposal.keep(blank, 0)
                .add(model.jobs.direction[job] == 0 ? new int[] {stops[random.below(stops.length)]} : stops);
        if (!proposal.end().isAllowed) return false;
        solution.apply(proposal);
        return true;
    }
}
