package io.lastmile.api.build;

import io.lastmile.api.Window;
import io.lastmile.api.data.Data;
import java.util.List;

/** The details of a fleet's stop. All are optional. */
public final class StopBuilder {
    private final Fields fields;

    StopBuilder(Fields fields) {
        this.fields = fields;
    }

    /** What is delivered, one number per dimension. */
    public StopBuilder load(double... amounts) {
        fields.numbers("load", amounts);
        return this;
    }

    /** The time that the work takes. */
    public StopBuilder service(double time) {
        fields.number("service", time);
        return this;
    }

    /** A service time for one vehicle type. */
    public StopBuilder serviceBy(String vehicleType, double time) {
        fields.entry("serviceBy", vehicleType, time);
        return this;
    }

    /** When the work may start. Either end may be infinite. */
    public StopBuilder window(double earliest, double latest) {
        fields.limits("window", earliest, latest);
        return this;
    }

    /** When the work may start, in order and apart. It starts in the first window that has not closed. */
    public StopBuilder windows(Window... windows) {
        fields.windows(windows);
        return this;
    }

    /** What is taken on here and carried to the next reload or the end, one number per dimension. */
    public StopBuilder pickup(double... amounts) {
        fields.numbers("pickup", amounts);
        return this;
    }

    /** The time before the service, such as parking, unless the vehicle was at this place already. */
    public StopBuilder setup(double time) {
        fields.number("setup", time);
        return this;
    }

    /** A setup time for one vehicle type. */
    public StopBuilder setupBy(String vehicleType, double time) {
        fields.entry("setupBy", vehicleType, time);
        return this;
    }

    /** The trip that serves it does not start before this. */
    public StopBuilder release(double time) {
        fields.number("release", time);
        return this;
    }

    /** The share of the service that is saved where an aide works along. */
    public StopBuilder jumperSaving(double share) {
        fields.number("jumperSaving", share);
        return this;
    }

    /** By what share the aide alone takes longer than the driver. */
    public StopBuilder helperFactor(double share) {
        fields.number("helperFactor", share);
        return this;
    }

    /** It must be reached on foot. */
    public StopBuilder walkOnly() {
        fields.put("walkOnly", Data.of(true));
        return this;
    }

    /** Lets the work start up to {@code max}, which may be infinite, after its last window has closed. */
    public StopBuilder late(double perHour, double max) {
        fields.late(perHour, max);
        return this;
    }

    /** Adds a cost where any other vehicle type serves it. */
    public StopBuilder prefer(double cost, String... vehicleTypes) {
        fields.entry("prefer", "types", Data.texts(List.of(vehicleTypes))).entry("prefer", "cost", cost);
        return this;
    }

    /** Along a route, ranks never fall. The default is 0, so -1 is first and 1 is last. */
    public StopBuilder rank(double value) {
        fields.number("rank", value);
        return this;
    }

    /** The only vehicle types that may serve it. */
    public StopBuilder allowed(String... vehicleTypes) {
        fields.put("allowed", Data.texts(List.of(vehicleTypes)));
        return this;
    }

    /** Lets it be left out at this cost. */
    public StopBuilder skipCost(double value) {
        fields.number("skipCost", value);
        return this;
    }
}
