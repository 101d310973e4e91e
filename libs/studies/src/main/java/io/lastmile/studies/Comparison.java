package io.lastmile.studies;

import io.lastmile.api.Status;
import io.lastmile.api.data.Data;
import io.lastmile.api.host.Progress;
import io.lastmile.api.timeline.Metric;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The outcomes of trials, set beside each other and beside reference values. */
public final class Comparison {
    private static final double TOLERANCE = 1e-6;

    final Setup setup;
    private final References references;
    private final List<Trial.Outcome> outcomes = new ArrayList<>();
    private final Map<Path, List<Trial.Outcome>> byInstance = new LinkedHashMap<>();

    public Comparison(References references, Setup setup) {
        this.references = references;
        this.setup = setup;
    }

    public void add(Trial.Outcome outcome) {
        Trial.Outcome light = outcome.withoutPlan();
        outcomes.add(light);
        byInstance
                .computeIfAbsent(outcome.trial().instance(), instance -> new ArrayList<>())
                .add(light);
    }

    public boolean hasPlan() {
        return outcomes.stream().anyMatch(run -> run.result().hasPlan());
    }

    List<Trial.Outcome> runs() {
        return outcomes;
    }

    List<Trial.Outcome> runsOf(String chain) {
        return outcomes.stream()
                .filter(run -> run.trial().chain().equals(chain))
                .toList();
    }

    Collection<List<Trial.Outcome>> runsByInstance() {
        return byInstance.values();
    }

    List<String> chains() {
        return outcomes.stream().map(run -> run.trial().chain()).distinct().toList();
    }

    /** All runs on the same instance, this one too. */
    List<Trial.Outcome> peers(Trial.Outcome run) {
        return byInstance.getOrDefault(run.trial().instance(), List.of());
    }

    static String name(Trial.Outcome run) {
        return Instances.name(run.trial().instance());
    }

    /** As an objective. Where the reference counts vehicles, they get the cost that the run's own have. */
    double reference(Trial.Outcome run) {
        double value = references.of(name(run));
        if (Double.isNaN(referenceVehicles(run))) return value;
        return value
                + referenceVehicles(run) * (run.objective() - run.result().metric(Metric.DISTANCE)) / vehicles(run);
    }

    double referenceVehicles(Trial.Outcome run) {
        return references.vehicles(name(run));
    }

    /** NaN where the reference counts none. */
    double vehicles(Trial.Outcome run) {
        return Double.isNaN(referenceVehicles(run)) ? Double.NaN : run.result().metric(Metric.ROUTES);
    }

    /** With as many vehicles as the reference, it is that of the distance alone. */
    double gapToReference(Trial.Outcome run) {
        return vehicles(run) == referenceVehicles(run)
                ? run.result().metric(Metric.DISTANCE) / references.of(name(run)) - 1
                : gapTo(reference(run), run);
    }

    /** The lowest of the reference and all objectives on the run's instance; NaN where there is none. */
    double bestKnown(Trial.Outcome run) {
        return DoubleStream.concat(
                        DoubleStream.of(reference(run)), peers(run).stream().mapToDouble(peer -> peer.objective()))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }

    static double gapTo(double value, Trial.Outcome run) {
        double excess = run.objective() - value;
        return excess == 0 ? 0 : excess / Math.abs(value);
    }

    static boolean exceeds(double value, double limit) {
        return value > limit + TOLERANCE * Math.abs(limit) + 1e-9;
    }

    /** Berthold's primal gap: from 0 at the best known value to 1 without a plan. */
    double primalGap(Trial.Outcome run, double objective) {
        double best = bestKnown(run);
        if (Double.isNaN(best)) return run.isProved() ? 0 : 1;
        if (Double.isNaN(objective) || objective * best < 0) return 1;
        return exceeds(objective, best) ? (objective - best) / Math.max(Math.abs(objective), Math.abs(best)) : 0;
    }

    /** The primal gap summed over the time limit, in seconds. */
    double primalIntegral(Trial.Outcome run) {
        double limit = setup.timeLimit().toMillis() / 1000.0;

        double area = 0;
        double since = 0;
        double gap = 1;
        for (Progress point : run.result().historyUntil(run.seconds())) {
            double time = Math.max(since, Math.min(limit, point.seconds()));
            area += gap * (time - since);
            since = time;
            gap = primalGap(run, point.objective());
        }
        return area + gap * (limit - since);
    }

    public Optional<String> noteOnBuilds() {
        return setup.build()
                .noteOnOthers(outcomes.stream().map(Trial.Outcome::build).toList());
    }

    /** A sentence for each run whose bound or proof of infeasibility another run's plan refutes. */
    public List<String> contradictions() {
        List<String> found = new ArrayList<>();
        for (Trial.Outcome run : outcomes) {
            boolean infeasible = run.result().is(Status.INFEASIBLE);
            double bound = infeasible ? Double.POSITIVE_INFINITY : run.result().bound();
            boolean planless = Double.isNaN(run.objective());
            peers(run).stream()
                    .filter(peer -> (planless
                                    || peer.result()
                                            .ownLimits()
                                            .equals(run.result().ownLimits()))
                            && exceeds(bound, peer.objective()))
                    .min(Comparator.comparingDouble(peer -> peer.objective()))
                    .ifPresent(peer -> found.add(
                            "Contradiction on " + name(run) + ": " + run.trial().chain() + " claims "
                                    + (infeasible ? "that no plan exists" : "a bound of " + Data.of(bound)) + ", but "
                                    + peer.trial().chain() + " has a plan of "
                                    + Data.of(peer.objective()) + "."));
        }
        return found;
    }
}
