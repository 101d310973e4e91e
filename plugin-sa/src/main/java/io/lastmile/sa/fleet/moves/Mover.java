package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.pricing.Pricing;
import io.lastmile.sa.fleet.pricing.Proposal;
import io.lastmile.sa.fleet.solution.Seeds;
import io.lastmile.sa.fleet.solution.SkippedJobs;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;

/** Picks moves at random, makes them, and keeps or undoes them. */
public final class Mover {
    /** Every move is thorough up to this many stops. Beyond that, ever fewer are. */
    private static final double SMALL = 12;

    private static final double CONFIRMING_CHANCE = 0.3;
    private static final double ROUND_MOVES = 0.15;

    /** The chances to give the jobs that are dear to skip another try, and to serve one of them in place of another. */
    private static final double REVIVING_CHANCE = 0.25, REPLACING_CHANCE = 0.15;

    public final Ruin ruin;
    public final Recreate recreate;
    public final RouteMoves routeMoves;

    private final FleetModel model;
    private final Solution solution;
    private final Pricing pricing;
    private final Seeds seeds;
    private final RandomSource random;
    private final Exchanges exchanges;
    private final RoundMoves roundMoves;
    private final double forbidding;
    private final double thoroughChance;

    /** At the penalty {@code forbidding}, no rule is broken where it can be kept. */
    public Mover(Solution solution, Seeds seeds, double forbidding, RandomSource random) {
        this.solution = solution;
        this.seeds = seeds;
        this.forbidding = forbidding;
        this.random = random;
        model = solution.model;
        pricing = solution.pricing;
        ruin = new Ruin(solution, random);
        recreate = new Recreate(solution, ruin, random);
        routeMoves = new RouteMoves(solution, ruin, seeds, random);
        exchanges = new Exchanges(solution, random);
        roundMoves = new RoundMoves(solution, random);
        thoroughChance = 0.7 * Math.pow(SMALL / Math.max(SMALL, model.stops), 3);
    }

    /** Gives an empty solution its first routes. */
    public void construct(boolean bySavings) {
        pricing.care = Pricing.Care.CONFIRMING;
        pricing.leastPenalty = forbidding;
        if (bySavings) addRoutes(Savings.mainVehicle(model));
        solution.commit();
        ruin.begin(false);
        for (int job : model.jobs.all) {
            if (solution.slotOf[job] == Solution.OUT) ruin.held.add(job);
        }
        recreate.all(model.usual.dear);
        solution.commit();
    }

    private void addRoutes(Vehicle vehicle) {
        Proposal proposal = pricing.newProposal();
        for (int[] stops : Savings.routes(pricing, vehicle)) {
            if (!solution.canOpen(vehicle)) return;
            solution.apply(
                    proposal.keep(solution.blank[vehicle.index], 0).add(stops).end());
        }
    }

    /** Several of the cheap moves, each under the annealing rule. */
    public void exchange(int tries, double temperature) {
        pricing.care = Pricing.Care.LAZY;
        pricing.leastPenalty = 0;
        for (int left = tries; left > 0; left--) exchanges.attempt(seeds.recent(), temperature);
    }

    /**
     * One move around a stop, which is kept if it adds less than the allowance to the price.
     *
     * @param strict whether to skip jobs rather than break a rule
     * @param squeezing whether the routes hold more than fits
     */
    public void move(int seed, double allowance, boolean strict, boolean squeezing) {
        pricing.care = random.chance(thoroughChance)
                ? Pricing.Care.THOROUGH
                : strict || solution.budget < Double.POSITIVE_INFINITY || random.chance(CONFIRMING_CHANCE)
                        ? Pricing.Care.CONFIRMING
                        : Pricing.Care.LAZY;
        pricing.leastPenalty = 0;
        if (make(seed, allowance, strict, squeezing)) {
            solution.conclude(allowance);
        } else {
            solution.undo();
        }
    }

    private boolean make(int seed, double allowance, boolean strict, boolean squeezing) {
        SkippedJobs skipped = solution.skipped;
        int absent = skipped.count() == 0 ? -1 : skipped.get(random.below(skipped.count()));
        boolean isDear = absent >= 0 && skipped.cost[absent] >= model.usual.dear;
        if (strict || (isDear && !squeezing && random.chance(REVIVING_CHANCE)))
            return reviving(seed, allowance, strict || !model.jobs.isRequired(absent));
        ruin.begin(false);
        if (isDear && random.chance(squeezing ? 2 * REPLACING_CHANCE : REPLACING_CHANCE))
            return replacing(seed, absent, allowance);
        if (solution.slotOf[seed] != Solution.OUT) {
            if (model.hasRounds && random.chance(ROUND_MOVES)) return roundMoves.apply(seed, allowance);
            if (random.chance(routeMoves.share())) {
                if (!routeMoves.apply(seed)) return false;
                if (ruin.held.size() > 0) return recreate.within(allowance);
                if (solution.leastChange() < allowance) return true;
                if (random.chance(0.6)) return false;
            }
        }
        ruin.around(seed);
        return recreate.within(allowance);
    }

    /** No ordinary penalty would outweigh a dear skip, so unless the job is required the rules are kept. */
    private boolean reviving(int seed, double allowance, boolean keepsRules) {
        SkippedJobs skipped = solution.skipped;
        if (keepsRules) pricing.leastPenalty = forbidding;
        if (pricing.care == Pricing.Care.LAZY) pricing.care = Pricing.Care.CONFIRMING;
        ruin.begin(true);
        for (int left = skipped.required() > 0 ? 20 : 1 + random.below(4); left > 0 && skipped.count() > 0; left--)
            ruin.revive(skipped.get(random.below(skipped.count())));
        ruin.around(ruin.held.size() > 0 && random.chance(0.5) ? ruin.held.get(0) : seed);
        return recreate.within(allowance);
    }

    /** A skipped job takes the place of one that is no cheaper to skip, which may leave more room. */
    private boolean replacing(int seed, int absent, double allowance) {
        ruin.around(seed);
        if (ruin.held.size() == 0) return false;
        int out = random.below(ruin.held.size());
        int job = ruin.held.get(out);
        if (model.order.group[job].length + model.order.group[absent].length > 0) return false;
        if (solution.skipped.cost[job] > solution.skipped.cost[absent] + allowance
                || solution.skipped.cost[job] < solution.skipped.cost[absent] - model.usual.dear) return false;
        solution.skipped.toggle(absent);
        solution.skipped.toggle(job);
        ruin.held.set(out, absent);
        return recreate.within(allowance);
    }
}
