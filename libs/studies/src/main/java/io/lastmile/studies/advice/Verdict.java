package io.lastmile.studies.advice;

import io.lastmile.api.Status;
import io.lastmile.report.Format;
import java.util.List;
import java.util.stream.Collectors;

/** Sentences that questions share. */
final class Verdict {
    private Verdict() {}

    static String money(double amount) {
        return Format.twoDecimals(amount);
    }

    /** Names the cheapest row, sets it against the first, and says where the gaps leave the order open. */
    static String cheapest(List<Alternative> rows) {
        Alternative best = best(rows);
        Alternative first = rows.get(0);
        String saving = !first.hasPlan()
                ? ", while " + first.title() + " has no plan"
                : best.equals(first)
                        ? ", and no alternative found is cheaper"
                        : ", " + Format.percent(saving(first.cost(), best.cost())) + " less than with " + first.title();
        String open = rows.stream()
                .filter(row -> !row.equals(best) && mayBeat(row, best))
                .map(Alternative::title)
                .collect(Collectors.joining("; "));
        return "Choose " + best.title() + ": it costs " + money(best.cost()) + saving
                + (open.isEmpty() ? "" : " (not ruled out by a proof: " + open + ")") + ".";
    }

    /** The first of the cheapest. */
    static Alternative best(List<Alternative> rows) {
        return rows.stream()
                .filter(Alternative::hasPlan)
                .reduce((a, b) -> b.cost() < a.cost() - 1e-9 * Math.abs(a.cost()) ? b : a)
                .orElseThrow();
    }

    private static boolean mayBeat(Alternative row, Alternative best) {
        if (row.solved().run().is(Status.INFEASIBLE)) return false;
        return !(row.cost() - row.gap() * Math.abs(row.cost()) >= best.cost() - 1e-6 * Math.abs(best.cost()));
    }

    static double saving(double base, double value) {
        return base == value ? 0 : (base - value) / Math.abs(base);
    }
}
