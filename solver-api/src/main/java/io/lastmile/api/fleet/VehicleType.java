package io.lastmile.api.fleet;

import io.lastmile.api.data.Field;
import io.lastmile.api.internal.CommonFields;
import io.lastmile.api.internal.Ids;
import io.lastmile.api.internal.Interval;
import io.lastmile.api.internal.Loads;

/** A kind of vehicle and crew. Limits that are not set are infinite, or {@link Integer#MAX_VALUE}. */
public final class VehicleType {
    /** The {@link #end} of a route that ends at its last stop. */
    public static final int OPEN = -1;

    private final String id;
    private final int count;
    private final int start;
    private final int end;
    private final double[] capacity;
    private final Interval shift;
    private final int maxStops;
    final String label;
    final double fixedCost;
    private final double baseCost;
    private final double perDistance;
    private final double perTime;

    VehicleType(Field type, CommonFields common, Loads loads) {
        type.allowing(
                "id",
                "label",
                "count",
                "start",
                "end",
                "capacity",
                "shift",
                "maxStops",
                "fixedCost",
                "perDistance",
                "perHour",
                "payDetourOnly");
        Ids places = common.places().ids();
        id = type.get("id").text();
        label = type.get("label").text("");
        count = type.get("count").count(0, Integer.MAX_VALUE);
        start = places.find(type.get("start"));
        end = type.get("end").isExplicitNull()
                ? OPEN
                : type.get("end").isPresent() ? places.find(type.get("end")) : start;
        capacity = loads.capacity(type.get("capacity"));
        shift = Interval.read(type.get("shift"), 0);
        maxStops = type.get("maxStops").count(0, Integer.MAX_VALUE);
        perDistance = type.get("perDistance").amount(1);
        perTime = type.get("perHour").amount(0) / common.unitsPerHour();
        double direct = type.get("payDetourOnly").flag(false) && end != OPEN
                ? common.travel().distance(start, end)
                : 0;
        if (direct == Double.POSITIVE_INFINITY) {
            throw type.get("payDetourOnly")
                    .error("there is no way from start to end to measure a detour by. Fill in that leg.");
        }
        fixedCost = type.get("fixedCost").isPresent() ? type.get("fixedCost").number() : 0;
        baseCost = fixedCost - perDistance * direct;
    }

    public String id() {
        return id;
    }

    public int count() {
        return count;
    }

    /** The place where its routes start. */
    public int start() {
        return start;
    }

    /** The place where its routes end, or {@link #OPEN}. */
    public int end() {
        return end;
    }

    public double capacity(int dimension) {
        return capacity.length == 0 ? Double.POSITIVE_INFINITY : capacity[dimension];
    }

    public double shiftStart() {
        return shift.from();
    }

    public double shiftEnd() {
        return shift.to();
    }

    public int maxStops() {
        return maxStops;
    }

    /** The fixed cost, less the cost of the direct distance where only the detour is paid. */
    public double baseCost() {
        return baseCost;
    }

    public double perDistance() {
        return perDistance;
    }

    /** The cost per time unit of the instance, from leaving to the end. */
    public double perTime() {
        return perTime;
    }
}
