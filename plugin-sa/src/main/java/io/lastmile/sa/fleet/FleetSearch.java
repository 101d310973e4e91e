package io.lastmile.sa.fleet;

import io.lastmile.api.Plan;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.Search;
import io.lastmile.sa.fleet.moves.Mover;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.solution.Seeds;
import io.lastmile.sa.fleet.solution.Snapshot;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.strategy.BinPacking;
import io.lastmile.sa.fleet.strategy.Incumbent;
import io.lastmile.sa.fleet.strategy.Penalties;
import io.lastmile.sa.fleet.strategy.RiskBudget;
import io.lastmile.sa.fleet.strategy.RouteGroups;
import io.lastmile.sa.fleet.strategy.SeenRoutes;
import io.lastmile.sa.fleet.strategy.Surcharges;
import io.lastmile.sa.fleet.strategy.Trials;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Scales;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The search for fleets. What it reports is the best plan of the cooling, while its own solution may break rules. */
public final class FleetSearch implements Search {
    private static final int SAVINGS_ABOVE = 100;

    /** With more stops, a search may still gain after any number of fruitless coolings. */
    private static final int SOON_EXHAUSTED = 20;

    /** How many stops are tried for exchanges before each ruin. */
    private static final int EXCHANGES = 2;

    /** Points of a cooling, from 0 to 1. In the closing, the search polishes the best plan and all penalties rise. */
    private static final double TRIALS_FROM = 0.02, COLLECT_FROM = 0.15, TRIALS_UNTIL = 0.6, CLOSING = 0.95;

    private static final int COLLECT_UP_TO = 2000;

    /** Prices are adjusted once in a period. A cooling has at least this many, however few its moves. */
    private static final int LEAST_PERIODS = 1000;

    /** After this many periods with some broken rule, a cool search mends them all, and then packs the loads anew. */
    private static final int FAULTY_PERIODS = 50, STUCK_PERIODS = 150;

    /** The first and the last temperature, in legs. */
    private static final double HOT = 1.6, COLD = 0.13, COLD_WITH_ROUNDS = 0.04;

    private static final double MELT_SECONDS_PER_STOP = 0.002;

    private final FleetModel model;
    private final Solution solution;
    private final RandomSource random;
    private final Seeds seeds;
    private final Mover mover;
    private final Penalties penalties;
    private final Trials trials;
    private final BinPacking packing;
    private final Incumbent incumbent;
    private final SeenRoutes seen;
    private final Surcharges surcharges;
    private final @Nullable RiskBudget budget;
    private final boolean collects;
    private double progress;
    private double temperature;
    private double adjustedAt;
    private int untilAdjusting;
    private int faultyPeriods;
    private long nextLook;
    private boolean isPart;
    private boolean wantsTrial;
    private boolean hasClosed;

    /**
     * @param sharing whether it collects the routes of good solutions
     * @param checks whether it holds each change against its predicted price and the rules
     */
    public FleetSearch(FleetModel model, RandomSource random, boolean sharing, boolean checks) {
        this.model = model;
        this.random = random;
        collects = sharing && model.stops <= COLLECT_UP_TO;
        solution = new Solution(model, checks);
        seeds = new Seeds(solution, random);
        penalties = new Penalties(solution);
        mover = new Mover(solution, seeds, penalties.ceiling, random);
        trials = new Trials(solution, mover, penalties, seeds, random);
        packing = new BinPacking(solution, mover, random);
        incumbent = new Incumbent(solution);
        seen = new SeenRoutes(solution);
        surcharges = new Surcharges(solution, random);
        budget = model.fleet.risk().map(risk -> new RiskBudget(solution, risk)).orElse(null);
    }

    @Override
    public void construct() {
        mover.construct(!model.hasWindows && model.stops > SAVINGS_ABOVE);
        loaded();
    }

    @Override
    public void load(Plan plan) {
        trials.finish();
        solution.resetLimits();
        Snapshot.load((FleetPlan) plan, solution);
        loaded();
    }

    private void loaded() {
        seeds.update();
        solution.reprice();
        if (budget != null) budget.calibrate();
        incumbent.improve();
    }

    @Override
    public Tuning tuning() {
        long size = model.stops;
        double leg = Math.max(model.usual.cost, meanLegCost());
        // A large plan needs more heat to change its shape, and so do long routes between windows.
        double stiffness =
                model.hasWindows ? Math.min(3, Math.max(1, size / 16.0 / Math.max(1, solution.vehicles()))) : 1;
        // Recombination gains more from many short coolings than from a few long ones.
        return new Tuning(
                Math.max(1.5 * model.usual.cost, HOT * stiffness * leg * Math.min(1, size / 500.0)),
                (model.hasRounds ? COLD_WITH_ROUNDS : COLD) * model.usual.cost,
                200 + 2 * size * size,
                2000 + (collects || model.hasRounds ? 4 : 20) * size * size,
                MELT_SECONDS_PER_STOP * size);
    }

    /** The mean cost of a leg between stops in the present solution, without outliers. */
    private double meanLegCost() {
        double[] legs = new double[model.stops];
        int count = 0;
        for (int slot = 0; slot < solution.slots; slot++) {
            Route route = solution.routes[slot];
            for (int at = 1; at < route.size && count < legs.length; at++)
                legs[count++] = route.vehicle.scale * route.legs[at];
        }
        return Scales.ordinaryMean(Arrays.copyOf(legs, count), 3 * Scales.OUTLIER_SPREAD);
    }

    @Override
    public void beginCooling() {
        trials.finish();
        surcharges.beginCooling();
        penalties.reset();
        incumbent.clear();
        incumbent.improve();
    }

    @Override
    public void advance(double newProgress, double newTemperature) {
        progress = newProgress;
        temperature = newTemperature;
        surcharges.advance(progress);
        if (progress > TRIALS_UNTIL) trials.finish();
        if (collects && progress > COLLECT_FROM && !trials.isActive() && !isPart) seen.collect();
    }

    @Override
    public boolean move(double allowance) {
        if (seeds.count() == 0) return false;
        if (!trials.countsAbsences()) mover.exchange(EXCHANGES, temperature);
        mover.move(seed(), allowance, trials.countsAbsences(), trials.isActive());
        if (budget != null) budget.observe();
        wantsTrial = trials.isDue() && progress > TRIALS_FROM && progress < TRIALS_UNTIL && budget == null;
        if (wantsTrial && solution.isFeasible() && trials.isDear()) untilAdjusting = 0;
        if (--untilAdjusting < 0 || Math.abs(progress - adjustedAt) > 1.0 / LEAST_PERIODS) return adjust();
        if (solution.gains < nextLook) return false;
        // A look takes as long as several moves on a large plan, where a hot search has little to offer.
        nextLook = solution.gains + 1 + model.stops / 32;
        return (progress > 0.5 || model.stops < 200) && incumbent.improve();
    }

    private int seed() {
        Route faulty = penalties.mending && random.chance(0.4) ? penalties.anyFaulty(random) : null;
        if (faulty != null) return seeds.of(faulty);
        return trials.isActive() && random.chance(0.4) ? trials.focus() : seeds.next();
    }

    /** Returns whether the best plan has improved. */
    private boolean adjust() {
        untilAdjusting = 30 + seeds.count() / 4;
        adjustedAt = progress;
        faultyPeriods = solution.isFeasible() ? 0 : faultyPeriods + 1;
        if (penalties.mending
                && !trials.isActive()
                && faultyPeriods > STUCK_PERIODS
                && faultyPeriods % FAULTY_PERIODS == 0
                && packing.unload()) penalties.hold();
        boolean improved = incumbent.improve();
        if (!trials.isActive() && !isPart && incumbent.isFeasible() && budget == null) returnToBest();
        if (wantsTrial) trials.begin();
        boolean closes = progress > CLOSING;
        penalties.mending = closes
                || !incumbent.isFeasible()
                || trials.isActive()
                || (wantsTrial && trials.isDear())
                || (progress > 0.5 && faultyPeriods > FAULTY_PERIODS);
        penalties.adjust(1 - progress / 2, closes ? 8 : penalties.mending ? 2 : 1);
        if (penalties.mending && faultyPeriods > 2 * FAULTY_PERIODS) penalties.level();
        return improved;
    }

    /** For the closing; and after losing a dear vehicle or job, which may have been hard to win. */
    private void returnToBest() {
        boolean closes = progress > CLOSING && !hasClosed;
        hasClosed = progress > CLOSING;
        double loss = solution.cost() - incumbent.cost();
        boolean isDearLoss = loss > model.usual.dear && loss > 2 * model.stops * temperature && trials.isDear();
        if (isDearLoss || (closes && loss > 0)) incumbent.snapshot().restore(solution);
    }

    @Override
    public double cost() {
        return incumbent.objective();
    }

    @Override
    public boolean isFeasible() {
        return incumbent.isFeasible();
    }

    /** Whether its best plan keeps the rules, and leaves nothing out. */
    boolean servesAll() {
        return incumbent.skipsNothing();
    }

    @Override
    public boolean mayGiveUp() {
        return model.stops <= SOON_EXHAUSTED;
    }

    /** Not under a budget, or while it tries for what is dear, since both concern the whole plan. */
    @Override
    public Optional<Division> divide(List<Search> team) {
        boolean isWhole = budget != null || (progress < TRIALS_UNTIL && trials.isDear());
        if (isWhole || !RouteGroups.canDivide(solution, team.size())) return Optional.empty();
        List<FleetSearch> searches = team.stream().map(FleetSearch.class::cast).toList();
        List<Solution> parts = searches.stream().map(search -> search.solution).toList();
        searches.forEach(search -> search.trials.finish());
        RouteGroups.divide(parts, random);
        for (FleetSearch search : searches) {
            search.isPart = true;
            search.seeds.update();
            search.incumbent.copy(incumbent);
        }
        return Optional.of(() -> unite(searches, parts));
    }

    private void unite(List<FleetSearch> searches, List<Solution> parts) {
        searches.forEach(search -> search.trials.finish());
        Snapshot whole = RouteGroups.whole(parts);
        double[] prices = whole.prices(parts);
        for (FleetSearch search : searches) {
            search.isPart = false;
            search.solution.resetLimits();
            if (search == this) continue;
            search.incumbent.snapshot().restore(solution);
            incumbent.improve();
        }
        for (FleetSearch search : searches) {
            whole.restore(search.solution, prices);
            search.seeds.update();
        }
        incumbent.improve();
    }

    @Override
    public Supplier<Plan> snapshot() {
        Snapshot best = incumbent.snapshot();
        return () -> best.plan(solution.pricing);
    }

    @Override
    public List<FleetPlan.Route> parts(boolean finished) {
        return finished ? seen.routes() : List.of();
    }
}
