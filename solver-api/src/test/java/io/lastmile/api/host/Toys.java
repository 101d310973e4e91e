package io.lastmile.api.host;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Option;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import io.lastmile.api.tour.TourPlan;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A tiny instance and solvers that do as a test tells them. */
final class Toys {
    /** Stops a, b and c lie in a row at 1, 2 and 3. The best tour costs 6. */
    static final Problem ROW = Lastmile.with().problem("row", row());

    static final Plan BEST = tour("a", "b", "c");
    static final Plan WORSE = tour("b", "a", "c");
    static final Option<Integer> DEPTH = Option.integer("depth", 3, 1, 9, "How deep.");

    private Toys() {}

    static Data row() {
        List<String> ids = List.of("depot", "a", "b", "c");
        return Data.object()
                .put("problem", "driver-aide")
                .put("depot", "depot")
                .put(
                        "places",
                        ids.stream()
                                .map(id -> Data.object()
                                        .put("id", id)
                                        .put("x", ids.indexOf(id))
                                        .put("y", 0)
                                        .build())
                                .toList())
                .put(
                        "stops",
                        ids.stream()
                                .skip(1)
                                .map(id -> Data.object().put("id", id).build())
                                .toList())
                .build();
    }

    static Plan tour(String... stops) {
        return new TourPlan(Stream.of(stops)
                .map(stop -> new TourPlan.Visit(stop, List.of()))
                .toList());
    }

    static Solver solver(String id, Consumer<SolveContext> work) {
        return solver(id, Descriptor.Kind.EXACT, Support.yes(), work);
    }

    static Solver solver(String id, Descriptor.Kind kind, Support support, Consumer<SolveContext> work) {
        return new Solver() {
            @Override
            public Descriptor descriptor() {
                return new Descriptor(id, "1", SPI_VERSION, kind, "A toy.", List.of("driver-aide"), List.of(DEPTH));
            }

            @Override
            public Support supports(Problem problem, Options options) {
                return support;
            }

            @Override
            public void solve(Problem problem, SolveContext context) {
                work.accept(context);
            }
        };
    }

    static Result run(String chain, Solver... solvers) {
        return Lastmile.with(solvers).solve(ROW, Request.of(chain));
    }

    static void waitUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
    }

    static List<String> stages(Result result, String field) {
        return result.toData().get("stages").items().stream()
                .map(stage -> stage.get(field).text())
                .toList();
    }
}
