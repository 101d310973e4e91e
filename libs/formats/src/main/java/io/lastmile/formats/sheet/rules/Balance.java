package io.lastmile.formats.sheet.rules;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The prices that even routes out. A price on the square of the duration also pays for cutting routes into shorter ones:
 * one more route among those of T hours saves up to that price times T squared. So each route is charged for that.
 *
 * @param perRoute on top of a vehicle's fixed cost
 */
public record Balance(double perHourSquared, double perRoute) {
    /** Routes may well be longer than the estimate. */
    private static final double MARGIN = 1.5;

    /** A tour's legs against those to each stop's nearest neighbour, for stops at random in the plane. */
    private static final double TOUR_OVER_NEAREST = 1.4;

    /** At a strength of 1, the square of a usual route's duration costs as much as that time on the road. */
    public static Balance of(Prices prices, double strength) {
        double hours = usualRoute(prices) / prices.fleet.timeUnitsPerHour();
        if (!(hours > 0 && Double.isFinite(hours))) hours = Prices.USUAL_DAY_HOURS;
        double perHourSquared = strength * prices.hourOnTheRoad() / hours;
        return new Balance(Prices.rounded(perHourSquared), Prices.rounded(MARGIN * perHourSquared * hours * hours));
    }

    /** An estimate of a route's duration, where the type that has the most vehicles does all the work with few of them. */
    private static double usualRoute(Prices prices) {
        Fleet fleet = prices.fleet;
        if (fleet.vehicleTypes().isEmpty()) return Double.NaN;
        VehicleType type = fleet.vehicleTypes().stream()
                .max(Comparator.comparingInt(VehicleType::count))
                .orElseThrow();
        int index = fleet.typeIndex(type.id());
        List<FleetStop> sample = prices.sample();
        double work = fleet.stops().size()
                * mean(
                        sample,
                        stop -> stop.service(index)
                                + stop.setup(index)
                                + TOUR_OVER_NEAREST * nearest(fleet, type, stop));
        double outAndBack =
                type.start() == VehicleType.OPEN ? 0 : 2 * mean(sample, stop -> type.time(type.start(), stop.place()));
        double longest = Math.min(type.maxDuration(), type.shiftEnd() - type.shiftStart());
        double routes = Math.max(routesByLoad(fleet, type), Math.ceil(work / longest));
        return Math.min(longest, Math.max(work / routes + outAndBack, spanOfWindows(fleet, type)));
    }

    private static double mean(List<FleetStop> stops, ToDoubleFunction<FleetStop> figure) {
        return stops.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    private static double nearest(Fleet fleet, VehicleType type, FleetStop stop) {
        return fleet.stops().stream()
                .filter(other -> !other.id().equals(stop.id()))
                .mapToDouble(other -> type.time(stop.place(), other.place()))
                .min()
                .orElse(0);
    }

    private static double routesByLoad(Fleet fleet, VehicleType type) {
        double routes = Math.max(1, (double) fleet.stops().size() / Math.max(1, type.maxStops()));
        for (int dimension = 0;
                dimension < fleet.loadDimensions() && type.reload().max() == 0;
                dimension++) {
            double load = 0;
            for (FleetStop stop : fleet.stops()) load += stop.load(dimension);
            if (type.capacity(dimension) > 0) routes = Math.max(routes, load / type.capacity(dimension));
        }
        return Math.ceil(routes);
    }

    /** A route with little work still lasts until its last window opens. */
    private static double spanOfWindows(Fleet fleet, VehicleType type) {
        double firstClose =
                fleet.stops().stream().mapToDouble(FleetStop::latest).min().orElse(0);
        double lastOpening =
                fleet.stops().stream().mapToDouble(FleetStop::earliest).max().orElse(0);
        return Math.max(0, lastOpening - Math.max(type.shiftStart(), Math.min(type.latestStart(), firstClose)));
    }
}
