package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.internal.Skips;
import io.lastmile.api.timeline.Activity;
import io.lastmile.api.timeline.Figures;
import io.lastmile.api.timeline.Metric;
import io.lastmile.api.timeline.Schedule;
import io.lastmile.api.timeline.Skip;
import io.lastmile.api.timeline.Task;
import io.lastmile.api.timeline.Timeline;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A valid fleet plan as a timeline, and in the fields of a result. */
final class FleetReport {
    private static final Metric SKIP_COST = Metric.of("skipCost", "skip cost", Metric.Quantity.NUMBER);

    final FleetPlan plan;
    private final Fleet fleet;
    private final PlanEvaluator day;
    private final List<Skip> skips;
    private final Punctuality punctuality;

    FleetReport(Fleet fleet, FleetPlan plan, int samples, Optional<FleetPlan> cheapest) {
        this.fleet = fleet;
        this.plan = plan;
        day = new PlanEvaluator(fleet, plan);
        FleetObstacles obstacles = new FleetObstacles(fleet);
        skips = Arrays.stream(day.skipped)
                .mapToObj(stop -> explain(stop, obstacles))
                .toList();
        punctuality = new Punctuality(fleet, day, samples, cheapest);
    }

    private Skip explain(int stop, FleetObstacles obstacles) {
        Task task = task(stop);
        return obstacles
                .whyImpossible(stop)
                .map(why -> Skip.of(task, Skip.Reason.IMPOSSIBLE, why))
                .or(() -> Insertion.cheapest(fleet, day.routes, stop)
                        .map(found -> Skips.byCost(
                                task, found.addedCost(), fleet.stops().get(stop).skipCost())))
                .orElseGet(() -> Skip.of(
                        task, Skip.Reason.NO_ROOM, "No room was found for it in these routes, or on a spare vehicle."));
    }

    private Task task(int index) {
        FleetStop stop = fleet.stops().get(index);
        return Task.of(stop.id(), fleet.places().get(stop.place()))
                .withWindows(stop.windows())
                .withLoad(stop.load);
    }

    private static Figures times(ToDoubleFunction<ToDoubleFunction<RouteEvaluator>> total) {
        return Figures.of(Metric.DRIVING, total.applyAsDouble(route -> route.driving))
                .with(Metric.SERVICE, total.applyAsDouble(RouteEvaluator::service))
                .with(Metric.WAITING, total.applyAsDouble(RouteEvaluator::waiting));
    }

    private Figures figures() {
        return Figures.of(Metric.COST, day.cost())
                .with(SKIP_COST, day.skipCost)
                .with(Metric.ROUTES, day.routes.size())
                .with(Metric.SKIPPED, skips.size())
                .with(Metric.DISTANCE, day.total(route -> route.distance))
                .with(Metric.DURATION, day.total(RouteEvaluator::duration))
                .with(times(day::total));
    }

    private static Figures figures(RouteEvaluator route) {
        return Figures.of(Metric.DISTANCE, route.distance).with(Metric.COST, route.cost());
    }

    private Map<String, Integer> vehicles() {
        Map<String, Integer> vehicles = new LinkedHashMap<>();
        for (int type = 0; type < day.used.length; type++) {
            if (day.used[type] > 0) vehicles.put(fleet.typeIds.get(type), day.used[type]);
        }
        return vehicles;
    }

    Timeline timeline() {
        Timeline.Builder timeline = fleet.common.timeline().add(figures());
        for (int at = 0; at < day.routes.size(); at++) timeline.add(schedule(day.routes.get(at), at + 1));
        skips.forEach(timeline::add);
        String vehicles = vehicles().entrySet().stream()
                .map(type -> type.getValue() + " " + type.getKey())
                .collect(Collectors.joining(", "));
        punctuality.addTo(timeline.remark("Vehicles: " + (vehicles.isEmpty() ? "none" : vehicles) + "."));
        return timeline.build();
    }

    private Schedule schedule(RouteEvaluator route, int number) {
        VehicleType type = route.type;
        String person = "Route " + number + " (" + type.id() + ")" + (type.label.isEmpty() ? "" : ", " + type.label);
        double[] onBoard = route.load.clone();
        Schedule.Builder schedule = Schedule.starting(
                person,
                Activity.at(Activity.Kind.START, fleet.places().get(type.start()))
                        .time(route.departure)
                        .onBoard(onBoard));
        for (Visit visit : route.visits) {
            if (visit.place() == VehicleType.OPEN) continue;
            Activity.Builder activity = visit.stop() < 0
                    ? Activity.at(visit.kind(), fleet.places().get(visit.place()))
                    : Activity.of(visit.kind(), task(visit.stop()));
            if (visit.stop() >= 0)
                Arrays.setAll(
                        onBoard,
                        d -> onBoard[d] - fleet.stops().get(visit.stop()).load(d));
            schedule.add(
                    activity.times(visit.arrive(), visit.start(), visit.leave()).onBoard(onBoard));
        }
        return schedule.title("Route " + number + ": " + type.id())
                .vehicle(type.id())
                .figures(figures(route))
                .build();
    }

    Problem.Description description() {
        Data.Builder routes = Data.object()
                .put("routes", day.routes.stream().map(this::describe).toList());
        Data.Builder vehicles = Data.object();
        vehicles().forEach((type, count) -> vehicles.put(type, count));
        Data.Builder metrics = fleet.common.metrics().putAll(figures().toData()).put("vehicles", vehicles.build());
        punctuality.addTo(metrics);
        return new Problem.Description(Skips.describe(routes, skips, "stop").build(), metrics.build());
    }

    private Data describe(RouteEvaluator route) {
        List<Data> times = route.visits.stream()
                .filter(visit -> visit.stop() >= 0)
                .map(visit -> Data.object()
                        .put("stop", fleet.stopIds.get(visit.stop()))
                        .put("arrive", visit.arrive())
                        .put("wait", visit.start() - visit.arrive())
                        .put("start", visit.start())
                        .put("leave", visit.leave())
                        .build())
                .toList();
        return Data.object()
                .put("vehicleType", route.type.id())
                .put("stops", route.steps.stream().map(Step::toData).toList())
                .putAll(figures(route).toData())
                .put("load", Data.numbers(route.load))
                .put("leave", route.departure)
                .put("end", route.end)
                .putAll(times(figure -> figure.applyAsDouble(route)).toData())
                .put("times", times)
                .build();
    }
}
