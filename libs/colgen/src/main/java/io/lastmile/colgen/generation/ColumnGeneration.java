package io.lastmile.colgen.generation;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Cutoff;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.RestrictedMaster;
import io.lastmile.colgen.master.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * Alternates the master and pricing, cheap searches first, with automatic dual smoothing (Pessoa et al. 2018). Every
 * bound is a Lagrangian one from an exact search, so none depends on the LP having been solved well.
 */
final class ColumnGeneration {
    private static final long DEAR_SEARCH = 20_000;

    /** A proximal step takes time and memory quadratic in the rows. */
    private static final int MAX_PROXIMAL_ROWS = 1500;

    /** Where it ended: a solution that pricing cannot improve, its duals, and their bound where pricing was exact. */
    record Converged(Solution solution, double[] duals, Duals prices, double bound, long work) {}

    private final SolverRun run;
    private final Formulation formulation;
    private final RestrictedMaster master;
    private final Cutoff cutoff;
    private final EffortSchedule schedule = new EffortSchedule();
    private double smoothing = 0.5;

    ColumnGeneration(SolverRun run, Formulation formulation, RestrictedMaster master, Cutoff cutoff) {
        this.cutoff = cutoff;
        this.run = run;
        this.formulation = formulation;
        this.master = master;
    }

    /**
     * Generates columns until none improves the master. Empty where time ran out, the LP failed, or {@code onBound}
     * returned true to say that the bound is enough.
     *
     * @param most the greatest effort of pricing
     * @param maxSearches heuristic pricing ends after about so many searches
     * @param pauseBelowGap it ends early after a slow exact search that leaves a smaller gap, so that the caller can
     *     fix arcs
     */
    Optional<Converged> run(
            Pricing pricing,
            Pricing.Effort most,
            Centre centre,
            int maxSearches,
            double pauseBelowGap,
            DoublePredicate onBound) {
        if (isProximal()) {
            Pricing.Effort least = centre.isKnown() ? Pricing.Effort.THOROUGH : Pricing.Effort.QUICK;
            schedule.start(run.option(Techniques.HEURISTIC_PRICING) ? least : most, most);
            ProximalGeneration proximal = run.timed(
                    "proximalSeconds",
                    () -> new ProximalGeneration(run, master, cutoff, pricing, schedule, this::prices, centre));
            Optional<Converged> converged = proximal.run(maxSearches, pauseBelowGap, onBound);
            if (!proximal.gaveUp) return converged;
        }
        return runOnLp(pricing, most, onBound);
    }

    boolean isProximal() {
        return run.option(Techniques.PROXIMAL)
                && formulation.suitsProximal()
                && master.rows().size() <= MAX_PROXIMAL_ROWS;
    }

    /** As {@link #run}, with the LP's duals and smoothing in place of the proximal method. */
    Optional<Converged> runOnLp(Pricing pricing, Pricing.Effort most, DoublePredicate onBound) {
        boolean heuristics = run.option(Techniques.HEURISTIC_PRICING);
        Pricing.Effort effort = heuristics ? Pricing.Effort.QUICK : most;
        Smoothing centre = new Smoothing();
        double trimmedAt = Double.POSITIVE_INFINITY;
        while (true) {
            Optional<Solution> solved = master.solve();
            if (solved.isEmpty()) return Optional.empty();
            Solution solution = solved.get();
            double[] duals = master.duals();
            Duals prices = prices(duals);
            int comfortable = 600 + 3 * duals.length;
            // Trimming only after progress rules out adding and dropping the same columns for ever.
            if (master.columnCount() > 2 * comfortable && solution.value() < trimmedAt - master.tolerance()) {
                master.trimColumns(comfortable);
                trimmedAt = solution.value();
            }
            boolean smooth = centre.duals.length > 0 && smoothing > 0 && run.option(Techniques.SMOOTHING);
            while (true) {
                if (run.shouldStop()) return Optional.empty();
                double[] point = smooth ? centre.towards(duals) : duals;
                Duals at = smooth ? prices(point) : prices;
                Pricing.Effort now = effort;
                Pricing.Found found = run.timed("pricingSeconds", () -> pricing.price(at, now, master.tolerance()));
                run.add("pricings", 1);
                double bound = at.rowValue() + found.shortfall();
                if (found.exact() && onBound.test(bound)) return Optional.empty();
                if (found.overflowed() && run.labelLimit < Long.MAX_VALUE)
                    return Optional.of(new Converged(solution, duals, prices, Double.NEGATIVE_INFINITY, found.work()));
                centre.offer(point, bound);
                List<Column> improving = found.columns().stream()
                        .filter(column -> prices.reducedCost(column) < -master.tolerance())
                        .toList();
                int added = master.addColumns(improving);
                run.add("columns", added);
                if (smooth) adapt(added > 0 && !risesTowards(prices, found, bound));
                if (added > 0) {
                    if (heuristics && effort == Pricing.Effort.EXACT && found.work() > DEAR_SEARCH) {
                        effort = Pricing.Effort.THOROUGH;
                        centre = new Smoothing();
                    }
                    break;
                }
                if (smooth) {
                    smooth = false;
                } else if (found.exact() || effort == most) {
                    double proved = found.exact() ? bound : Double.NEGATIVE_INFINITY;
                    return Optional.of(new Converged(solution, duals, prices, proved, found.work()));
                } else {
                    effort = effort == Pricing.Effort.QUICK ? Pricing.Effort.THOROUGH : Pricing.Effort.EXACT;
                    centre = new Smoothing();
                }
            }
        }
    }

    /** The bound that these duals prove for the first rows, with none on the others. */
    double boundAt(Pricing pricing, double[] first) {
        Duals at = prices(Arrays.copyOf(first, master.rows().size()));
        Pricing.Found found =
                run.timed("pricingSeconds", () -> pricing.price(at, Pricing.Effort.EXACT, master.tolerance()));
        return found.exact() ? at.rowValue() + found.shortfall() : Double.NEGATIVE_INFINITY;
    }

    private Duals prices(double[] duals) {
        return new Duals(formulation.stops(), formulation.graphs(), master.rows(), duals, 1e-3 * master.tolerance());
    }

    /** Whether the subgradient at the smoothed point leads towards the LP's own duals. */
    private static boolean risesTowards(Duals target, Pricing.Found found, double bound) {
        double value = target.rowValue();
        for (Solution.Entry entry : found.cheapest()) value += entry.value() * target.reducedCost(entry.column());
        return value > bound;
    }

    private void adapt(boolean more) {
        smoothing = more ? Math.min(0.9, smoothing + 0.1 * (1 - smoothing)) : Math.max(0.1, smoothing - 0.1);
    }

    /** The duals with the best bound so far. */
    private final class Smoothing {
        double[] duals = {};
        double bound = Double.NEGATIVE_INFINITY;

        void offer(double[] point, double value) {
            if (value > bound) {
                duals = point;
                bound = value;
            }
        }

        double[] towards(double[] target) {
            double[] point = new double[target.length];
            Arrays.setAll(point, index -> smoothing * duals[index] + (1 - smoothing) * target[index]);
            return point;
        }
    }
}
