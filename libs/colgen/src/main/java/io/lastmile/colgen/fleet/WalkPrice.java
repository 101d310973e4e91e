package io.lastmile.colgen.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Walk;
import java.util.Comparator;

/**
 * The limit on the distance walked, relaxed with a Lagrangian multiplier. Each unit on foot costs the price, and each
 * route is refunded the price of the whole limit. Any price gives a true bound, and one near what a unit on foot saves
 * gives a good one.
 */
public record WalkPrice(double perDistance, double refund) {
    /** {@code share} is the part of the driving that walking the same way is taken to save. */
    public static WalkPrice of(Fleet fleet, VehicleType type, double share) {
        double limit = type.walk().map(Walk::maxDistance).orElse(Double.POSITIVE_INFINITY) + Problem.TOLERANCE;
        Travel walking = fleet.walking();
        double driven = 0;
        double walked = 0;
        for (int stop = 0; stop < fleet.stops().size() && Double.isFinite(limit); stop++) {
            int from = fleet.stops().get(stop).place();
            int to = fleet.stops().stream()
                    .map(FleetStop::place)
                    .filter(place ->
                            place != from && Double.isFinite(walking.time(from, place) + type.time(from, place)))
                    .min(Comparator.comparingDouble(place -> walking.distance(from, place)))
                    .orElse(from);
            driven += type.legCost(from, to);
            walked += walking.distance(from, to);
        }
        double price = walked > limit
                ? share * driven / walked - type.walk().orElseThrow().perDistance()
                : 0;
        return price > 0 && price * limit < 1e6 ? new WalkPrice(price, price * limit) : new WalkPrice(0, 0);
    }
}
