package io.lastmile.colgen.master;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Adds cuts to the master, and drops them again once they are idle. */
final class CutRounds {
    private final Job job;
    private final Formulation formulation;
    private final Master master;
    private boolean subsetRows;

    CutRounds(Job job, Formulation formulation, Master master) {
        this.job = job;
        this.formulation = formulation;
        this.master = master;
        subsetRows = job.option(Techniques.SUBSET_ROWS);
    }

    List<Row> robust(Solution solution) {
        return job.timed("separationSeconds", () -> formulation.separate(solution));
    }

    boolean add(List<Row> cuts) {
        master.addRows(cuts);
        job.add("cuts", cuts.size());
        return !cuts.isEmpty();
    }

    /** A cut on the same stops as one in the master replaces it, with both memories. */
    boolean addSubsetRows(Solution solution, boolean fullMemory) {
        if (!subsetRows) return false;
        int stops = formulation.stops();
        List<SubsetRow> found = job.timed(
                "separationSeconds",
                () -> new SubsetRowSeparation(stops, solution)
                        .find(fullMemory ? 20 + stops : 10 + stops / 2, fullMemory ? 10 : 5, fullMemory));
        master.removeRows(row -> row.tally instanceof SubsetRow old && absorb(found, old));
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
    void widenMemories() {
        List<Row> widened = master.rows().stream()
                .flatMap(row -> row.tally instanceof SubsetRow cut
                        ? Stream.of(new SubsetRow(cut.members, cut.nodes, null).row())
                        : Stream.empty())
                .toList();
        master.removeRows(row -> row.tally instanceof SubsetRow);
        master.addRows(widened);
    }

    /** Drops them for good; false where there were none. */
    boolean giveUpSubsetRows() {
        subsetRows = false;
        int before = master.rows().size();
        master.removeRows(row -> row.tally instanceof SubsetRow);
        return master.rows().size() < before;
    }

    /** Drops cuts that have slack. Those that are tight stay even without a dual, or they would come straight back. */
    void dropIdle(double[] duals, Solution solution) {
        Set<Row> idle = new HashSet<>();
        for (int index = 0; index < duals.length; index++) {
            Row row = master.rows().get(index);
            if (row.role != Row.Role.CUT || duals[index] != 0) continue;
            double total = solution.total(row.tally);
            if (Math.min(total - row.lower, row.upper - total) > 1e-4) idle.add(row);
        }
        master.removeRows(idle::contains);
    }
}
