package io.lastmile.api.build;

/** How lateness is measured, on which scenarios, and within which budget. */
public final class RiskBuilder {
    /** What is summed over all deadlines. */
    public enum Measure {
        OCP,
        PROBABILITY,
        EXPECTED,
        EXPONENTIAL
    }

    private final Fields fields;

    RiskBuilder(Fields fields) {
        this.fields = fields;
    }

    public RiskBuilder measure(Measure choice) {
        fields.choice("measure", choice);
        return this;
    }

    public RiskBuilder gamma(double value) {
        fields.number("gamma", value);
        return this;
    }

    public RiskBuilder budget(double value) {
        fields.number("budget", value);
        return this;
    }

    /** Sets the budget from the cheapest plan of the same run; 1.04 by default. */
    public RiskBuilder budgetFactor(double value) {
        fields.number("budgetFactor", value);
        return this;
    }

    public RiskBuilder samples(int count) {
        fields.number("samples", count);
        return this;
    }

    public RiskBuilder seed(int seed) {
        fields.number("seed", seed);
        return this;
    }

    /** Adds a time matrix, in place of drawn samples. All are equally likely. */
    public RiskBuilder scenario(double[][] times) {
        fields.append("scenarios", Fields.matrix(times));
        return this;
    }
}
