package io.lastmile.studies.advice;

import io.lastmile.report.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The three rules of the driver-aide paper's section 4.3, each held against the solved answer. */
final class RulesOfThumb {
    private RulesOfThumb() {}

    static List<String> of(Bench bench) {
        Alternative alone = bench.find("none").orElse(null);
        Alternative jumper = bench.find("jumper").orElse(null);
        Alternative hybrid = bench.find("hybrid").orElse(null);
        if (alone == null || jumper == null || hybrid == null || alone.metric("service") == 0) return List.of();
        double aideShare = bench.rates.aide() / (bench.rates.truck() + bench.rates.driver() + bench.rates.aide());
        double serviceShare = alone.metric("service") / alone.metric("duration");
        double meanSaving = 1 - jumper.metric("service") / alone.metric("service");
        double threshold = aideShare / serviceShare;
        List<String> rules = new ArrayList<>(List.of(
                rule(
                        "Service share: " + Figures.percent(serviceShare) + " of the day, against 50%",
                        serviceShare > 0.5,
                        hybrid,
                        alone),
                rule(
                        "Jumper threshold: a mean saving of " + Figures.percent(meanSaving) + ", against "
                                + Figures.percent(threshold),
                        meanSaving >= threshold,
                        jumper,
                        alone)));
        double[] loops = hybrid.result().get("plan").get("tour").items().stream()
                .filter(visit -> !visit.get("loop").isNull())
                .mapToDouble(visit ->
                        visit.get("leave").number() - visit.get("arrive").number())
                .toArray();
        if (loops.length == 0) {
            rules.add("Helper threshold: it does not apply, as the hybrid plan has no loop.");
            return rules;
        }
        double inLoops = Arrays.stream(loops).sum();
        double allowed =
                ((1 - aideShare) * alone.metric("duration") - (hybrid.metric("duration") - inLoops)) / loops.length;
        rules.add(rule(
                "Helper threshold: a mean loop of " + minutes(bench, inLoops / loops.length) + ", against at most "
                        + minutes(bench, allowed),
                inLoops / loops.length <= allowed,
                hybrid,
                alone));
        return rules;
    }

    private static String minutes(Bench bench, double time) {
        return Figures.twoDecimals(60 * AideQuestion.hours(bench, time)) + " min";
    }

    private static String rule(String measured, boolean pays, Alternative with, Alternative alone) {
        return measured + ". By this rule " + with.title() + (pays ? " pays" : " does not pay") + ", which "
                + (pays == (with.get("cost") < alone.get("cost")) ? "agrees" : "disagrees")
                + " with the solved answer.";
    }
}
