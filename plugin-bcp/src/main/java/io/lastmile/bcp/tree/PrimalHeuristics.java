package io.lastmile.bcp.tree;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Formulation;
import io.lastmile.colgen.master.Job;
import io.lastmile.colgen.master.Master;
import io.lastmile.colgen.master.MasterMip;
import io.lastmile.colgen.master.Relaxation;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.master.Tally;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Looks for plans in the master: by diving, and with a MIP solver. */
final class PrimalHeuristics {
    private static final int MOST_DIVE_STEPS = 400;
    private static final int MOST_BACKTRACKS = 3;

    private final Job job;
    private final Formulation formulation;
    private final Relaxation relaxation;
    private final long started = System.nanoTime();
    private long nextNode = 1;
    private int mostForFinalMip;

    PrimalHeuristics(Job job, Formulation formulation, Relaxation relaxation) {
        this.job = job;
        this.formulation = formulation;
        this.relaxation = relaxation;
        mostForFinalMip = formulation.rowsAreComplete() ? job.option(Tree.FINAL_MIP) : 0;
    }

    /** Runs at ever longer intervals. Returns whether it found a better plan. */
    boolean improve(Relaxation.Node node, long nodes) {
        if (nodes < nextNode) return false;
        nextNode = relaxation.cutoff.hasPlan() ? 2 * nodes + 6 : nodes + 3;
        double before = job.context.bestObjective();
        dive(node);
        if (job.option(Tree.RESTRICTED_MIP)
                && formulation.rowsAreComplete()
                && node.pricing.enumerated().isEmpty()) {
            List<Row> rows = relaxation.master.rows().stream()
                    .filter(row -> row.role == Row.Role.MODEL)
                    .toList();
            List<Column> columns = new ValidPricing(node.pricing).mendAll(relaxation.master.columns());
            MasterMip.solve(job, formulation, relaxation.cutoff, rows, columns, shareOfTimeSoFar(0.08));
        }
        return job.context.bestObjective() < before;
    }

    /** Leaves the master as it was. */
    void dive(Relaxation.Node node) {
        if (!job.option(Tree.DIVING) || relaxation.master.solve().isEmpty()) return;
        Master.Snapshot snapshot = relaxation.master.snapshot();
        job.timed("divingSeconds", () -> dive(new ValidPricing(node.pricing)));
        relaxation.master.restore(snapshot);
    }

    /** Hands a small, fully enumerated node to the MIP solver. Returns whether that closed it. */
    boolean finish(Relaxation.Node node) {
        List<Column> columns = node.pricing.enumerated().orElse(null);
        if (columns == null || columns.size() > mostForFinalMip) return false;
        Duration limit = shareOfTimeSoFar(0.2).plusMillis(500);
        if (MasterMip.solve(job, formulation, relaxation.cutoff, relaxation.master.rows(), columns, limit)) return true;
        mostForFinalMip = columns.size() / 2;
        return false;
    }

    private Duration shareOfTimeSoFar(double share) {
        return Duration.ofNanos((long) (share * (System.nanoTime() - started))).plusMillis(50);
    }

    /** Fixes the fullest fractional column and prices again, until the solution is a plan or too dear. */
    private boolean dive(ValidPricing pricing) {
        Master master = relaxation.master;
        master.addColumns(pricing.mendAll(master.columns()));
        master.removeColumns(column -> !pricing.allows(column));
        Row last = null;
        int backtracks = 0;
        for (int step = 0; step < MOST_DIVE_STEPS; step++) {
            Solution solution = relaxation.estimate(pricing).orElse(null);
            if (solution == null) return false;
            if (solution.isArtificial() || solution.value() >= relaxation.cutoff.value()) {
                if (last == null || backtracks++ == MOST_BACKTRACKS) return false;
                master.removeRows(last::equals);
                master.addRows(List.of(Row.atMost(last.tally, 0, Row.Role.BRANCH)));
                last = null;
            } else if (!((solution.isIntegral() || step % 2 == 0) && relaxation.separate(solution))) {
                if (solution.isIntegral()) return job.offerIfValid(formulation.plan(solution.chosen()));
                Optional<Solution.Entry> fullest = solution.entries().stream()
                        .filter(entry -> Solution.isFractional(entry.value()))
                        .max(Comparator.comparingDouble(
                                entry -> entry.value() - (entry.column().isLink() ? 0.3 : 0)));
                if (fullest.isEmpty()) return false;
                last = Row.atLeast(new Tally.Single(fullest.get().column()), 1, Row.Role.BRANCH);
                master.addRows(List.of(last));
            }
        }
        return false;
    }
}
