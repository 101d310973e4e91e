package io.lastmile.sa.tour;

import io.lastmile.api.Plan;
import io.lastmile.api.spi.Outliers;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** The search for tours with loops. */
public final class TourSearch implements Search {
    private static final double RUIN_SHARE = 0.4;
    private static final double ANCHOR_SHARE = 0.15;
    private static final double CHAIN_SHARE = 0.4;
    private static final double OUTLIER_SPREAD = 40;

    private final TourModel model;
    private final TourState state;
    private final TourRuin ruin;
    private final TourMoves moves;
    private final AnchorMoves anchors;
    private final SegmentChains chains;
    private final RandomSource random;
    private int accepted;

    public TourSearch(TourModel model, RandomSource random) {
        this.model = model;
        this.random = random;
        state = new TourState(model);
        TourInsertion insertion = new TourInsertion(model, state, random);
        ruin = new TourRuin(model, state, insertion, random);
        moves = new TourMoves(model, state, insertion, random);
        chains = new SegmentChains(model, state, random);
        anchors = new AnchorMoves(model, state, insertion, random);
    }

    @Override
    public void construct() {
        ruin.construct();
        state.recompute();
    }

    @Override
    public void load(Plan plan) {
        state.clear();
        for (TourPlan.Visit visit : model.problem.tourOf(plan).tour()) {
            int anchor = model.problem.stopIndex(visit.stop());
            state.insertAfter(state.previous[model.depot], anchor);
            for (String id : visit.loop()) {
                state.insertAfter(state.previous[model.hub(anchor)], model.problem.stopIndex(id));
            }
        }
        state.recompute();
    }

    @Override
    public Tuning tuning() {
        double perStop = ordinaryCost() / Math.max(1, model.stops);
        long size = model.stops;
        // A long tour has more small flaws that only a low temperature removes, so it ends colder.
        double cold = 0.013 * Math.min(1, Math.pow(50.0 / Math.max(1, size), 0.6));
        // Walks are few and long, so moving a parking changes the cost by far more than one stop's share.
        boolean walks = model.loops && model.dimensions > 0;
        return new Tuning(
                (walks ? 1.5 : 0.2) * perStop,
                (walks ? 6 : 1) * cold * perStop,
                200 + 12 * size * size,
                2000 + (walks ? 15 : 50) * size * size * Math.max(1, size / 50),
                0.002 * size);
    }

    /** The present cost without its outliers: huge legs, and the way to a stop far from all others. */
    private double ordinaryCost() {
        DoubleStream.Builder parts = DoubleStream.builder();
        for (int stop = state.next[model.depot]; stop != model.depot; stop = state.next[stop]) {
            parts.add(model.tourCost(stop, state.next[stop])).add(state.stopCost(stop));
        }
        // The first leg bears any fixed cost, so the last one stands in for it.
        parts.add(model.tourCost(state.previous[model.depot], model.depot));
        double[] real = parts.build().filter(part -> part < model.hugeCost).toArray();
        double cost = Arrays.stream(Outliers.ordinary(real, OUTLIER_SPREAD)).sum();
        return cost > 0 ? cost : Math.min(state.cost, model.hugeCost) / 100;
    }

    /** Short coolings often settle on the same wrong parkings, so two that agree say little. */
    @Override
    public int patience() {
        return model.loops && model.dimensions > 0 ? model.stops * model.stops / 150 : 0;
    }

    @Override
    public boolean move(double allowance) {
        if (model.stops == 0) return false;
        double before = state.cost;
        boolean made;
        double draw = random.uniform();
        if (model.hasShortcuts && random.chance(CHAIN_SHARE)) {
            made = chains.apply(before + allowance);
        } else if (draw < RUIN_SHARE) {
            made = ruin.apply(before + allowance);
        } else if (model.loops && draw < RUIN_SHARE + ANCHOR_SHARE) {
            made = anchors.apply(before + allowance);
        } else {
            made = moves.apply();
        }
        if (!made || state.cost - before > allowance) {
            state.undo();
            return false;
        }
        boolean blurred = state.isBlurred();
        state.commit();
        if (++accepted % 1024 == 0 || blurred) state.recompute();
        return true;
    }

    @Override
    public double cost() {
        return state.cost;
    }

    @Override
    public boolean isFeasible() {
        return state.cost < model.penalty / 2;
    }

    @Override
    public Supplier<Plan> snapshot() {
        int[] next = state.next.clone();
        return () -> {
            List<TourPlan.Visit> tour = new ArrayList<>();
            for (int anchor = next[model.depot]; anchor != model.depot; anchor = next[anchor]) {
                List<String> loop = new ArrayList<>();
                for (int stop = next[model.hub(anchor)]; stop < model.depot; stop = next[stop]) {
                    loop.add(model.problem.stopId(stop));
                }
                tour.add(new TourPlan.Visit(model.problem.stopId(anchor), loop));
            }
            return model.problem.planOf(new TourPlan(tour));
        };
    }

    @Override
    public List<TourPlan.Visit> parts(boolean finished) {
        if (!isFeasible()) return List.of();
        return model.problem.tourOf(snapshot().get()).tour().stream()
                .filter(visit -> !visit.loop().isEmpty())
                .toList();
    }
}
