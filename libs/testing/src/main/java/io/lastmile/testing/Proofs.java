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

/** The check that every exact solver must pass. */
public final class Proofs {
    private Proofs() {}

    /** Fails unless the chain proves this optimum, or infeasibility where it is infinite, with no false bound on the way. */
    public static Result require(Lastmile lastmile, Problem problem, String chain, double optimum) {
        double slack = 1e-6 * Math.abs(optimum) + 1e-6;
        List<Progress> seen = new ArrayList<>();
        Result result = lastmile.solve(
                problem,
                Request.of(chain)
                        .withTimeLimit(Duration.ofSeconds(60))
                        .withThreads(1)
                        .withListener(seen::add));
        boolean right = Double.isFinite(optimum)
                ? result.status() == Status.OPTIMAL
                        && Math.abs(result.objective().orElseThrow() - optimum) <= slack
                : result.status() == Status.INFEASIBLE;
        if (!right
                || !result.warnings().isEmpty()
                || seen.stream().anyMatch(state -> state.bound() > optimum + slack)) {
            throw new AssertionError(chain + " should prove " + optimum + " but gave " + result + " "
                    + result.warnings() + " " + result.toData().get("stages"));
        }
        return result;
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
