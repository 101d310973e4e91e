package io.lastmile.api.host;

import io.lastmile.api.Feature;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Solver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The checks that every solver should pass, as {@code lastmile plugins verify} runs them. In a test:
 *
 * <pre>{@code
 * SolverCheck.require(new MySolver());
 * }</pre>
 */
public final class SolverCheck {
    /** One check, and why it failed if it did. */
    public record Finding(String check, Optional<String> fault) {}

    /** A problem to check on, with its optimum, or NaN where that is not known. */
    public record Sample(Problem problem, double optimum) {}

    private static final String VALID = "valid plans";
    private static final String BOUNDS = "true bounds";
    private static final String DEADLINE = "deadline";
    private static final String CANCELLATION = "cancellation";
    private static final String SEED = "same seed, same plan";
    private static final String START = "never worse than the start";
    private static final Duration SHORT = Duration.ofMillis(300);
    private static final Duration AMPLE = Duration.ofSeconds(2);

    private final Lastmile lastmile;
    private final String id;
    private final Map<String, String> faults = new HashMap<>();
    private boolean anyPlan;

    private SolverCheck(Lastmile lastmile, String id) {
        this.lastmile = lastmile;
        this.id = id;
    }

    /** Throws an {@link AssertionError} with the reasons, unless the solver passes on the built-in samples. */
    public static void require(Solver solver) {
        String faults = run(Lastmile.alone(solver), solver.descriptor().id()).stream()
                .flatMap(finding -> finding.fault().map(fault -> finding.check() + ": " + fault).stream())
                .collect(Collectors.joining("\n"));
        if (!faults.isEmpty()) throw new AssertionError(faults);
    }

    /** Checks an installed solver on the built-in samples of each family that it supports, and of each feature that it honours. */
    public static List<Finding> run(Lastmile lastmile, String id) {
        List<Sample> samples = CheckSamples.all();
        List<Finding> findings = new ArrayList<>(run(lastmile, id, samples));
        Descriptor solver = lastmile.solver(id);
        List<Problem> tiny = Stream.concat(
                        samples.stream()
                                .filter(sample -> !Double.isNaN(sample.optimum))
                                .map(Sample::problem),
                        CheckSamples.ofFeatures().stream())
                .filter(problem -> solver.families().contains(problem.family())
                        && problem.features().stream().allMatch(solver::honours))
                .sorted(Comparator.comparingInt(problem -> problem.features().size()))
                .toList();
        for (Feature feature : solver.features()) {
            List<Problem> using = tiny.stream()
                    .filter(problem -> problem.features().stream()
                            .anyMatch(own -> feature.equals(own.isRule() ? Feature.ROUTE_RULES : own)))
                    .toList();
            Optional<Problem> taken = using.stream()
                    .filter(problem -> lastmile.supports(id, problem))
                    .findFirst();
            if (taken.isPresent() || (solver.declaresFeatures() && !using.isEmpty())) {
                findings.add(new Finding(
                        "honours " + feature,
                        taken.isPresent()
                                ? new SolverCheck(lastmile, id).faultOn(taken.get())
                                : Optional.of("It declares this, but refuses each sample that has it.")));
            }
        }
        return findings;
    }

    private Optional<String> faultOn(Problem tiny) {
        solve(new Sample(tiny, AllPlans.optimum(tiny)), request(id, SHORT), DEADLINE);
        return Stream.of(VALID, BOUNDS)
                .map(faults::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Checks an installed solver on these samples, such as those of a family that a plugin adds. */
    public static List<Finding> run(Lastmile lastmile, String id, List<Sample> samples) {
        SolverCheck check = new SolverCheck(lastmile, lastmile.solver(id).id());
        List<Sample> supported = samples.stream()
                .filter(sample -> lastmile.supports(id, sample.problem()))
                .toList();
        if (supported.isEmpty()) {
            throw new InputException(id + " supports none of the samples. Pass its own to SolverCheck.run in a test.");
        }
        supported.forEach(check::examine);
        if (!check.anyPlan) check.faults.putIfAbsent(VALID, "It offered no plan on any sample.");
        return Stream.of(VALID, BOUNDS, DEADLINE, CANCELLATION, SEED, START)
                .map(name -> new Finding(name, Optional.ofNullable(check.faults.get(name))))
                .toList();
    }

    private void examine(Sample sample) {
        boolean small = !Double.isNaN(sample.optimum());
        Result first = solve(sample, request(id, small ? AMPLE : SHORT), DEADLINE);
        if (!small) {
            long due = System.nanoTime() + SHORT.toNanos() / 2;
            solve(
                    sample,
                    request(id, Duration.ofHours(1)).withCancellation(() -> System.nanoTime() - due > 0),
                    CANCELLATION);
        }
        repeat(sample, first, small);
        first.plan().ifPresent(plan -> restart(sample, plan, first.objective().orElseThrow()));
    }

    /** A run that the clock ends cannot be repeated, so the solver gets a number of iterations where it has that option. */
    private void repeat(Sample sample, Result first, boolean small) {
        boolean counts = lastmile.solver(id).options().stream()
                .anyMatch(option -> option.name().equals("iterations") && option.defaultValue() instanceof Integer);
        if (!counts && !small && endedByClock(first, SHORT)) return;
        Request request = request(counts ? id + ":iterations=100" : id, AMPLE);
        Result one = counts || !small ? solve(sample, request, DEADLINE) : first;
        if (endedByClock(one, AMPLE)) return;
        Result two = solve(sample, request, DEADLINE);
        if (!endedByClock(two, AMPLE) && !one.plan().equals(two.plan()))
            fail(SEED, sample, "two runs with one seed and one thread gave different plans.");
    }

    private static boolean endedByClock(Result result, Duration limit) {
        return result.seconds() > limit.toMillis() / 4000.0;
    }

    private void restart(Sample sample, Plan start, double objective) {
        for (Stage.Conduct conduct : solve(
                        sample, request(id, SHORT).withSeed(2).withStart(start), DEADLINE)
                .conduct()) {
            if (Double.isFinite(conduct.bestOffer()) && exceeds(conduct.bestOffer(), objective)) {
                fail(
                        START,
                        sample,
                        "it started from " + Data.of(objective) + " and offered only worse plans, at best "
                                + Data.of(conduct.bestOffer())
                                + ". Start from bestPlan(), or offer only what beats bestObjective().");
            }
        }
    }

    private static Request request(String chain, Duration limit) {
        return Request.of(chain).withTimeLimit(limit).withThreads(1);
    }

    private Result solve(Sample sample, Request request, String stoppingCheck) {
        Result result = lastmile.solve(sample.problem(), request);
        double known =
                Double.isNaN(sample.optimum()) ? result.objective().orElse(Double.POSITIVE_INFINITY) : sample.optimum();
        for (Stage.Conduct conduct : result.conduct()) {
            anyPlan |= Double.isFinite(conduct.bestOffer());
            conduct.brokenRule().ifPresent(rule -> fail(VALID, sample, "it offered an invalid plan. " + rule));
            if (conduct.outcome().equals("failed")) fail(VALID, sample, String.join(" ", result.warnings()));
            if (conduct.outcome().equals("abandoned"))
                fail(stoppingCheck, sample, "it went on when asked to stop. Poll shouldStop() in every long loop.");
            if (Double.isNaN(conduct.highestClaim()) || exceeds(conduct.highestClaim(), known)) {
                String claim = Double.isFinite(conduct.highestClaim())
                        ? "a bound of " + Data.of(conduct.highestClaim())
                        : "that no plan exists";
                fail(BOUNDS, sample, "it claimed " + claim + ", but there is a plan of " + Data.of(known) + ".");
            }
        }
        return result;
    }

    private static boolean exceeds(double value, double limit) {
        return Precision.of(limit, limit).isContradictedBy(value);
    }

    private void fail(String check, Sample sample, String why) {
        faults.putIfAbsent(check, "On " + sample.problem().name() + ", " + why);
    }
}
