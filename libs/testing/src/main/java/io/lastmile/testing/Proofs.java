package io.lastmile.testing;

import io.lastmile.api.Problem;
import io.lastmile.api.Status;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Progress;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** The check that every exact solver must pass. */
public final class Proofs {
    private Proofs() {}

    /** Fails unless the chain proves this optimum, or infeasibility where it is infinite, with no false bound on the way. */
    public static Result require(Lastmile lastmile, Problem problem, String chain, double optimum) {
        Result result = requireTruth(lastmile, problem, chain, optimum);
        boolean proved = result.status() == (Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE)
                || lacksOnlyRounding(problem, result);
        if (!proved || complaints(result).findAny().isPresent()) throw failure(chain, optimum, result);
        return result;
    }

    /** A proof's tolerance is a share of the variable cost. A plan that only pays for skips leaves none for the bound's rounding. */
    private static boolean lacksOnlyRounding(Problem problem, Result result) {
        if (result.plan().filter(plan -> problem.variableCost(plan) == 0).isEmpty()) return false;
        double objective = result.objective().orElseThrow();
        return result.bound().orElse(Double.NEGATIVE_INFINITY) >= objective - 1e-9 * Math.abs(objective);
    }

    /** Fails where the chain says anything false or offers an invalid plan. It need not come to a proof. */
    public static Result requireTruth(Lastmile lastmile, Problem problem, String chain, double optimum) {
        List<Progress> seen = new ArrayList<>();
        Result result = lastmile.solve(
                problem,
                Request.of(chain)
                        .withTimeLimit(Duration.ofSeconds(60))
                        .withThreads(1)
                        .withListener(seen::add));
        double slack =
                1e-6 * Math.abs(result.plan().map(problem::variableCost).orElse(0.0)) + 1e-8 + 4 * Math.ulp(optimum);
        boolean right =
                switch (result.status()) {
                    case OPTIMAL ->
                        Double.isFinite(optimum) && Math.abs(result.objective().orElseThrow() - optimum) <= slack;
                    case INFEASIBLE -> !Double.isFinite(optimum);
                    default -> true;
                };
        boolean blamed = complaints(result).anyMatch(warning -> !warning.contains("cannot be told apart"));
        if (!right || blamed || seen.stream().anyMatch(state -> state.bound() > optimum + slack))
            throw failure(chain, optimum, result);
        return result;
    }

    /** On some platforms, GLOP always stands in. */
    private static Stream<String> complaints(Result result) {
        return result.warnings().stream().filter(warning -> !warning.startsWith("CLP did not load"));
    }

    private static AssertionError failure(String chain, double optimum, Result result) {
        return new AssertionError(chain + " should prove " + optimum + " but gave " + result + " " + result.warnings()
                + " " + result.toData().get("stages"));
    }

    /** Runs a chain on one thread until it has a plan as good as this optimum, or ends by itself. */
    public static Result reach(Lastmile lastmile, Problem problem, String chain, double optimum) {
        AtomicBoolean reached = new AtomicBoolean();
        return lastmile.solve(
                problem,
                Request.of(chain)
                        .withThreads(1)
                        .withTimeLimit(Duration.ofMinutes(2))
                        .withListener(progress -> reached.set(
                                Double.isFinite(progress.objective()) && progress.objective() <= optimum + 1e-5))
                        .withCancellation(reached::get));
    }
}
