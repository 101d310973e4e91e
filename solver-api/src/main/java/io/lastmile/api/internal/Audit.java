package io.lastmile.api.internal;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Travel;
import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;

/** Collects the rules that a plan breaks, and checks that it names each stop once. */
public final class Audit {
    private final Ids ids;
    private final String noun;
    private final int[] mentions;
    private final List<Evaluation.Violation> violations = new ArrayList<>();

    public Audit(Ids ids, String noun) {
        this.ids = ids;
        this.noun = noun;
        this.mentions = new int[ids.size()];
    }

    public static Evaluation wrongFamily(String family) {
        return new Evaluation(
                Double.NaN, List.of(new Evaluation.Violation("plan-type", "It is not a " + family + " plan.")));
    }

    /** A number for a message, to at most six decimals. */
    public static String figure(double value) {
        return Double.isFinite(value) ? Data.of(Math.rint(value * 1e6) / 1e6).text() : "unlimited";
    }

    public void report(String rule, String message) {
        violations.add(new Evaluation.Violation(rule, message));
    }

    /** Counts a mention, and gives the position of the id, or -1 where it is unknown. */
    public int mention(String id) {
        int index = ids.indexOf(id);
        if (index < 0) {
            report("unknown-" + noun, "The instance has no " + noun + " \"" + id + "\".");
        } else if (++mentions[index] == 2) {
            report("duplicate-" + noun, "The " + noun + " \"" + id + "\" appears more than once.");
        }
        return index;
    }

    /** The positions of those ids that are known. */
    public int[] mention(List<String> list) {
        return list.stream().mapToInt(this::mention).filter(index -> index >= 0).toArray();
    }

    /** Reports a missing leg, which then counts as 0 so that the other rules can still be checked. */
    public double leg(Travel travel, Places places, int from, int to) {
        double time = travel.time(from, to);
        if (time < Double.POSITIVE_INFINITY) return time;
        report(
                "missing-leg",
                "There is no way from \"" + places.ids().get(from) + "\" to \""
                        + places.ids().get(to) + "\".");
        return 0;
    }

    public Evaluation finish(double objective) {
        for (int index = 0; index < mentions.length; index++) {
            if (mentions[index] == 0) {
                report("missing-" + noun, "The " + noun + " \"" + ids.get(index) + "\" is not in the plan.");
            }
        }
        return new Evaluation(objective, violations);
    }
}
