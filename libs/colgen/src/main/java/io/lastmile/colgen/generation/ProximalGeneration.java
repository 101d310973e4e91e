package io.lastmile.colgen.generation;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.generation.ColumnGeneration.Converged;
import io.lastmile.colgen.generation.Pricing.Effort;
import io.lastmile.colgen.lp.DualProjection;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Cutoff;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.RestrictedMaster;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.Solution;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One convergence of column generation, as a proximal bundle method. Where routes are long, the LP's own duals jump
 * about for hundreds of iterations. Here they stay near a stability centre. A serious step moves the centre to duals
 * that pricing has found better; a null step only adds columns. The LP is solved just to see whether the method has
 * converged.
 */
final class ProximalGeneration {
    /** It ends this share of the gap short of the LP's value, unless that value decides the node. */
    private static final double ACCURACY = 0.02;

    private static final double ROUGH_ACCURACY = 0.06;
    private static final double WIDEST_GAP = 0.05;

    /** The centre moves where pricing takes back less than this share of the gain, and steps grow where it takes little. */
    private static final double SERIOUS_STEP = 0.9;

    private static final double GOOD_STEP = 0.3;
    private static final double STEP_RANGE = 1e3;
    private static final int NULL_STEPS_TO_SHRINK = 5;
    private static final int MAX_IDLE_SEARCHES = 30;
    static final long DEAR_SEARCH = 100_000;

    private final SolverRun run;
    private final RestrictedMaster master;
    private final Cutoff cutoff;
    private final Pricing pricing;
    private final EffortSchedule schedule;
    private final Function<double[], Duals> pricesOf;
    private final List<Row> rows;
    private final DualProjection<Column> projection;
    private final int comfortable;

    /** About a stop's share of the cost. */
    private final double usualStep;

    private double[] centre;

    /** The centre's bound, as far as the searches so far can tell. */
    private double centreValue;

    private double step;
    private int nullSteps;
    private @Nullable Priced best;

    /** Whether it left the work to the LP: for lack of precision, or since the master needs artificial columns. */
    boolean gaveUp;

    /** Duals and what pricing found at them. {@code violation} estimates how far their objective overstates the bound. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Priced(double[] duals, Duals prices, Pricing.Found found, int newColumns, double violation) {
        double bound() {
            return found.exact() ? prices.rowValue() + found.shortfall() : Double.NEGATIVE_INFINITY;
        }
    }

    ProximalGeneration(
            SolverRun run,
            RestrictedMaster master,
            Cutoff cutoff,
            Pricing pricing,
            EffortSchedule schedule,
            Function<double[], Duals> pricesOf,
            Centre start) {
        this.run = run;
        this.master = master;
        this.cutoff = cutoff;
        this.pricing = pricing;
        this.schedule = schedule;
        this.pricesOf = pricesOf;
        rows = master.rows();
        comfortable = 300 + 3 * rows.size();
        projection = new DualProjection<>(
                rows.stream().mapToDouble(row -> row.lower).toArray(),
                rows.stream().mapToDouble(row -> row.upper).toArray());
        for (Column column : master.columns())
            projection.add(column, column.cost, master.entries(column), master.lastValue(column));
        centre = start.on(rows);
        Duals prices = pricesOf.apply(centre);
        centreValue = prices.rowValue();
        usualStep = cutoff.wholeScale() / Math.max(1, prices.stops());
        step = usualStep;
    }

    /** See {@link ColumnGeneration#run}. */
    Optional<Converged> run(int maxSearches, double pauseBelowGap, DoublePredicate onBound) {
        int searches = 0;
        boolean focused = false;
        for (int idle = 0; idle < MAX_IDLE_SEARCHES; ) {
            double[] duals = run.timed("proximalSeconds", this::project);
            if (run.shouldStop()) return Optional.empty();
            Effort effort = schedule.effort;
            if (effort == Effort.THOROUGH && !focused) pricing.focusOn(projection.best(comfortable));
            focused |= effort == Effort.THOROUGH;
            Priced priced = price(duals, effort);
            if (priced.found.exact() && onBound.test(priced.bound())) return Optional.empty();
            if (priced.found.exact() && (best == null || priced.bound() > best.bound())) best = priced;
            if (priced.found.exact()
                    && priced.found.work() > DEAR_SEARCH
                    && cutoff.value() - priced.bound() < pauseBelowGap) {
                master.addColumns(projection.best(2 * rows.size()));
                return master.solve().map(solution -> endAt(solution, priced));
            }
            idle = priced.newColumns == 0 ? idle + 1 : 0;
            double gain = priced.prices.rowValue() - centreValue;
            boolean moved = step(priced, gain);
            if (effort == Effort.EXACT && priced.found.overflowed()) break;
            boolean flat = Math.max(gain, priced.violation) <= accuracy(priced.prices.rowValue());
            // A heuristic's answer is only an estimate, which gains nothing from a long search or from passing the
            // cutoff.
            boolean enough =
                    schedule.most != Effort.EXACT && (++searches >= maxSearches || centreValue >= cutoff.value());
            if (!flat && !enough) {
                schedule.next(priced.found.work(), priced.newColumns, moved);
            } else if (enough || priced.found.exact() || !schedule.raise()) {
                master.addColumns(projection.best(2 * rows.size()));
                Solution solution = master.solve().orElse(null);
                if (solution == null) return Optional.empty();
                // Even where that search was exact, its bound may lie far below the LP's.
                if (enough)
                    return Optional.of(new Converged(
                            solution, priced.duals, priced.prices, Double.NEGATIVE_INFINITY, priced.found.work()));
                if (solution.isArtificial() && step >= STEP_RANGE * usualStep) break;
                if (master.columnCount() > 1.5 * comfortable) master.trimColumns(comfortable);
                Optional<Converged> converged = converged(solution, priced);
                if (converged.isPresent()) return converged;
                if (priced.newColumns == 0 || solution.value() > priced.prices.rowValue() + accuracy(solution.value()))
                    moveTo(priced, 4);
            }
        }
        gaveUp = true;
        master.addColumns(projection.best(comfortable));
        return Optional.empty();
    }

    private double[] project() {
        double noise = 10 * master.tolerance();
        double[] duals = projection.project(centre, step, noise, run::shouldStop);
        for (int row = 0; row < duals.length; row++)
            duals[row] = Math.abs(duals[row]) > noise ? rows.get(row).clamp(duals[row]) : 0;
        if (projection.size() > 1.5 * comfortable) projection.trim(comfortable);
        return duals;
    }

    private Priced price(double[] duals, Effort effort) {
        Duals prices = pricesOf.apply(duals);
        Pricing.Found found = run.timed("pricingSeconds", () -> pricing.price(prices, effort, master.tolerance()));
        run.add("pricings", 1);
        double least = 0;
        int added = 0;
        for (Column column : found.columns()) {
            double reducedCost = prices.reducedCost(column);
            if (reducedCost >= -20 * master.tolerance() || projection.contains(column)) continue;
            least = Math.min(least, reducedCost);
            projection.add(column, column.cost, master.entries(column), 0);
            added++;
        }
        run.add("columns", added);
        return new Priced(
                duals, prices, found, added, Math.min(-found.shortfall(), -least * Math.max(1, projection.total())));
    }

    /** Returns whether the centre moved. A loss shows that a heuristic has overrated the centre. */
    private boolean step(Priced priced, double gain) {
        if (priced.violation <= SERIOUS_STEP * gain || gain <= 0) {
            moveTo(priced, priced.violation <= GOOD_STEP * gain ? 2 : 1);
            return true;
        }
        if (++nullSteps % NULL_STEPS_TO_SHRINK == 0 && priced.violation > 3 * gain)
            step = Math.max(step / 2, usualStep / STEP_RANGE);
        return false;
    }

    private void moveTo(Priced priced, double growth) {
        centre = priced.duals;
        centreValue = priced.prices.rowValue() - priced.violation;
        step = Math.min(growth * step, STEP_RANGE * usualStep);
        nullSteps = 0;
    }

    private double accuracy(double value) {
        double gap = Math.min(Math.abs(cutoff.value() - value), WIDEST_GAP * cutoff.scale());
        return Math.max(1e3 * master.tolerance(), (schedule.most == Effort.EXACT ? ACCURACY : ROUGH_ACCURACY) * gap);
    }

    private Optional<Converged> converged(Solution solution, Priced last) {
        double allowed = 2 * accuracy(solution.value());
        if (!last.found.exact() && schedule.effort != Effort.EXACT) {
            return solution.value() - last.prices.rowValue() + last.violation <= allowed
                    ? Optional.of(endAt(solution, last))
                    : Optional.empty();
        }
        boolean decides = solution.value() >= cutoff.value() || solution.isIntegral();
        return Optional.ofNullable(best)
                .filter(priced -> solution.value() - priced.bound() <= (decides ? 10 * master.tolerance() : allowed))
                .map(priced -> endAt(solution, priced));
    }

    private static Converged endAt(Solution solution, Priced priced) {
        return new Converged(solution, priced.duals, priced.prices, priced.bound(), priced.found.work());
    }
}
