package io.lastmile.peers;

import com.graphhopper.jsprit.core.algorithm.VehicleRoutingAlgorithm;
import com.graphhopper.jsprit.core.algorithm.box.Jsprit;
import com.graphhopper.jsprit.core.algorithm.listener.IterationEndsListener;
import com.graphhopper.jsprit.core.problem.Location;
import com.graphhopper.jsprit.core.problem.VehicleRoutingProblem;
import com.graphhopper.jsprit.core.problem.job.Service;
import com.graphhopper.jsprit.core.problem.solution.VehicleRoutingProblemSolution;
import com.graphhopper.jsprit.core.problem.solution.route.VehicleRoute;
import com.graphhopper.jsprit.core.problem.solution.route.activity.TimeWindow;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleImpl;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleTypeImpl;
import com.graphhopper.jsprit.core.util.FastVehicleRoutingTransportCostsMatrix;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * jsprit's standard algorithm with fast regret insertion. Its acceptance threshold falls over a set number of
 * iterations, so a short run measures their speed and the next is sized to the time that is left.
 */
public final class JspritPeer implements Solver {
    private static final int TRIAL_ITERATIONS = 30;
    private static final double SLACK = Problem.TOLERANCE / 2;

    @Override
    public Descriptor descriptor() {
        return new Descriptor(
                "jsprit",
                Descriptor.versionOf(JspritPeer.class),
                SPI_VERSION,
                Descriptor.Kind.HEURISTIC,
                "jsprit's ruin and recreate.",
                List.of(Fleet.FAMILY),
                List.of());
    }

    @Override
    public Support supports(Problem problem, Options options) {
        return PlainFleet.support(problem);
    }

    @Override
    public void solve(Problem problem, SolveContext context) {
        PlainFleet plain = new PlainFleet((Fleet) problem);
        if (plain.vehicles() == 0) {
            context.offer(plain.plan(List.of()));
            return;
        }
        VehicleRoutingProblem model = model(plain);
        Random random = new Random(context.seed());
        int iterations = TRIAL_ITERATIONS;
        do {
            long nanosPerIteration = run(plain, model, iterations, random, context);
            iterations = (int) Math.min(
                    100_000_000, Math.max(TRIAL_ITERATIONS, context.remaining().toNanos() / nanosPerIteration));
        } while (!context.shouldStop());
    }

    /** Returns the time of one iteration in the second half, once the code is warm. */
    private static long run(
            PlainFleet plain, VehicleRoutingProblem model, int iterations, Random random, SolveContext context) {
        VehicleRoutingAlgorithm algorithm = Jsprit.Builder.newInstance(model)
                .setRandom(random)
                .setProperty(Jsprit.Parameter.FAST_REGRET, "true")
                .setProperty(Jsprit.Parameter.THREADS, String.valueOf(context.threads()))
                .buildAlgorithm();
        algorithm.setMaxIterations(iterations);
        algorithm.addTerminationCriterion(found -> {
            offer(plain, found.getSolution(), context);
            return context.shouldStop();
        });
        context.bestPlan().ifPresent(plan -> algorithm.addInitialSolution(solution(plain, model, plan, context)));
        long[] halfway = {System.nanoTime()};
        algorithm.addListener((IterationEndsListener) (iteration, problem, solutions) -> {
            if (iteration == iterations / 2) halfway[0] = System.nanoTime();
        });
        algorithm.searchSolutions().forEach(solution -> offer(plain, solution, context));
        return 1 + 2 * (System.nanoTime() - halfway[0]) / iterations;
    }

    private static void offer(PlainFleet plain, VehicleRoutingProblemSolution solution, SolveContext context) {
        if (!solution.getUnassignedJobs().isEmpty()
                || solution.getCost() * plain.type().perDistance() >= context.bestObjective() - 1e-9) return;
        context.offer(plain.plan(solution.getRoutes().stream()
                .map(route -> route.getActivities().stream()
                        .mapToInt(activity -> activity.getLocation().getIndex())
                        .toArray())
                .toList()));
    }

    private static VehicleRoutingProblemSolution solution(
            PlainFleet plain, VehicleRoutingProblem model, Plan plan, SolveContext context) {
        List<VehicleRoute> routes = new ArrayList<>();
        var vehicles = List.copyOf(model.getVehicles());
        for (int[] nodes : plain.routes(plan)) {
            VehicleRoute.Builder route = VehicleRoute.Builder.newInstance(vehicles.get(routes.size() % vehicles.size()))
                    .setJobActivityFactory(model.getJobActivityFactory());
            for (int node : nodes) route.addService((Service) model.getJobs().get(String.valueOf(node)));
            routes.add(route.build());
        }
        return new VehicleRoutingProblemSolution(
                routes, context.bestObjective() / plain.type().perDistance());
    }

    private static VehicleRoutingProblem model(PlainFleet plain) {
        VehicleRoutingProblem.Builder model = VehicleRoutingProblem.Builder.newInstance();
        VehicleTypeImpl.Builder type = VehicleTypeImpl.Builder.newInstance("type");
        for (int d = 0; d < plain.fleet().loadDimensions(); d++) type.addCapacityDimension(d, plain.capacity(d));
        VehicleTypeImpl built = type.build();
        boolean unlimited = plain.vehicles() == plain.nodes() - 1;
        model.setFleetSize(
                unlimited ? VehicleRoutingProblem.FleetSize.INFINITE : VehicleRoutingProblem.FleetSize.FINITE);
        for (int vehicle = 0; vehicle < (unlimited ? 1 : plain.vehicles()); vehicle++) {
            model.addVehicle(VehicleImpl.Builder.newInstance("vehicle" + vehicle)
                    .setType(built)
                    .setStartLocation(Location.newInstance(0))
                    .setEarliestStart(plain.type().shiftStart())
                    .setLatestArrival(deadline(plain.type().shiftEnd()))
                    .build());
        }
        var legs = FastVehicleRoutingTransportCostsMatrix.Builder.newInstance(plain.nodes(), false);
        for (int from = 0; from < plain.nodes(); from++) {
            for (int to = 0; to < plain.nodes(); to++)
                legs.addTransportTimeAndDistance(from, to, plain.time(from, to), plain.distance(from, to));
            if (from > 0) model.addJob(service(plain, from));
        }
        return model.setRoutingCost(legs.build()).build();
    }

    private static Service service(PlainFleet plain, int node) {
        FleetStop stop = plain.stop(node);
        var service = Service.Builder.newInstance(String.valueOf(node))
                .setLocation(Location.newInstance(node))
                .setServiceTime(stop.service(0))
                .setTimeWindow(TimeWindow.newInstance(Math.max(0, stop.earliest()), deadline(stop.latest())));
        for (int d = 0; d < plain.fleet().loadDimensions(); d++) service.addSizeDimension(d, (int) stop.load(d));
        return service.build();
    }

    private static double deadline(double time) {
        return Math.min(Double.MAX_VALUE, time + SLACK);
    }
}
