package io.lastmile.colgen.cuts;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.master.RestrictedMaster;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression.RankOne;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.rankone.Multipliers;
import io.lastmile.colgen.rankone.RankOneCut;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds cuts to the master, and drops them again once they are idle. */
public final class MasterCuts {
    private final SolverRun run;
    private final int stops;
    private final RestrictedMaster master;
    private boolean subsetRows;
    private RankOneSeparation.Memory memory;

    public MasterCuts(SolverRun run, int stops, RestrictedMaster master) {
        this.run = run;
        this.stops = stops;
        this.master = master;
        subsetRows = run.option(Techniques.SUBSET_ROWS);
        memory = run.option(Techniques.CUT_MEMORY).equals("arcs")
                ? RankOneSeparation.Memory.ARCS
                : RankOneSeparation.Memory.NODES;
    }

    public boolean add(List<Row> cuts) {
        master.addRows(cuts);
        run.add("cuts", cuts.size());
        return !cuts.isEmpty();
    }

    /**
     * Separates rank-1 cuts. One that the master has already with another memory is replaced by a cut with the union of
     * both.
     *
     * @param listed whether all columns are enumerated, so that a full memory does not slow pricing
     */
    public boolean addRankOne(Solution solution, boolean listed) {
        if (!subsetRows) return false;

        List<RankOneCut> found = run.timed(
                "separationSeconds",
                () -> new RankOneSeparation(stops, solution, run)
                        .find(
                                listed ? 20 + stops : 10 + stops / 2,
                                listed ? 10 : 5,
                                run.option(Techniques.RANK_ONE)
                                        ? Multipliers.OF_FOUR_AND_FIVE
                                        : List.of(Multipliers.FIVE_HALVES),
                                listed ? RankOneSeparation.Memory.ALL : memory));
        List<Row> rows = found.stream().map(this::row).toList();
        Set<Row> replaced = rows.stream().map(Row::origin).collect(Collectors.toSet());
        master.removeRows(row -> replaced.contains(row.origin()));
        return add(rows);
    }

    private Row row(RankOneCut cut) {
        for (Row row : master.rows()) {
            if (!(row.expression instanceof RankOne other) || !cut.isLike(other.cut())) continue;
            RankOneCut old = other.cut();
            if (cut.memory != null && old.memory != null) cut.memory.or(old.memory);
            return row.strengthened(new RankOne(cut));
        }
        return Row.of(cut);
    }

    /** Gives later cuts less memory. False where they have the least already, or the user has chosen. */
    public boolean shortenMemories() {
        if (memory == RankOneSeparation.Memory.ARCS
                || !run.option(Techniques.CUT_MEMORY).equals("auto")) return false;
        memory = RankOneSeparation.Memory.ARCS;
        return true;
    }

    /** Gives each rank-1 cut a full memory, which costs nothing once all columns are enumerated. */
    public void widenMemories() {
        List<Row> widened = master.rows().stream()
                .flatMap(row -> row.expression instanceof RankOne limited
                        ? Stream.of(row.strengthened(new RankOne(limited.cut().withMemory(null))))
                        : Stream.empty())
                .toList();
        master.removeRows(row -> row.expression instanceof RankOne);
        master.addRows(widened);
    }

    /** Drops all rank-1 cuts and separates no more; false where there were none. */
    public boolean giveUpRankOne() {
        subsetRows = false;
        int before = master.rows().size();
        master.removeRows(row -> row.expression instanceof RankOne);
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
