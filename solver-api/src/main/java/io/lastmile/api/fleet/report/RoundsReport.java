package io.lastmile.api.fleet.report;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.fleet.route.Leg;
import io.lastmile.api.fleet.route.RouteEvaluator;
import io.lastmile.api.fleet.route.TimedLeg;
import io.lastmile.api.timeline.Figures;
import io.lastmile.api.timeline.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The figures of loops and walks, and their fields in a result. */
final class RoundsReport {
    private static final Metric LOOPS = Metric.of("loops", "loops", Metric.Quantity.NUMBER);
    private static final Metric AIDES = Metric.of("aides", "aides", Metric.Quantity.NUMBER);
    private static final Metric WALKS = Metric.of("walks", "walks", Metric.Quantity.NUMBER);
    private static final Metric WALKING_DISTANCE =
            Metric.of("walkingDistance", "walking distance", Metric.Quantity.DISTANCE);

    /** One walk: the positions of its first and last leg, what is taken along, and its length. */
    record OnFoot(int firstLeg, int lastLeg, double[] carried, double distance) {}

    private RoundsReport() {}

    static List<OnFoot> walks(FleetModel fleet, RouteEvaluator route) {
        List<OnFoot> walks = new ArrayList<>();
        int first = 0;
        for (int at = 0; at < route.legs.size(); at++) {
            Leg leg = route.legs.get(at);
            if (leg.isOnFoot() && leg.stop() >= 0) continue;
            if (leg.isOnFoot()) {
                List<Leg> toStops = route.legs.subList(first, at);
                double[] carried = new double[fleet.loadDimensions()];
                Arrays.setAll(
                        carried,
                        d -> toStops.stream()
                                .mapToDouble(to -> fleet.stops().get(to.stop()).load(d))
                                .sum());
                walks.add(new OnFoot(
                        first,
                        at,
                        carried,
                        toStops.stream().mapToDouble(Leg::distance).sum() + leg.distance()));
            }
            first = at + 1;
        }
        return walks;
    }

    static Figures figures(FleetModel fleet, List<RouteEvaluator> routes) {
        Figures figures = Figures.NONE;
        if (fleet.features().contains(Feature.AIDES))
            figures = figures.with(AIDES, sum(routes, route -> route.type.hasAide() ? 1 : 0))
                    .with(LOOPS, sum(routes, route -> (double)
                            route.legs.stream().filter(Leg::rejoinsAide).count()));
        if (fleet.features().contains(Feature.WALKS))
            figures = figures.with(Metric.WALKING, sum(routes, route -> route.sum(Leg::isOnFoot, Leg::driving)))
                    .with(WALKING_DISTANCE, sum(routes, route -> route.sum(Leg::isOnFoot, Leg::distance)))
                    .with(WALKS, sum(routes, route -> walks(fleet, route).size()));
        return figures;
    }

    private static double sum(List<RouteEvaluator> routes, ToDoubleFunction<RouteEvaluator> figure) {
        return routes.stream().mapToDouble(figure).sum();
    }

    static void addTo(Data.Builder fields, FleetModel fleet, RouteEvaluator route) {
        List<TimedLeg> visits = route.times.visits;
        List<Data> loops = new ArrayList<>();
        TimedLeg anchor = visits.get(0);
        for (TimedLeg visit : visits) {
            if (visit.leg().role() == Visit.Role.AIDE_ALONE) anchor = visit;
            if (visit.leg().rejoinsAide())
                loops.add(Data.object()
                        .put("stop", visit.leg().id())
                        .put("dropOff", anchor.arrive())
                        .put("aideDone", anchor.leave())
                        .put("driverBack", visit.arrive())
                        .put("leave", visit.leave())
                        .build());
        }
        if (route.type.hasAide()) fields.put("loopTimes", loops);
        if (route.type.walk().isPresent())
            fields.put(
                    "walkTimes",
                    walks(fleet, route).stream()
                            .map(walk -> Data.object()
                                    .put(
                                            "from",
                                            visits.get(walk.lastLeg()).leg().id())
                                    .put(
                                            "setOut",
                                            visits.get(walk.firstLeg() - 1).leave())
                                    .put("back", visits.get(walk.lastLeg()).leave())
                                    .put("carry", Data.numbers(walk.carried()))
                                    .put("walkingDistance", walk.distance())
                                    .build())
                            .toList());
    }
}
