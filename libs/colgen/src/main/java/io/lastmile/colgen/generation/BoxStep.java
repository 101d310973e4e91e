package io.lastmile.colgen.generation;

import io.lastmile.colgen.master.Cutoff;
import io.lastmile.colgen.master.RestrictedMaster;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * The box-step method (Marsten, Hogan and Blankenship 1975), as a warm-up for degenerate masters whose duals can be
 * guessed. It keeps the duals in a box around the guess, and moves and widens the box while they lie on its edge. Its
 * bounds are Lagrangian, so they hold.
 */
final class BoxStep {
    private static final int MAX_BOXES = 25;
    private static final double GROWTH = 1.3;

    private BoxStep() {}

    /** {@code guess} has duals for the first rows. Only the equalities before the first inequality get a box. */
    static void run(
            RestrictedMaster master,
            ColumnGeneration generation,
            Pricing pricing,
            double[] guess,
            Cutoff cutoff,
            DoublePredicate onBound) {
        int boxed = (int) master.rows().stream()
                .limit(guess.length)
                .takeWhile(row -> row.lower == row.upper)
                .count();
        double[] centre = Arrays.copyOf(guess, boxed);
        double first = generation.boundAt(pricing, guess);
        if (onBound.test(first)) return;
        double spare = Math.min(cutoff.value() - first, 0.1 * cutoff.scale());
        double width = Math.max(spare, 1e-3 * cutoff.scale()) / guess.length;
        for (int box = 0; box < MAX_BOXES; box++) {
            master.setDualBox(centre, width);
            ColumnGeneration.Converged converged =
                    generation.runOnLp(pricing, Pricing.Effort.QUICK, onBound).orElse(null);
            if (converged == null || !converged.solution().isArtificial()) break;
            centre = Arrays.copyOf(converged.duals(), boxed);
            width *= GROWTH;
        }
        master.setDualBox(new double[0], 0);
    }
}
