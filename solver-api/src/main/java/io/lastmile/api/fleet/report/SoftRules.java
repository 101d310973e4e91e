package io.lastmile.api.fleet.report;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.fleet.route.RouteEvaluator;
import io.lastmile.api.fleet.route.TimedLeg;
import io.lastmile.api.timeline.Figures;
import io.lastmile.api.timeline.Metric;
import java.util.Arrays;
import java.util.List;

/** The figures of the rules that a plan may bend at a price: lateness, preferences and the balance of its routes. */
final class SoftRules {
    private static final Metric LATENESS = Metric.of("lateness", "lateness, in all", Metric.Quantity.DURATION);
    private static final Metric LATE_ROUTES = Metric.of("lateRoutes", "routes that end late", Metric.Quantity.NUMBER);
    private static final Metric LATE_COST = Metric.of("lateCost", "cost of lateness", Metric.Quantity.NUMBER);
    private static final Metric NOT_PREFERRED =
            Metric.of("notPreferred", "stops without their usual driver", Metric.Quantity.NUMBER);
    private static final Metric PREFERENCE_COST =
            Metric.of("preferenceCost", "cost of other drivers", Metric.Quantity.NUMBER);
    private static final Metric BALANCE_COST = Metric.of("balanceCost", "cost for balance", Metric.Quantity.NUMBER);

    private SoftRules() {}

    static Figures figures(FleetModel fleet, List<RouteEvaluator> routes) {
        Figures figures = Figures.NONE;
        if (fleet.features().contains(Feature.LATENESS)) figures = lateness(fleet, routes);
        if (fleet.features().contains(Feature.PREFERENCES)) {
            double[] costs = routes.stream()
                    .flatMapToDouble(route -> Arrays.stream(route.stops())
                            .mapToDouble(stop -> fleet.stops().get(stop).preferenceCost(route.typeIndex)))
                    .filter(cost -> cost > 0)
                    .toArray();
            figures = figures.with(NOT_PREFERRED, costs.length)
                    .with(PREFERENCE_COST, Arrays.stream(costs).sum());
        }
        if (fleet.features().contains(Feature.BALANCE))
            figures = figures.with(
                    BALANCE_COST,
                    routes.stream()
                            .mapToDouble(route -> route.type.perTimeSquared() * route.duration() * route.duration())
                            .sum());
        return figures;
    }

    private static Figures lateness(FleetModel fleet, List<RouteEvaluator> routes) {
        int stops = 0;
        int ends = 0;
        double lateness = 0;
        double cost = 0;
        for (RouteEvaluator route : routes) {
            for (TimedLeg visit : route.times.visits) {
                if (visit.stop() < 0 || visit.lateness() == 0) continue;
                stops++;
                lateness += visit.lateness();
                cost += fleet.stops().get(visit.stop()).late().cost(visit.lateness());
            }
            if (lateEnd(route) > 0) ends++;
            cost += route.type.late().cost(lateEnd(route));
        }
        Figures figures = Figures.of(Metric.LATE_STOPS, stops).with(LATENESS, lateness);
        return (ends == 0 ? figures : figures.with(LATE_ROUTES, ends)).with(LATE_COST, cost);
    }

    /** How long after its shift a route ends. */
    static double lateEnd(RouteEvaluator route) {
        double late = route.times.end() - route.type.shiftEnd();
        return late > Problem.TOLERANCE ? late : 0;
    }
}
