package io.lastmile.api.build;

import io.lastmile.api.Place;

/** How a fleet's driver may walk. By default there are no limits, and walking costs only its time. */
public final class WalkBuilder {
    private final FleetBuilder fleet;
    private final Fields fields;

    WalkBuilder(FleetBuilder fleet, Fields fields) {
        this.fleet = fleet;
        this.fields = fields;
    }

    /** One limit per load dimension; each may be infinite. */
    public WalkBuilder carry(double... amounts) {
        fields.limits("carry", amounts);
        return this;
    }

    /** For one walk, without service or waiting. */
    public WalkBuilder maxWalkTime(double time) {
        fields.limit("maxWalkTime", time);
        return this;
    }

    /** For all walks of a route together. */
    public WalkBuilder maxWalkDistance(double distance) {
        fields.limit("maxWalkDistance", distance);
        return this;
    }

    public WalkBuilder perDistance(double value) {
        fields.number("perDistance", value);
        return this;
    }

    /** Adds a place other than a stop where the van may stand, and the time that parking there takes. */
    public WalkBuilder parking(Place place, double setup) {
        fields.entry("parking", fleet.reference(place).text(), setup);
        return this;
    }
}
