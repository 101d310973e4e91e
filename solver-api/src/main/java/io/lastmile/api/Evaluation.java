package io.lastmile.api;

import java.util.List;

/** What the rules say of a plan. The objective means something only where the plan is valid. */
public record Evaluation(double objective, List<Violation> violations) {
    /** A broken rule: its short, stable name and a sentence for the user. */
    public record Violation(String rule, String message) {}

    public Evaluation {
        violations = List.copyOf(violations);
    }

    public boolean isValid() {
        return violations.isEmpty();
    }
}
