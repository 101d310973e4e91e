package io.lastmile.api.build;

import io.lastmile.api.Place;
import io.lastmile.api.data.Data;

/** The details of a kind of vehicle. By default there are any number, without limits, that return to their start and cost 1 per unit of distance. */
public final class VehicleTypeBuilder {
    private final FleetBuilder fleet;
    private final Fields fields;

    VehicleTypeBuilder(FleetBuilder fleet, Fields fields) {
        this.fleet = fleet;
        this.fields = fields;
    }

    /** A name for route sheets, such as the driver's. */
    public VehicleTypeBuilder label(String text) {
        fields.put("label", Data.of(text));
        return this;
    }

    public VehicleTypeBuilder count(int count) {
        fields.number("count", count);
        return this;
    }

    public VehicleTypeBuilder end(Place place) {
        fields.put("end", fleet.reference(place));
        return this;
    }

    /** Ends its routes after their last stop. */
    public VehicleTypeBuilder openEnd() {
        fields.put("end", Data.NULL);
        return this;
    }

    /** One limit per load dimension; each may be infinite. */
    public VehicleTypeBuilder capacity(double... amounts) {
        fields.limits("capacity", amounts);
        return this;
    }

    /** The end may be infinite. */
    public VehicleTypeBuilder shift(double leave, double beBack) {
        fields.limits("shift", leave, beBack);
        return this;
    }

    public VehicleTypeBuilder maxStops(int count) {
        fields.number("maxStops", count);
        return this;
    }

    /** The cost of using one; it may be negative. */
    public VehicleTypeBuilder fixedCost(double value) {
        fields.number("fixedCost", value);
        return this;
    }

    public VehicleTypeBuilder perDistance(double value) {
        fields.number("perDistance", value);
        return this;
    }

    /** Paid from leaving to the end. */
    public VehicleTypeBuilder perHour(double value) {
        fields.number("perHour", value);
        return this;
    }

    /** Leaves the direct distance from start to end unpaid. */
    public VehicleTypeBuilder payDetourOnly() {
        fields.put("payDetourOnly", Data.of(true));
        return this;
    }
}
