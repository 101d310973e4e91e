package io.lastmile.testing;

import io.lastmile.api.Problem;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Option;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Runs a test's own code as a solver, so that it can call one part of an algorithm with a real context. */
public final class Probe {
    private Probe() {}

    /**
     * The work is not run where the host sees that there is no plan, and is also run for a problem's prelude. Its
     * failures are thrown, although the host survives them.
     *
     * @param settings values for the options as in a chain, such as {@code :ng=3}
     */
    public static Result solve(
            Problem problem, List<Option<?>> options, String settings, BiConsumer<Problem, SolveContext> work) {
        List<Throwable> faults = new ArrayList<>();
        Solver probe = new Solver() {
            @Override
            public Descriptor descriptor() {
                return new Descriptor(
                                "probe",
                                "1",
                                SPI_VERSION,
                                Descriptor.Kind.EXACT,
                                "",
                                List.of(problem.family()),
                                options)
                        .honouring(problem.features());
            }

            @Override
            public Support supports(Problem asked, Options given) {
                return Support.yes();
            }

            @Override
            public void solve(Problem asked, SolveContext context) {
                try {
                    work.accept(asked, context);
                } catch (RuntimeException | AssertionError fault) {
                    faults.add(fault);
                }
            }
        };
        Result result = Lastmile.with(probe)
                .solve(problem, Request.of("probe" + settings).withThreads(1));
        if (!faults.isEmpty()) throw new AssertionError(faults.get(0));
        return result;
    }
}
