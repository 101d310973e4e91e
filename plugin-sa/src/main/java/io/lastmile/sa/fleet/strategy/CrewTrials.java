package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.Routes;
import io.lastmile.sa.fleet.routes.RoutesSnapshot;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries a route with another crew. A route that was shaped for one crew suits another so badly that no single move
 * can change it. So the change is imposed, the search works on that route for a while, and goes back unless it has gained.
 */
public final class CrewTrials {
    private static final double FROM = 0.2;
    private static final double UNTIL = 0.85;
    private static final int MOVES_PER_STOP = 20;

    /** The moves between two trials, as a multiple of those in one. */
    private static final int PAUSE = 3;

    private final FleetModel model;
    private final Routes routes;
    private final RandomSource random;
    private final boolean hasChoice;
    private final int[] limits;
    private @Nullable RoutesSnapshot fallback;
    private double costBefore;
    private boolean inSeason;
    private int length;
    private int moves;
    private int turn;

    public CrewTrials(Routes routes, RandomSource random) {
        model = routes.model;
        this.routes = routes;
        this.random = random;
        hasChoice = IntStream.range(0, model.types).anyMatch(type -> differ(0, type));
        limits = new int[routes.limit.length];
    }

    private boolean differ(int type, int other) {
        return model.rounds.loops[type] != model.rounds.loops[other]
                || model.rounds.walks[type] != model.rounds.walks[other];
    }

    public boolean isActive() {
        return fallback != null;
    }

    public void advance(double progress) {
        inSeason = hasChoice && progress > FROM && progress < UNTIL;
        if (!inSeason) finish();
    }

    /** Called after every move. Returns whether it may have changed the routes. */
    public boolean observe() {
        if (isActive()) {
            if (!hasGained() && ++moves < length) return false;
            finish();
            return true;
        }
        return inSeason && ++moves > PAUSE * length && routes.isFeasible() && begin();
    }

    private boolean hasGained() {
        return routes.isFeasible() && routes.costs.unbiasedCost() < costBefore - 1e-6 * model.usualCost;
    }

    /** Where no such vehicle is spare, two routes exchange theirs. */
    private boolean begin() {
        int slot = turn++ % Math.max(1, routes.slots);
        turn = slot + 1;
        int old = routes.type[slot];
        int type = random.below(model.types);
        if (routes.size[slot] == 0 || !differ(old, type)) return false;
        boolean isSpare = routes.used[type] < routes.limit[type];
        int other = isSpare ? slot : random.below(routes.slots);
        if (!isSpare && (routes.size[other] == 0 || routes.type[other] != type)) return false;
        int[] steps = routes.whole.path(slot).steps;
        int[] otherSteps = isSpare ? new int[0] : routes.whole.path(other).steps;
        if (!allows(type, steps) || !allows(old, otherSteps)) return false;

        fallback = new RoutesSnapshot(routes);
        costBefore = routes.costs.unbiasedCost();
        int one = retype(steps, type);
        int two = isSpare ? one : retype(otherSteps, old);
        routes.costs.reprice();
        System.arraycopy(routes.limit, 0, limits, 0, limits.length);
        System.arraycopy(routes.used, 0, routes.limit, 0, limits.length);
        routes.seeds.keep(stop ->
                routes.route[routes.stays.headOf(stop)] == one || routes.route[routes.stays.headOf(stop)] == two);
        length = MOVES_PER_STOP * (10 + routes.seeds.count());
        moves = 0;
        return true;
    }

    private boolean allows(int type, int[] steps) {
        return Arrays.stream(steps).allMatch(step -> model.allowed[type][step]);
    }

    private int retype(int[] steps, int type) {
        routes.remove(steps[0], steps.length, new StopList(steps.length));
        return routes.add(type, steps, steps.length);
    }

    /** Between moves. Keeps a gain, and otherwise goes back. */
    public void finish() {
        if (fallback == null) return;
        if (!hasGained()) fallback.restorePart(routes);
        routes.leaveOutHeld();
        System.arraycopy(limits, 0, routes.limit, 0, limits.length);
        fallback = null;
        moves = 0;
    }
}
