package io.lastmile.colgen.cuts;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.master.RestrictedMaster;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.Solution;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Adds cuts to the master, and drops them again once they are idle. */
public final class CutRounds {
    private final SolverRun run;
    private final Formulation formulation;
    private final RestrictedMaster master;
    private boolean subsetRows;

    public CutRounds(SolverRun run, Formulation formulation, RestrictedMaster master) {
        this.run = run;
        this.formulation = formulation;
        this.master = master;
        subsetRows = run.option(Techniques.SUBSET_ROWS);
    }

    public List<Row> robust(Solution solution) {
        return run.timed("separationSeconds", () -> formulation.separate(solution));
    }

    public boolean add(List<Row> cuts) {
        master.addRows(cuts);
        run.add("cuts", cuts.size());
        return !cuts.isEmpty();
    }

    /** A cut on the same stops as one in the master replaces it, with both memories. */
    public boolean addSubsetRows(Solution solution, boolean fullMemory) {
        if (!subsetRows) return false;
        int stops = formulation.stops();
        List<SubsetRow> found = run.timed(
                "separationSeconds",
                () -> new SubsetRowSeparation(stops, solution)
                        .find(fullMemory ? 20 + stops : 10 + stops / 2, fullMemory ? 10 : 5, fullMemory));
        master.removeRows(row -> row.expression instanceof SubsetRow old && absorb(found, old));
        return add(found.stream().map(SubsetRow::row).toList());
    }

    private static boolean absorb(List<SubsetRow> found, SubsetRow old) {
        for (SubsetRow cut : found) {
            if (!Arrays.equals(cut.members, old.members)) continue;
            if (cut.memory != null && old.memory != null) cut.memory.or(old.memory);
            return true;
        }
        return false;
    }

    /** Once all columns are listed, memory costs nothing. */
    public void widenMemories() {
        List<Row> widened = master.rows().stream()
                .flatMap(row -> row.expression instanceof SubsetRow cut
                        ? Stream.of(new SubsetRow(cut.members, cut.nodes, null).row())
                        : Stream.empty())
                .toList();
        master.removeRows(row -> row.expression instanceof SubsetRow);
        master.addRows(widened);
    }

    /** Drops them for good; false where there were none. */
    public boolean giveUpSubsetRows() {
        subsetRows = false;
        int before = master.rows().size();
        master.removeRows(row -> row.expression instanceof SubsetRow);
        return master.rows().size() < before;
    }

    /** Drops cuts that have slack. Those that are tight stay even without a dual, or they would come straight back. */
    public void dropIdle(double[] duals, Solution solution) {
        Set<Row> idle = new HashSet<>();
        for (int index = 0; index < duals.length; index++) {
            Row row = master.rows().get(index);
            if (row.role != Row.Role.CUT || duals[index] != 0) continue;
            double total = solution.total(row.expression);
            if (Math.min(total - row.lower, row.upper - total) > 1e-4) idle.add(row);
        }
        master.removeRows(idle::contains);
    }
}
