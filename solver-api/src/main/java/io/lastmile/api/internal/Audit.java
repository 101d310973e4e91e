package io.lastmile.api.internal;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Travel;
import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects the rules that a plan breaks, and checks that it names each stop once. */
public final class Audit {
    private static final double MIN_NAMED_STAND_IN = 9999;

    private record Leg(Network network, Places places, int from, int to, double size) {}

    private @Nullable Leg longest;
    private final Ids ids;
    private final String noun;
    private final int[] mentions;
    private final List<Evaluation.Violation> violations = new ArrayList<>();

    private final boolean wordsMessages;

    public Audit(Ids ids, String noun) {
        this(ids, noun, true);
    }

    /** For trying out a part of a plan. It spends no time on messages. */
    public static Audit trial() {
        return new Audit(new Ids("", List.of()), "", false);
    }

    private Audit(Ids ids, String noun, boolean wordsMessages) {
        this.wordsMessages = wordsMessages;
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

    public void report(String rule, Supplier<String> message) {
        report(rule, wordsMessages ? message.get() : "");
    }

    /** The rules that have been broken so far. */
    public List<String> brokenRules() {
        return violations.stream().map(Evaluation.Violation::rule).toList();
    }

    public boolean isClean() {
        return violations.isEmpty();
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
        if (time < Double.POSITIVE_INFINITY) {
            if (travel instanceof Network network && !network.isComplete()) {
                double size = Math.max(time, travel.distance(from, to));
                if (longest == null || size > longest.size) longest = new Leg(network, places, from, to, size);
            }
            return time;
        }
        report(
                "missing-leg",
                "There is no way from \"" + places.ids().get(from) + "\" to \""
                        + places.ids().get(to) + "\".");
        return 0;
    }

    /** Names the longest leg that was taken, where its figure seems to stand for "no way". */
    public List<String> standInWarnings() {
        Leg leg = longest;
        if (leg == null || leg.size < MIN_NAMED_STAND_IN) return List.of();
        if (leg.size < leg.network.leastStandIn(leg.size == leg.network.time(leg.from, leg.to))) return List.of();
        Ids names = leg.places.ids();
        return List.of("The plan takes the leg from \"" + names.get(leg.from) + "\" to \"" + names.get(leg.to)
                + "\", given as " + figure(leg.size)
                + ". If that means no way, write null, or leave a sheet's cell empty.");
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
