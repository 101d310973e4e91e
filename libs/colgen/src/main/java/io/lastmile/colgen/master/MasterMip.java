package io.lastmile.colgen.master;

import io.lastmile.colgen.lp.BinaryProgram;
import io.lastmile.colgen.lp.Natives;
import io.lastmile.colgen.lp.Sparse;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The master problem over given columns, as a 0-1 program. */
public final class MasterMip {
    private static final double SCALED_SIZE = 1e4;

    private MasterMip() {}

    /**
     * Looks for a plan below the cutoff and offers it.
     *
     * @return whether these columns are proved to hold no plan better than the best one now known
     */
    public static boolean solve(
            Job job, Formulation formulation, Cutoff cutoff, List<Row> rows, List<Column> columns, Duration limit) {
        if (Natives.orToolsFault().isPresent()) return false;
        double factor = SCALED_SIZE / cutoff.scale();
        BinaryProgram program = new BinaryProgram();
        rows.forEach(row -> program.addRow(row.lower, row.upper));
        program.addRow(Double.NEGATIVE_INFINITY, cutoff.value() * factor);
        for (Column column : columns) {
            double cost = column.cost * factor;
            program.addColumn(
                    cost,
                    Sparse.of(
                            rows.size() + 1,
                            row -> row < rows.size() ? rows.get(row).tally.of(column) : cost));
        }
        Duration time = Collections.min(List.of(limit, job.context.remaining()));
        BinaryProgram.Answer answer = job.timed("mipSeconds", () -> program.solve(time, job::shouldStop));
        if (answer.chosen().isEmpty()) return answer.proved();
        List<Column> chosen =
                Arrays.stream(answer.chosen().get()).mapToObj(columns::get).toList();
        job.context.offer(formulation.plan(chosen));
        return answer.proved()
                && chosen.stream().mapToDouble(column -> column.cost).sum() >= cutoff.value();
    }
}
