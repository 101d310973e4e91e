package io.lastmile.colgen.tree;

import io.lastmile.api.spi.Option;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.generation.NodeRelaxation;
import io.lastmile.colgen.master.Cutoff;
import io.lastmile.colgen.master.RestrictedMaster;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.Solution;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/** Best-bound branch and bound, for every formulation. */
public final class Tree {
    static final Option<Integer> STRONG_BRANCHING =
            Option.integer("strongBranching", 24, 1, 1000, "Branching candidates to probe; 1 probes none.");
    static final Option<Boolean> EARLY_BRANCHING = Option.flag(
            "earlyBranching", true, "Branches on a count of vehicles before cutting, where that gains more.");
    static final Option<Boolean> DIVING = Option.flag("diving", true, "Dives for plans.");
    static final Option<Boolean> RESTRICTED_MIP =
            Option.flag("restrictedMip", true, "Solves the restricted master as a MIP, for plans.");
    static final Option<Boolean> COMPANIONS = Option.flag(
            "companions", true, "Lets the chain's earlier heuristics search on from the master's solutions.");
    static final Option<Integer> FINAL_MIP = Option.integer(
            "finalMip", 1000, 0, 10_000_000, "Hands a node with at most this many columns left to the MIP solver.");
    public static final List<Option<?>> OPTIONS =
            List.of(STRONG_BRANCHING, EARLY_BRANCHING, DIVING, RESTRICTED_MIP, COMPANIONS, FINAL_MIP);

    private static final int ROOT_PATIENCE = 3;
    private static final int NODE_PATIENCE = 1;
    private static final double WIDE_GAP = 0.04;
    private static final double WORTH_EARLY_BRANCH = 0.015;

    private record Open(
            NodeRelaxation.Node node, RestrictedMaster.Snapshot master, Row branch, int depth, double estimate) {}

    private final SolverRun run;

    private final NodeRelaxation relaxation;
    private final Branching branching;
    private final PrimalHeuristics heuristics;
    private final PriorityQueue<Open> open =
            new PriorityQueue<>(Comparator.<Open>comparingDouble(entry -> entry.node.bound)
                    .thenComparingDouble(entry -> entry.depth == 0 ? -entry.estimate : entry.estimate));

    /** The least bound of the nodes that had to be left unsolved. While there is one, nothing is proved outright. */
    private double unsolved = Double.POSITIVE_INFINITY;

    private long nodes;
    private final boolean isRelaxation;

    private Tree(SolverRun run, Formulation formulation, NodeRelaxation relaxation) {
        this.run = run;

        this.relaxation = relaxation;
        isRelaxation = formulation.isRelaxation();
        branching = new Branching(run, formulation, relaxation);
        heuristics = new PrimalHeuristics(run, formulation, relaxation);
        relaxation.onSolution = heuristics::suggest;
    }

    /** Returns whether it has covered all plans. */
    public static boolean search(SolverRun run, Formulation formulation) {
        SolveContext context = run.context;
        if (context.bestPlan().isEmpty()) formulation.quickPlan().ifPresent(context::offer);
        if (formulation.stops() == 0 && context.bestPlan().isPresent()) context.offerBound(context.bestObjective());
        if (run.shouldStop()) return false;
        double first = formulation.quickBound();
        NodeRelaxation.Node root = new NodeRelaxation.Node(formulation.pricing(), first);
        try (NodeRelaxation relaxation =
                new NodeRelaxation(run, formulation, new Cutoff(context, formulation.costRange()))) {
            return new Tree(run, formulation, relaxation).run(root);
        }
    }

    private boolean run(NodeRelaxation.Node root) {
        process(root, 0);
        if (root.bound > Double.NEGATIVE_INFINITY)
            run.context.statistic("rootBound", Math.min(root.bound, run.context.bestObjective()));
        while (!open.isEmpty() && !run.shouldStop()) {
            if (isRelaxation && open.element().node.bound >= unsolved) break;
            Open next = open.remove();
            if (relaxation.isCutOff(next.node)) continue;
            relaxation.master.restore(next.master);
            relaxation.master.addRows(List.of(next.branch));
            process(next.node, next.depth);
        }
        publish(Double.POSITIVE_INFINITY);
        if (unsolved < relaxation.cutoff.value() && !run.shouldStop()) {
            run.context.note(
                    isRelaxation
                            ? "The bound relaxes some rules, such as breaks, reloads or lateness, so the best plan may lie well above it."
                            : "Part of the search could not be finished within the memory and precision. The bound holds.");
        }
        return open.isEmpty() && unsolved >= relaxation.cutoff.value();
    }

    private void process(NodeRelaxation.Node node, int depth) {
        nodes++;
        run.add("nodes", 1);
        // At the root, a dive for a better plan and a try at an early branch come before the slow cuts.
        boolean isFresh = depth == 0;
        Optional<Solution> solution = bound(node, isFresh ? 0 : NODE_PATIENCE);
        if (isFresh && solution.isPresent()) {
            double gap = (relaxation.cutoff.value() - node.bound) / relaxation.cutoff.scale();
            if (gap > WIDE_GAP) heuristics.dive(node);
            Optional<Branching.Split> early =
                    gap > WORTH_EARLY_BRANCH ? branching.early(node, solution.get()) : Optional.empty();
            if (early.isPresent()) {
                branch(node, early.get(), 0);
                return;
            }
            solution = bound(node, ROOT_PATIENCE);
        }
        if (solution.isPresent() && heuristics.improve(node, nodes)) solution = bound(node, NODE_PATIENCE);
        if (relaxation.isCutOff(node) || (solution.isPresent() && heuristics.finish(node))) return;
        Optional<Branching.Split> split = solution.flatMap(found -> branching.choose(node, found, depth));
        split.ifPresentOrElse(found -> branch(node, found, depth + 1), () -> unsolved = Math.min(unsolved, node.bound));
    }

    /**
     * An early branch leaves its children at depth 0, so they get as many cuts as the root. That takes long, so the one
     * that may soon be cut off goes first.
     */
    private void branch(NodeRelaxation.Node node, Branching.Split split, int depth) {
        RestrictedMaster.Snapshot snapshot = relaxation.master.snapshot();
        for (Branching.Side side : split.sides())
            open.add(new Open(node.child(), snapshot, side.row(), depth, side.estimate()));
    }

    private Optional<Solution> bound(NodeRelaxation.Node node, int patience) {
        publish(node.bound);
        return relaxation.solve(node, patience, () -> {
            publish(node.bound);
            heuristics.suggestMeanwhile();
        });
    }

    /** Offers the least bound of all that is still open, where {@code current} is that of the node at hand. */
    private void publish(double current) {
        double least = Math.min(Math.min(current, unsolved), open.isEmpty() ? current : open.element().node.bound);
        relaxation.cutoff.publish(least);
    }
}
