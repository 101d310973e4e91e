package io.lastmile.studies.advice;

import io.lastmile.report.Figures;
import java.util.List;
import java.util.stream.Collectors;

/** Sentences that questions share. */
final class Verdict {
    private Verdict() {}

    static String money(double amount) {
        return Figures.twoDecimals(amount);
    }

    /** Names the cheapest row, sets it against the first, and says where the gaps leave the order open. */
    static String cheapest(List<Alternative> rows) {
        Alternative best = rows.stream()
                .filter(Alternative::hasPlan)
                .reduce((a, b) -> b.get("cost") < a.get("cost") - 1e-9 * Math.abs(a.get("cost")) ? b : a)
                .orElseThrow();
        Alternative first = rows.get(0);
        String saving = !first.hasPlan()
                ? ", while " + first.title() + " has no plan"
                : best.equals(first)
                        ? ", and no alternative found is cheaper"
                        : ", " + Figures.percent(saving(first.get("cost"), best.get("cost"))) + " less than with "
                                + first.title();
        String open = rows.stream()
                .filter(row -> !row.equals(best) && mayBeat(row, best))
                .map(Alternative::title)
                .collect(Collectors.joining("; "));
        return "Choose " + best.title() + ": it costs " + money(best.get("cost")) + saving
                + (open.isEmpty() ? "" : " (not ruled out by a proof: " + open + ")") + ".";
    }

    private static boolean mayBeat(Alternative row, Alternative best) {
        if (row.result().get("status").text().equals("infeasible")) return false;
        return !(row.get("cost") - row.gap() * Math.abs(row.get("cost"))
                >= best.get("cost") - 1e-6 * Math.abs(best.get("cost")));
    }

    static double saving(double base, double value) {
        return base == value ? 0 : (base - value) / Math.abs(base);
    }
}
