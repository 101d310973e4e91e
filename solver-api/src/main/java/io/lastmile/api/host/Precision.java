package io.lastmile.api.host;

/**
 * How close a bound must come to a plan to prove it, and whether doubles can tell.
 *
 * @param scale the size of the plan's objective without its fixed and skip costs
 */
record Precision(double objective, double scale) {
    static final Precision WITHOUT_PLAN = new Precision(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final double PROVED_GAP = 1e-6;

    /** Keeps the tolerance above 0 for a plan whose only costs are fixed. */
    private static final double MIN_SCALE = 1e-3;

    static Precision of(double objective, double variableCost) {
        return new Precision(objective, Math.max(MIN_SCALE, Math.abs(variableCost)));
    }

    private double tolerance() {
        return PROVED_GAP * scale;
    }

    /** What summing a plan's costs in another order may change. */
    private double roundingError() {
        return 2 * Math.ulp(objective);
    }

    /** False where fixed and skip costs have pushed the digits that matter out of the objective. */
    boolean allowsProof() {
        return roundingError() <= Math.max(tolerance(), PROVED_GAP);
    }

    /** The highest bound that can be stated beside this plan. */
    double highestBound() {
        return allowsProof() ? objective : objective - roundingError();
    }

    boolean isReachedBy(double bound) {
        return Double.isFinite(objective) && objective - bound <= tolerance();
    }

    boolean isContradictedBy(double bound) {
        return bound > objective + tolerance() + 2 * roundingError();
    }
}
