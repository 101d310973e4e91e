package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.moves.Mover;
import io.lastmile.sa.fleet.pricing.Pricing;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.solution.Seeds;
import io.lastmile.sa.fleet.solution.SkippedJobs;
import io.lastmile.sa.fleet.solution.Snapshot;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tries changes that no single move can make, since they break rules or cost much until the routes have adapted: a
 * vehicle fewer, other vehicles, or one more of the jobs that are dear to skip. A trial imposes the change, lets the
 * search work on it, and goes back unless it has gained. Kinds of trial that fail get longer tries, and longer pauses.
 */
public final class Trials {
    private enum Kind {
        FEWER_VEHICLES,
        OTHER_VEHICLES,
        MORE_JOBS
    }

    private static final double MOVES_PER_STOP = 20;
    private static final int MAX_DOUBLINGS = 3;

    /** The moves between two trials, as a multiple of those in the last one that failed. */
    private static final double PAUSE = 8;

    private static final double PAUSE_WHERE_DEAR = 0.15;

    /** The smallest of this many random routes is the one to go. */
    private static final int RIVALS = 4;

    /** Ordinary moves can drop a route whose vehicle, first leg and last leg cost fewer usual legs than this. */
    private static final double LONG_STEM = 12;

    private static final double FIRST_ABSENCE = 300;
    private static final double ABSENCE_PER_MOVE = 5;

    private final Solution solution;
    private final FleetModel model;
    private final Mover mover;
    private final Penalties penalties;
    private final Seeds seeds;
    private final RandomSource random;
    private final Map<Kind, Integer> failures = new EnumMap<>(Kind.class);
    private final int[] limits;

    /** The stops of the routes that the trial has upset. */
    private final StopList focus;

    private @Nullable Snapshot fallback;
    private double[] prices = {};
    private Kind kind = Kind.FEWER_VEHICLES;
    private double costBefore;
    private long movesLeft;
    private long length;

    /**
     * Whether a trial with a dear vehicle fewer keeps the rules and leaves jobs out, at a price that grows while they are
     * (after the absence counters of Christiaens and Vanden Berghe 2020). The method changes after each failure.
     */
    private boolean prefersAbsences = true;

    private boolean countsAbsences;

    /** Whether the trial has gained only once all rules are kept. No penalty outweighs a dear saving. */
    private boolean isStrict;

    private final boolean hasChoice;

    public Trials(Solution solution, Mover mover, Penalties penalties, Seeds seeds, RandomSource random) {
        this.solution = solution;
        model = solution.model;
        this.mover = mover;
        this.penalties = penalties;
        this.seeds = seeds;
        this.random = random;
        Vehicle first = model.vehicles[0];
        hasChoice = model.hasAny(vehicle -> vehicle.loops() != first.loops()
                || vehicle.walks() != first.walks()
                || vehicle.type.baseCost() != first.type.baseCost()
                || vehicle.type.perTime() != first.type.perTime());
        limits = new int[solution.limit.length];
        focus = new StopList(2 * model.stops);
    }

    public boolean isActive() {
        return fallback != null;
    }

    public boolean countsAbsences() {
        return countsAbsences;
    }

    /** During a trial. */
    public int focus() {
        return focus.get(random.below(focus.size()));
    }

    /** Whether the vehicles' fixed costs, or the costs of skips, dwarf all others. */
    public boolean isDear() {
        return hasDearVehicles() || dearestSkip() >= 0;
    }

    private boolean hasDearVehicles() {
        double fixed = fixedCosts();
        return fixed > 0
                && (fixed > solution.vehicles() * model.usual.dear
                        || fixed > 0.4 * (solution.cost() - solution.skipped.total()));
    }

    private double fixedCosts() {
        double fixed = 0;
        for (Vehicle vehicle : model.vehicles) fixed += solution.used[vehicle.index] * vehicle.type.baseCost();
        return fixed;
    }

    /** Called after every move. Says whether a trial is due. */
    public boolean isDue() {
        if (countsAbsences) countAbsences();
        if (fallback == null) return --movesLeft < 0;
        if (--movesLeft < 0 || (movesLeft % 8 == 0 && hasGained())) finish();
        return false;
    }

    private void countAbsences() {
        for (int at = 0; at < solution.skipped.count(); at++) {
            int job = solution.skipped.get(at);
            if (model.jobs.isRequired(job)) solution.skipped.cost[job] += ABSENCE_PER_MOVE * model.usual.cost;
        }
    }

    private boolean hasGained() {
        return (!isStrict || solution.isFeasible()) && price() < costBefore - 1e-6 * model.usual.cost;
    }

    private double price() {
        double price = solution.skipped.total();
        for (int slot = 0; slot < solution.slots; slot++) price += solution.routes[slot].price;
        return price;
    }

    /** Between moves. Where something is dear, it waits for a solution that keeps the rules. */
    public void begin() {
        int job = dearestSkip();
        boolean isDear = job >= 0 || hasDearVehicles();
        if (isDear && !solution.isFeasible()) return;
        isStrict = isDear;
        kind = job >= 0 && random.chance(0.8)
                ? Kind.MORE_JOBS
                : hasChoice && random.chance(0.6) ? Kind.OTHER_VEHICLES : Kind.FEWER_VEHICLES;
        Snapshot before = Snapshot.of(solution);
        costBefore = price();
        prices = before.prices(List.of(solution));
        System.arraycopy(solution.limit, 0, limits, 0, limits.length);
        double mostFixed = hasDearVehicles() && kind != Kind.MORE_JOBS && !model.hasRounds
                ? fixedCosts()
                : Double.POSITIVE_INFINITY;
        focus.clear();
        mover.ruin.begin(false);
        solution.pricing.care = Pricing.Care.CONFIRMING;
        solution.pricing.leastPenalty = 0;
        boolean imposed = solution.vehicles() > 0
                && switch (kind) {
                    case FEWER_VEHICLES -> dropVehicle(mostFixed);
                    case OTHER_VEHICLES -> changeVehicle(mostFixed);
                    case MORE_JOBS -> addJob(job);
                };
        if (!imposed) {
            solution.undo();
            movesLeft = (long) (MOVES_PER_STOP * (isDear ? 5 : 10 + seeds.count() / 10));
            return;
        }
        solution.commit();
        fallback = before;

        length = (long) (MOVES_PER_STOP * (10 + focus.size() + (isDear ? seeds.count() / 3 : 0)))
                << Math.min(failures.getOrDefault(kind, 0), MAX_DOUBLINGS + (isDear ? 2 : 0));
        movesLeft = length;
    }

    private Route anyRoute() {
        Route route;
        do route = solution.routes[random.below(solution.slots)];
        while (route.size == 0);
        return route;
    }

    private void upset(Route route) {
        for (int stop : route.stops(model.stops)) focus.add(stop);
    }

    private boolean dropVehicle(double mostFixed) {
        Route route = anyRoute();
        for (int rival = 1; rival < RIVALS; rival++) {
            Route other = anyRoute();
            if (other.size < route.size) route = other;
        }
        double stem = route.vehicle.type.baseCost() + route.vehicle.scale * (route.legs[0] + route.legs[route.size]);
        if (stem < LONG_STEM * model.usual.cost || solution.vehicles() == 1 || !othersHaveRoom(route)) return false;
        upset(route);
        mover.ruin.removeRoute(route);
        // The vehicles that stay may need to be better ones.
        Vehicle better = model.vehicles[random.below(model.vehicles.length)];
        for (int left = hasChoice ? random.below(4) : 0;
                left > 0 && solution.used[better.index] < solution.limit[better.index];
                left--) mover.routeMoves.retype(anyRoute(), better);
        if (fixedCosts() >= mostFixed) return false;
        System.arraycopy(solution.used, 0, solution.limit, 0, limits.length);
        countsAbsences = prefersAbsences && hasDearVehicles();
        for (int job : model.jobs.all) {
            if (countsAbsences && model.jobs.isRequired(job))
                solution.skipped.cost[job] = FIRST_ABSENCE * model.usual.cost;
        }
        if (countsAbsences) solution.pricing.leastPenalty = penalties.ceiling;
        mover.recreate.all(0);
        return true;
    }

    private boolean othersHaveRoom(Route dropped) {
        if (model.hasReloads || (model.vehicles.length > 1 && random.chance(0.2))) return true;
        double room = 0;
        for (int slot = 0; slot < solution.slots; slot++) {
            Route route = solution.routes[slot];
            if (route.size > 0) room += (route == dropped ? 0 : route.vehicle.capacity[0]) - route.load();
        }
        return room >= 0;
    }

    /** Where no such vehicle is spare, two routes exchange theirs. */
    private boolean changeVehicle(double mostFixed) {
        Route route = anyRoute();
        Route other = anyRoute();
        Vehicle vehicle = model.vehicles[random.below(model.vehicles.length)];
        boolean isSpare = solution.used[vehicle.index] < solution.limit[vehicle.index];
        if (!(isSpare ? mover.routeMoves.retype(route, vehicle) : mover.routeMoves.swapVehicles(route, other)))
            return false;
        if (isSpare && fixedCosts() >= mostFixed) return false;
        upset(route);
        if (!isSpare) upset(other);
        System.arraycopy(solution.used, 0, solution.limit, 0, limits.length);
        return true;
    }

    /** Of a few skipped jobs, the one that is dearest to skip for its size; -1 where none is dear. */
    private int dearestSkip() {
        SkippedJobs skipped = solution.skipped;
        int best = -1;
        for (int tries = 0; tries < RIVALS && skipped.count() > 0; tries++) {
            int job = skipped.get(random.below(skipped.count()));
            if (skipped.cost[job] > model.usual.dear
                    && !model.jobs.isRequired(job)
                    && model.order.group[job].length == 0
                    && (best < 0 || skipped.worth(job, 1, 1) > skipped.worth(best, 1, 1))) best = job;
        }
        return best;
    }

    private boolean addJob(int job) {
        solution.skipped.toggle(job);
        mover.recreate.force(job);
        if (solution.skipped.contains(job) || solution.changed(0).legCost() >= model.gapCost) return false;
        upset(solution.changed(0));
        return true;
    }

    /** Between moves. Keeps a gain, and otherwise goes back. */
    public void finish() {
        Snapshot before = fallback;
        if (before == null) return;
        for (int job : model.jobs.all) {
            if (countsAbsences && model.jobs.isRequired(job)) solution.skipped.cost[job] = model.skipPrice(job);
        }
        boolean gained = hasGained();
        System.arraycopy(limits, 0, solution.limit, 0, limits.length);
        if (gained) {
            if (!isStrict) before.restorePrices(solution, prices);
            failures.remove(kind);
        } else {
            before.restore(solution, prices);
            failures.merge(kind, 1, Integer::sum);
            prefersAbsences = !prefersAbsences;
        }
        // Of a few vehicles, one fewer is either easy or impossible.
        double dearPause = kind == Kind.FEWER_VEHICLES
                ? Math.max(PAUSE_WHERE_DEAR, 10 / Math.pow(Math.max(1, solution.vehicles()), 2))
                : PAUSE_WHERE_DEAR;
        movesLeft = isStrict && gained ? 0 : (long) ((length - movesLeft) * (isStrict ? dearPause : PAUSE));
        countsAbsences = false;
        fallback = null;
    }
}
