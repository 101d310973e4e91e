package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Field;
import io.lastmile.api.internal.Ids;
import io.lastmile.api.internal.Loads;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** How a vehicle's driver may walk. Limits that are not set are infinite. */
public final class Walk {
    private final double[] carry;
    private final double maxTime;
    private final double maxDistance;
    private final double perDistance;
    private final Map<Integer, Double> parking = new LinkedHashMap<>();

    Walk(Field field, Ids places, Loads loads) {
        field.allowing("carry", "maxWalkTime", "maxWalkDistance", "perDistance", "parking");
        carry = loads.capacity(field.get("carry"));
        maxTime = field.get("maxWalkTime").limit();
        maxDistance = field.get("maxWalkDistance").limit();
        perDistance = field.get("perDistance").amount(0);
        for (String place : field.get("parking").names()) {
            Field setup = field.get("parking").get(place);
            parking.put(places.find(place, setup), setup.amount(0));
        }
    }

    /** The most in hand at any moment of a walk. */
    public double carry(int dimension) {
        return carry.length == 0 ? Double.POSITIVE_INFINITY : carry[dimension];
    }

    /** For one walk, without service or waiting. */
    public double maxTime() {
        return maxTime;
    }

    /** For all walks of a route together. */
    public double maxDistance() {
        return maxDistance;
    }

    public double perDistance() {
        return perDistance;
    }

    /** The places other than stops where the van may stand, each with its setup time. */
    public Map<Integer, Double> parking() {
        return Collections.unmodifiableMap(parking);
    }

    /** Whether the stop's load and its pickup each fit {@link #carry}. */
    public boolean canCarry(FleetStop stop) {
        for (int d = 0; d < carry.length; d++) {
            if (Math.max(stop.load(d), stop.pickup(d)) > carry[d] + Problem.TOLERANCE) return false;
        }
        return true;
    }
}
