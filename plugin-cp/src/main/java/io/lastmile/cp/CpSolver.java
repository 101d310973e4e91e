package io.lastmile.cp;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Option;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import io.lastmile.api.tour.DriverAide;
import io.lastmile.api.tour.ParkAndWalk;
import io.lastmile.api.tour.TourProblem;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The {@code cp} plugin. */
public final class CpSolver implements Solver {
    private static final int MAX_NODES = 800;
    private static final long MAX_WAYS = 2_000_000;
    private static final Option<Boolean> LNS =
            Option.flag("lns", true, "Alternates the complete search with large neighbourhood search.");

    @Override
    public Descriptor descriptor() {
        return new Descriptor(
                        "cp",
                        Descriptor.versionOf(CpSolver.class),
                        SPI_VERSION,
                        Descriptor.Kind.EXACT,
                        "Constraint programming on Choco, as a baseline.",
                        List.of(DriverAide.FAMILY, ParkAndWalk.FAMILY, Fleet.FAMILY, Meal.FAMILY),
                        List.of(LNS))
                .honouring(Stream.concat(
                                Feature.ORIGINAL.stream().filter(feature -> !feature.equals(Feature.RISK)),
                                Stream.of(Feature.PICKUPS, Feature.SHIPMENTS, Feature.SEVERAL_WINDOWS))
                        .toList());
    }

    @Override
    public Support supports(Problem problem, Options options) {
        if (problem instanceof Meal meal)
            return fits(meal.orders().size(), meal.couriers().size(), MealModel.modes(meal));
        if (problem instanceof Fleet fleet) {

            return fits(
                    fleet.stops().size(),
                    FleetModel.laneTypes(fleet).length,
                    FleetModel.rates(fleet).size());
        }
        return fits(((TourProblem) problem).stopCount(), 1, TourModel.MODES);
    }

    private static Support fits(long stops, long vehicles, int modes) {
        long nodes = stops + vehicles;
        if (nodes > MAX_NODES) {
            return Support.no("it takes up to " + MAX_NODES + " stops and vehicles together, and there are " + nodes);
        }
        long ways = stops * nodes * modes;
        return ways <= MAX_WAYS
                ? Support.yes()
                : Support.no("it takes up to " + MAX_WAYS + " ways to reach the stops, and there are " + ways);
    }

    @Override
    public void solve(Problem problem, SolveContext context) {
        try {
            Exploration exploration;
            do {
                exploration = new Exploration(problem, model(problem, context), context);
                exploration.run(context.options().get(LNS));
            } while (exploration.isTooCoarse() && !context.shouldStop());
        } catch (CancellationException e) {
            context.note("cp was stopped while it built its model.");
        }
    }

    /** Costs are scaled to the best plan where there is one, so that a huge number that it avoids takes no digits. */
    private static Relaxation model(Problem problem, SolveContext context) {
        BooleanSupplier stopped = context::shouldStop;
        double worthCounting = 2 * Math.max(Math.abs(context.bestObjective()), context.objectiveScale());
        if (problem instanceof Meal meal) return new MealModel(meal, worthCounting, stopped);
        if (problem instanceof Fleet fleet) return new FleetModel(fleet, worthCounting, stopped);
        return new TourModel((TourProblem) problem, worthCounting, stopped);
    }
}
