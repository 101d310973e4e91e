package io.lastmile.colgen.tree;

import io.lastmile.api.Plan;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.generation.MasterMip;
import io.lastmile.colgen.generation.NodeRelaxation;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.RestrictedMaster;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Looks for plans in the master: by diving, with a MIP solver, and through the chain's heuristics. */
final class PrimalHeuristics {
    private static final long QUICK_PROOF_NANOS = 1_500_000_000;
    private static final int MAX_DIVE_STEPS = 400;
    private static final int MAX_BACKTRACKS = 3;
    private static final double DIVING_SHARE = 0.15;

    private final SolverRun run;
    private final Formulation formulation;
    private final NodeRelaxation relaxation;
    private final long started = System.nanoTime();
    private long nextNode = 1;
    private int maxForFinalMip;
    private @Nullable Plan rounded;

    PrimalHeuristics(SolverRun run, Formulation formulation, NodeRelaxation relaxation) {
        this.run = run;
        this.formulation = formulation;
        this.relaxation = relaxation;
        maxForFinalMip = formulation.rowsAreComplete() ? run.option(Tree.FINAL_MIP) : 0;
    }

    /** Runs at ever longer intervals. Returns whether it found a better plan. */
    boolean improve(NodeRelaxation.Node node, long nodes) {
        if (nodes < nextNode) return false;
        nextNode = relaxation.cutoff.hasPlan() ? 2 * nodes + 6 : nodes + 3;
        double before = run.context.bestObjective();
        dive(node);
        if (run.option(Tree.RESTRICTED_MIP)
                && formulation.rowsAreComplete()
                && node.pricing.enumerated().isEmpty()) {
            List<Row> rows = relaxation.master.rows().stream()
                    .filter(row -> row.role == Row.Role.MODEL)
                    .toList();
            List<Column> columns = new ValidPricing(node.pricing).mendAll(relaxation.master.columns());
            MasterMip.solve(run, formulation, relaxation.cutoff, rows, columns, shareOfTimeSoFar(0.08));
        }
        return run.context.bestObjective() < before;
    }

    /** Passes a solution of the master on to the heuristics that run beside the tree. */
    void suggest(Solution solution) {
        if (!run.option(Tree.COMPANIONS) || solution.isIntegral()) return;
        run.context.share(formulation.parts(solution));
        rounded = formulation.rounded(solution).orElse(null);
        suggest();
    }

    /** A node may take long to reach a solution, and the heuristics should not wait for that. */
    void suggestMeanwhile() {
        if (run.option(Tree.COMPANIONS) && System.nanoTime() - started > QUICK_PROOF_NANOS) suggest();
    }

    private void suggest() {
        Optional.ofNullable(rounded).or(run.context::bestPlan).ifPresent(run.context::suggest);
    }

    /** Leaves the master as it was. */
    void dive(NodeRelaxation.Node node) {
        if (!run.option(Tree.DIVING) || relaxation.master.solve().isEmpty()) return;
        RestrictedMaster.Snapshot snapshot = relaxation.master.snapshot();
        run.timed("divingSeconds", () -> dive(node, new ValidPricing(node.pricing)));
        relaxation.master.restore(snapshot);
    }

    /** Hands a small, fully enumerated node to the MIP solver. Returns whether that closed it. */
    boolean finish(NodeRelaxation.Node node) {
        List<Column> columns = node.pricing.enumerated().orElse(null);
        if (columns == null || columns.size() > maxForFinalMip) return false;
        Duration limit = shareOfTimeSoFar(0.2).plusMillis(500);
        if (MasterMip.solve(run, formulation, relaxation.cutoff, relaxation.master.rows(), columns, limit)) return true;
        maxForFinalMip = columns.size() / 2;
        return false;
    }

    private Duration shareOfTimeSoFar(double share) {
        return Duration.ofNanos((long) (share * (System.nanoTime() - started))).plusMillis(50);
    }

    /**
     * Diving: fixes the fractional column with the highest value at 1 and prices again, until the solution is a plan or
     * too dear.
     */
    private boolean dive(NodeRelaxation.Node node, ValidPricing pricing) {
        RestrictedMaster master = relaxation.master;
        master.addColumns(pricing.mendAll(master.columns()));
        master.removeColumns(column -> !pricing.allows(column));
        long end = System.nanoTime() + shareOfTimeSoFar(DIVING_SHARE).toNanos();
        Row last = null;
        int backtracks = 0;
        for (int step = 0;
                step < MAX_DIVE_STEPS && (!relaxation.cutoff.hasPlan() || System.nanoTime() - end < 0);
                step++) {
            Solution solution = relaxation.estimate(node, pricing).orElse(null);
            if (solution == null) return false;
            if (solution.isArtificial() || solution.value() >= relaxation.cutoff.value()) {
                if (last == null || backtracks++ == MAX_BACKTRACKS) return false;
                master.removeRows(last::equals);
                master.addRows(List.of(Row.atMost(last.expression, 0, Row.Role.BRANCH)));
                last = null;
            } else if (!((solution.isIntegral() || step % 2 == 0) && relaxation.separate(solution))) {
                if (solution.isIntegral()) return run.offerIfValid(formulation.plan(solution.chosen()));
                Optional<Solution.Entry> fullest = solution.entries().stream()
                        .filter(entry -> Solution.isFractional(entry.value()))
                        .max(Comparator.comparingDouble(
                                entry -> entry.value() - (entry.column().isLink() ? 0.3 : 0)));
                if (fullest.isEmpty()) return false;
                last = Row.atLeast(new RowExpression.Single(fullest.get().column()), 1, Row.Role.BRANCH);
                master.addRows(List.of(last));
            }
        }
        return false;
    }
}
