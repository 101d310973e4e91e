package io.lastmile.cli;

import io.lastmile.api.Problem;
import io.lastmile.api.data.InputException;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.planning.pipeline.Instance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Out-of-sample scoring of a fleet plan. */
final class SimulationOptions {
    @Option(
            names = "--simulate",
            arity = "0..1",
            fallbackValue = "10000",
            paramLabel = "N",
            description =
                    "Scores a fleet plan's lateness on N fresh samples of traffic. Default: 10000 with risk, else 0.")
    @Nullable
    Integer samples;

    Instance apply(Instance instance) {
        if (samples == null) return instance;
        Problem problem = instance.problem();
        if (problem instanceof Fleet fleet) return instance.withProblem(fleet.withSimulation(samples));
        throw new InputException("--simulate is for fleet plans, and this is " + problem.family() + ". Leave it out.");
    }
}
