package io.lastmile.colgen.generation;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.cuts.MasterCuts;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Cutoff;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.RestrictedMaster;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.Solution;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Bounds one node of the tree: column generation, passes of cuts while they pay, and reduction, which removes arcs and
 * columns whose reduced cost exceeds the gap.
 */
public final class NodeRelaxation implements AutoCloseable {
    private static final int CHEAP_PASSES = 40;
    private static final int SEARCHES_PER_ESTIMATE = 8;
    private static final double SLOW_GAIN = 0.05;
    private static final double NARROW_GAP = 0.006;
    private static final double REDUCTION_SHARE = 0.35;
    private static final long WORK_FOR_NODE_MEMORY = 60_000;
    private static final long WORK_FOR_RANK_ONE = 300_000;
    private static final double REDUCE_AT_GAP_SHARE = 0.85;

    /** A part of the search space, and what is proved of it. */
    public static final class Node {
        public Pricing pricing;
        public double bound;

        /** The gap at which the pricing was last reduced. */
        double reducedAtGap = Double.POSITIVE_INFINITY;

        Centre centre = Centre.NONE;

        public Node(Pricing pricing, double bound) {
            this.pricing = pricing;
            this.bound = bound;
        }

        public Node child() {
            Node child = new Node(pricing, bound);
            child.reducedAtGap = reducedAtGap;
            child.centre = centre;
            return child;
        }
    }

    public final RestrictedMaster master;
    public final Cutoff cutoff;

    /** Hears of each solution that pricing cannot improve. */
    public Consumer<Solution> onSolution = solution -> {};

    private final SolverRun run;
    private final Formulation formulation;
    private final ColumnGeneration generation;
    private final MasterCuts cuts;
    private double[] guess;
    private boolean robustCutsCome = true;
    private ColumnGeneration.@Nullable Converged last;

    public NodeRelaxation(SolverRun run, Formulation formulation, Cutoff cutoff) {
        this.run = run;
        this.formulation = formulation;
        this.cutoff = cutoff;
        List<Column> first = formulation.firstColumns();
        master = new RestrictedMaster(run, cutoff);
        master.addRows(formulation.rows());
        master.addColumns(first);
        generation = new ColumnGeneration(run, formulation, master, cutoff);
        cuts = new MasterCuts(run, formulation.stops(), master);
        guess = formulation.dualGuess();
    }

    /**
     * Raises the node's bound on the master as it stands, and offers any plan that it meets.
     *
     * @param patience how many passes of cuts may gain little before it ends
     * @return the last solution; empty where the node is cut off, or where time, memory or precision ran out
     */
    public Optional<Solution> solve(Node node, int patience, Runnable onBound) {
        master.removeColumns(column -> !node.pricing.allows(column));
        int slowPasses = 0;
        RestrictedMaster.Snapshot beforeCuts = null;
        boolean cutsFit = true;
        double previous = Double.NEGATIVE_INFINITY;
        DoublePredicate raise = bound -> {
            if (bound > node.bound) {
                node.bound = bound;
                onBound.run();
            }
            return isCutOff(node);
        };
        if (guess.length > 0 && run.option(Techniques.BOX_STEP)) {
            if (generation.isProximal()) {
                node.centre = new Centre(master.rows(), guess);
            } else {
                BoxStep.run(master, generation, node.pricing, guess, cutoff, raise);
            }
            guess = new double[0];
        }
        while (true) {
            master.rescale(cutoff);
            run.labelLimit = beforeCuts == null ? Long.MAX_VALUE : run.option(Techniques.ROLL_BACK) / 2;
            ColumnGeneration.Converged converged = converge(node, raise).orElse(null);
            run.labelLimit = Long.MAX_VALUE;
            if (converged == null) return Optional.empty();
            if (converged.bound() == Double.NEGATIVE_INFINITY) {
                // Labelling hit its limit. Without the last rank-1 cuts, or else without any, it may get through.
                if (beforeCuts == null && !cuts.giveUpRankOne()) return Optional.empty();
                if (beforeCuts != null) cutsFit = rollBack(node, beforeCuts);
                beforeCuts = null;
                continue;
            }
            beforeCuts = null;
            last = converged;
            Solution solution = converged.solution();
            if (solution.isArtificial()) {
                if (!master.raisePenalty(cutoff)) return Optional.empty();
                continue;
            }
            onSolution.accept(solution);
            List<Row> robust = robustCuts(solution);
            robustCutsCome = robust.size() > 2 || !formulation.rowsAreComplete();
            boolean tightened = node.pricing.tighten(solution);
            if (solution.isIntegral() && robust.isEmpty() && !tightened) {
                if (cutoff.isBudget()) return Optional.of(solution);
                boolean improved = run.offerIfValid(formulation.plan(solution.chosen()));
                // A better plan may call for a finer LP.
                if (isCutOff(node) || !improved) return Optional.empty();
                continue;
            }
            if (formulation.branchesBeforeCuts(solution)) return Optional.of(solution);
            double gap = cutoff.value() - converged.bound();
            double gain = converged.bound() - previous;
            previous = converged.bound();
            if (gain < SLOW_GAIN * Math.min(gap, 0.03 * cutoff.scale())) slowPasses++;
            boolean enumerated = node.pricing.enumerated().isPresent();
            cuts.dropIdle(converged.duals(), solution);
            if (patience == 0 && !solution.isIntegral()) return Optional.of(solution);
            boolean reduced = reduce(node, converged, gap);
            if (reduced || tightened) master.removeColumns(column -> !node.pricing.allows(column));
            boolean changed = tightened && (slowPasses <= patience || solution.isIntegral());
            if (!enumerated && node.pricing.enumerated().isPresent()) {
                cuts.widenMemories();
                slowPasses = 0;
                changed = true;
            }
            if (slowPasses < patience || solution.isIntegral()) {
                changed |= cuts.add(robust);
                boolean listed = node.pricing.enumerated().isPresent();
                if (converged.work() > WORK_FOR_NODE_MEMORY) cuts.shortenMemories();
                if (robust.size() < 10 && (listed || (cutsFit && converged.work() < WORK_FOR_RANK_ONE))) {
                    RestrictedMaster.Snapshot snapshot = master.snapshot();
                    if (cuts.addRankOne(solution, listed)) beforeCuts = snapshot;
                    changed |= beforeCuts != null;
                }
            }
            if (!changed) return Optional.of(solution);
        }
    }

    /** Takes the last pass of rank-1 cuts back. Returns whether such cuts may be tried again, with less memory. */
    private boolean rollBack(Node node, RestrictedMaster.Snapshot beforeCuts) {
        run.add("rollBacks", 1);
        master.restore(beforeCuts);
        master.removeColumns(column -> !node.pricing.allows(column));
        return cuts.shortenMemories();
    }

    /** Cheap pricing and cuts first, since exact pricing is wasted on duals that the next cut will change. */
    private Optional<ColumnGeneration.Converged> converge(Node node, DoublePredicate raise) {
        double previous = Double.NEGATIVE_INFINITY;
        for (int pass = 0; pass < CHEAP_PASSES && robustCutsCome; pass++) {
            Optional<ColumnGeneration.Converged> rough = generate(node, roughEffort(), 0, raise);
            if (rough.isEmpty()) return rough;
            Solution solution = rough.get().solution();
            boolean stalled = solution.value() - previous < 0.01 * (cutoff.value() - solution.value());
            previous = solution.value();
            boolean settled = solution.isArtificial() || solution.value() >= cutoff.value() || (stalled && pass > 2);
            List<Row> robust = settled ? List.of() : robustCuts(solution);
            if (robust.isEmpty()) {
                if (rough.get().bound() > Double.NEGATIVE_INFINITY) return rough;
                break;
            }
            if (pass % 3 == 2) cuts.dropIdle(rough.get().duals(), solution);
            cuts.add(robust);
        }
        return generateExactly(node, raise);
    }

    /**
     * Exact column generation. Its last iterations are the most, so once the gap is narrow it pauses to reduce the
     * pricing problem.
     */
    private Optional<ColumnGeneration.Converged> generateExactly(Node node, DoublePredicate raise) {
        while (true) {
            boolean reducible = cutoff.hasPlan() && node.pricing.enumerated().isEmpty();
            double narrow = reducible ? Math.min(NARROW_GAP * cutoff.scale(), 0.5 * node.reducedAtGap) : 0;
            Optional<ColumnGeneration.Converged> end = generate(node, Pricing.Effort.EXACT, narrow, raise);
            if (end.isEmpty() || end.get().work() <= ProximalGeneration.DEAR_SEARCH) return end;
            double gap = cutoff.value() - end.get().bound();
            if (gap >= narrow || !reduce(node, end.get(), gap)) return end;
            master.removeColumns(column -> !node.pricing.allows(column));
            if (node.pricing.enumerated().isPresent()) cuts.widenMemories();
        }
    }

    /** With a graph for each stop, thorough searches cost too much for what they add. */
    private Pricing.Effort roughEffort() {
        return generation.isProximal() && formulation.graphs() < formulation.stops()
                ? Pricing.Effort.THOROUGH
                : Pricing.Effort.QUICK;
    }

    private Optional<ColumnGeneration.Converged> generate(
            Node node, Pricing.Effort most, double pauseBelowGap, DoublePredicate raise) {
        Optional<ColumnGeneration.Converged> converged =
                generation.run(node.pricing, most, node.centre, Integer.MAX_VALUE, pauseBelowGap, raise);
        converged.ifPresent(end -> node.centre = new Centre(master.rows(), end.duals()));
        return converged;
    }

    private boolean reduce(Node node, ColumnGeneration.Converged converged, double gap) {
        boolean cheap = node.pricing.enumerated().isPresent();
        if (!cutoff.hasPlan() || gap > (cheap ? 0.98 : REDUCE_AT_GAP_SHARE) * node.reducedAtGap) return false;
        boolean overspent = run.seconds("reductionSeconds") > 0.5 + REDUCTION_SHARE * run.essentialSeconds();
        if (overspent && !cheap && gap > 0.5 * node.reducedAtGap) return false;
        node.reducedAtGap = gap;
        List<Row> branches = master.rows().stream()
                .filter(row -> row.role == Row.Role.BRANCH)
                .toList();
        // Random duals on the branching rows hash a path's coefficients in them. Whole numbers of this size add up
        // exactly, and hardly ever collide.
        SplittableRandom random = new SplittableRandom(1);
        double[] marks = branches.stream()
                .mapToDouble(row -> (row.lower > 0 ? 1.0 : -1.0) * (double) random.nextLong(1, 1L << 44))
                .toArray();
        Duals branchMarks = new Duals(formulation.stops(), formulation.graphs(), branches, marks, 0);
        node.pricing = run.timed("reductionSeconds", () -> node.pricing.reduce(converged.prices(), gap, branchMarks));
        return true;
    }

    /** Heuristic column generation on the master as it stands; its value is no bound, and leaves penalties out. */
    public Optional<Solution> estimate(Node node, Pricing pricing) {
        return generation
                .run(pricing, roughEffort(), node.centre, SEARCHES_PER_ESTIMATE, 0, bound -> false)
                .map(end -> end.solution().isArtificial() && generation.isProximal()
                        ? new Solution(end.prices().rowValue(), end.solution().entries(), true)
                        : end.solution());
    }

    /** Adds the violated cuts that leave pricing as it is; false where there are none. */
    public boolean separate(Solution solution) {
        return cuts.add(robustCuts(solution));
    }

    private List<Row> robustCuts(Solution solution) {
        return run.timed("separationSeconds", () -> formulation.separate(solution));
    }

    /** Solves the LP again and drops its least useful columns, before it is copied or probed. */
    public Optional<Solution> tidy() {
        Optional<Solution> solution = master.solve();
        if (solution.isPresent()) master.trimColumns(300 + 3 * master.rows().size());
        return solution;
    }

    public boolean isCutOff(Node node) {
        return node.bound >= cutoff.value();
    }

    /** Duals and the bound that they prove. */
    public record Dual(Duals prices, double bound) {}

    /** From the last exact convergence. */
    public Optional<Dual> lastDual() {
        return Optional.ofNullable(last).map(converged -> new Dual(converged.prices(), converged.bound()));
    }

    @Override
    public void close() {
        master.close();
    }
}
