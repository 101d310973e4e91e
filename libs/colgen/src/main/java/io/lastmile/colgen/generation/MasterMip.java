package io.lastmile.colgen.generation;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.lp.BinaryProgram;
import io.lastmile.colgen.lp.Natives;
import io.lastmile.colgen.lp.Sparse;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Cutoff;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The master problem over given columns, as a 0-1 program. */
public final class MasterMip {
    private static final double SCALED_SIZE = 1e4;

    /**
     * The MIP solver's tolerances are relative. Its proofs count only where no cost is above this multiple of
     * {@link Cutoff#scale}.
     */
    private static final double MAX_TRUSTED_COST = 1e3;

    private MasterMip() {}

    /**
     * Looks for a plan below the cutoff and offers it.
     *
     * @return whether these columns are proved to hold no plan better than the best one now known
     */
    public static boolean solve(
            SolverRun run,
            Formulation formulation,
            Cutoff cutoff,
            List<Row> rows,
            List<Column> columns,
            Duration limit) {
        if (!Natives.hasMip(run.context)) return false;
        double credit = formulation.stops()
                * columns.stream().mapToDouble(column -> -column.cost).reduce(0, Math::max);
        List<Column> useful = columns.stream()
                .filter(column -> column.cost - credit <= cutoff.value())
                .toList();
        double[] costs = useful.stream().mapToDouble(column -> column.cost).toArray();
        double constant = takeOutForced(rows, useful, costs);
        double largest = Arrays.stream(costs).map(Math::abs).max().orElse(0);
        double factor = SCALED_SIZE / Math.max(cutoff.scale(), 1e-5 * largest);
        BinaryProgram program = new BinaryProgram();
        rows.forEach(row -> program.addRow(row.lower, row.upper));
        program.addRow(Double.NEGATIVE_INFINITY, (cutoff.value() - constant) * factor);
        for (int index = 0; index < costs.length; index++) {
            Column column = useful.get(index);
            double cost = costs[index] * factor;
            program.addColumn(
                    cost,
                    Sparse.of(
                            rows.size() + 1,
                            row -> row < rows.size() ? rows.get(row).expression.of(column) : cost));
        }
        Duration time = Collections.min(List.of(limit, run.context.remaining()));
        BinaryProgram.Answer answer = run.timed("mipSeconds", () -> program.solve(time, run::shouldStop));
        if (answer.chosen().isPresent()) {
            List<Column> chosen =
                    Arrays.stream(answer.chosen().get()).mapToObj(useful::get).toList();
            run.offerIfValid(formulation.plan(chosen));
            if (chosen.stream().mapToDouble(column -> column.cost).sum() < cutoff.value()) return false;
        }
        return answer.proved() && largest <= MAX_TRUSTED_COST * cutoff.scale();
    }

    /** A stop that only its link can cover is skipped in every plan. Sets those links' costs to 0, and gives their sum. */
    private static double takeOutForced(List<Row> rows, List<Column> columns, double[] costs) {
        double sum = 0;
        for (Row row : rows) {
            boolean covers =
                    row.expression instanceof RowExpression.Cover || row.expression instanceof RowExpression.JobCover;
            if (!covers || row.role != Row.Role.MODEL) continue;
            int[] covering = IntStream.range(0, costs.length)
                    .filter(index -> row.expression.of(columns.get(index)) > 0)
                    .limit(2)
                    .toArray();
            if (covering.length != 1 || !columns.get(covering[0]).isLink()) continue;
            sum += costs[covering[0]];
            costs[covering[0]] = 0;
        }
        return sum;
    }
}
