package io.lastmile.api.fleet.risk;

/**
 * How a fleet's lateness is measured, and what its plan may cost.
 *
 * @param hasGivenScenarios whether the user gave them, where they are otherwise drawn
 */
public record RiskRules(
        String measure,
        double gamma,
        long seed,
        boolean hasGivenScenarios,
        Scenarios scenarios,
        double minutesPerUnit,
        double budget) {

    public RiskRules withBudget(double value) {
        return new RiskRules(measure, gamma, seed, hasGivenScenarios, scenarios, minutesPerUnit, value);
    }

    /** Whether an infinite value is only too large for a number, rather than forbidden by the rules. */
    public boolean canOverflow() {
        return measure.equals("exponential");
    }

    /** The measure at one deadline, from the start of work in each scenario. */
    public double lateness(double[] clocks, double deadline) {
        if (deadline == Double.POSITIVE_INFINITY) return 0;
        return switch (measure) {
            case "probability" -> Lateness.probability(clocks, deadline, 0);
            case "expected" -> Lateness.expected(clocks, deadline, 0);
            case "exponential" -> Lateness.exponential(clocks, deadline, minutesPerUnit);
            default -> Lateness.ocp(clocks, deadline, gamma);
        };
    }
}
