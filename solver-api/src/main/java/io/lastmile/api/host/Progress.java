package io.lastmile.api.host;

/**
 * The state of a run at one moment.
 *
 * @param objective positive infinity without a plan
 * @param bound negative infinity without a bound
 */
public record Progress(double seconds, String solver, double objective, double bound) {
    /** (objective - bound) / |objective|; 0 where they are equal; infinite where either is missing. */
    public double gap() {
        return gap(objective, bound);
    }

    static double gap(double objective, double bound) {
        if (!Double.isFinite(objective) || !Double.isFinite(bound)) return Double.POSITIVE_INFINITY;
        return bound >= objective ? 0 : (objective - bound) / Math.abs(objective);
    }
}
