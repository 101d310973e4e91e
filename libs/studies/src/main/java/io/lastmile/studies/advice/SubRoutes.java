package io.lastmile.studies.advice;

import io.lastmile.api.Status;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.timeline.Schedule;
import io.lastmile.api.tour.DriverAide;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The dissertation's two sub-routes, one with the aide and one without, as a fleet of two vehicles. */
final class SubRoutes {
    /** Routes this long are seldom proved, so they get little time and a bound of their own. */
    private static final double SHARE_OF_TIME = 0.1;

    private static final List<String> CREWS = List.of("alone", "with-aide");

    private final VariantSolver variants;
    private final DriverAide problem;
    private final int depot;
    private final List<Data> stops;

    SubRoutes(VariantSolver variants, Data instance) {
        this.variants = variants;
        problem = (DriverAide) variants.problem(instance);
        depot = problem.stopCount();
        stops = instance.get("stops").items();
    }

    static double timeWithAide(Solved result) {
        return result.figure(timeline -> timeline.schedules().stream()
                .filter(route -> route.vehicle().equals(CREWS.get(1)))
                .mapToDouble(Schedule::end)
                .sum());
    }

    Solved solve(Solved alone) {
        alone.timeline().ifPresent(tour -> {
            List<String> order = tour.schedules().get(0).stops().stream()
                    .map(stop -> String.valueOf(problem.stopIndex(stop)))
                    .toList();
            CREWS.forEach(crew -> variants.offer(new FleetPlan(List.of(new FleetPlan.Route(crew, order)), List.of())));
        });
        Solved result = variants.solve(variants.problem(fleet()), SHARE_OF_TIME);
        if (!result.run().is(Status.FEASIBLE)) return result;
        double relaxed = variants.solve(variants.problem(relaxation()), SHARE_OF_TIME)
                .run()
                .bound();
        return result.withBound(DoubleStream.of(result.run().bound(), relaxed)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN));
    }

    private double perHour(int crew) {
        return variants.rates.truck() + variants.rates.driver() + crew * variants.rates.aide();
    }

    private double service(int stop, int crew) {
        return stop >= depot
                ? 0
                : problem.loopService(stop)
                        * (1
                                - crew
                                        * Field.root("", stops.get(stop))
                                                .get("jumperSaving")
                                                .amount(0));
    }

    private double time(int from, int to) {
        return problem.loopTravel().time(problem.endPlace(from), problem.startPlace(to));
    }

    private double distance(int from, int to) {
        return problem.loopTravel().distance(problem.endPlace(from), problem.startPlace(to));
    }

    Data fleet() {
        List<Data> visits = IntStream.range(0, depot)
                .mapToObj(stop -> item(stop)
                        .put("service", service(stop, 0))
                        .put(
                                "serviceBy",
                                Data.object()
                                        .put(CREWS.get(1), service(stop, 1))
                                        .build())
                        .build())
                .toList();
        List<Data> types = IntStream.range(0, 2)
                .mapToObj(crew -> Data.object()
                        .put("id", CREWS.get(crew))
                        .put("count", 1)
                        .put("start", String.valueOf(depot))
                        .put("perHour", perHour(crew))
                        .put("perDistance", AideQuestion.perDistance(variants))
                        .build())
                .toList();
        return Data.object()
                .put("problem", "fleet")
                .put("timeUnit", variants.instance.get("timeUnit"))
                .put("places", items(depot + 1))
                .put(
                        "travel",
                        Data.object()
                                .put("time", matrix(depot + 1, this::time))
                                .put("distance", matrix(depot + 1, this::distance))
                                .build())
                .put("stops", visits)
                .put("vehicleTypes", types)
                .build();
    }

    /** One tour that passes the depot twice, and may change its crew on every leg. A leg bears half of each end's service. */
    Data relaxation() {
        List<Data> visits = Stream.concat(
                        items(depot).stream(), Stream.of(item(depot + 1).build()))
                .toList();
        return Data.object()
                .put("problem", "driver-aide")
                .put("aide", "none")
                .put("depot", String.valueOf(depot))
                .put("places", items(depot + 2))
                .put("stops", visits)
                .put(
                        "travel",
                        Data.object()
                                .put(
                                        "time",
                                        matrix(
                                                depot + 2,
                                                (from, to) -> Math.min(legCost(from, to, 0), legCost(from, to, 1))))
                                .build())
                .build();
    }

    private double legCost(int from, int to, int crew) {
        int a = Math.min(from, depot);
        int b = Math.min(to, depot);
        return perHour(crew) * variants.hours(time(a, b) + (service(a, crew) + service(b, crew)) / 2)
                + AideQuestion.perDistance(variants) * distance(a, b);
    }

    private static Data.Builder item(int index) {
        return Data.object().put("id", String.valueOf(index));
    }

    private static List<Data> items(int count) {
        return IntStream.range(0, count).mapToObj(index -> item(index).build()).toList();
    }

    private static List<Data> matrix(int size, ToDoubleBiFunction<Integer, Integer> leg) {
        return IntStream.range(0, size)
                .mapToObj(from -> Data.numbers(IntStream.range(0, size)
                        .mapToDouble(to -> leg.applyAsDouble(from, to))
                        .toArray()))
                .toList();
    }
}
