package io.lastmile.api.build;

import io.lastmile.api.Place;
import io.lastmile.api.tour.ParkAndWalk;
import java.util.function.Consumer;

/** Builds a {@link ParkAndWalk} problem. */
public final class ParkAndWalkBuilder extends InstanceBuilder<ParkAndWalkBuilder> {
    public ParkAndWalkBuilder() {
        super(ParkAndWalk.FAMILY, "stops");
    }

    @Override
    ParkAndWalkBuilder self() {
        return this;
    }

    public ParkAndWalkBuilder depot(Place place) {
        fields.put("depot", reference(place));
        return this;
    }

    /** Adds a stop that has its place's id. */
    public ParkAndWalkBuilder stop(Place place, Consumer<Stop> details) {
        stop(place.id(), place, details);
        return this;
    }

    /** Adds a stop. Several may share a place. */
    public ParkAndWalkBuilder stop(String id, Place place, Consumer<Stop> details) {
        details.accept(new Stop(item("stops", id).put("at", reference(place))));
        return this;
    }

    /** How the driver gets about on foot. */
    public ParkAndWalkBuilder walking(Consumer<TravelBuilder> details) {
        fields.put("walking", TravelBuilder.of(details));
        return this;
    }

    /** The limits on a walk's stops and its parking stop together. */
    public ParkAndWalkBuilder carry(double... amounts) {
        fields.limits("carry", amounts);
        return this;
    }

    public ParkAndWalkBuilder maxWalkTime(double time) {
        fields.limit("maxWalkTime", time);
        return this;
    }

    /** For each stop of the tour. */
    public ParkAndWalkBuilder parkingTime(double time) {
        fields.number("parkingTime", time);
        return this;
    }

    /** The weight of driving and parking against walking; 0.5 by default. */
    public ParkAndWalkBuilder driveWeight(double share) {
        fields.number("driveWeight", share);
        return this;
    }

    /** Throws an {@link io.lastmile.api.data.InputException} that names the field where the instance is not valid. */
    public ParkAndWalk build() {
        return ParkAndWalk.read(root());
    }

    /** The details of a stop. */
    public static final class Stop {
        private final Fields fields;

        private Stop(Fields fields) {
            this.fields = fields;
        }

        /** One number per dimension. */
        public Stop load(double... amounts) {
            fields.numbers("load", amounts);
            return this;
        }

        /** It moves the clock, and is not part of the objective. */
        public Stop service(double time) {
            fields.number("service", time);
            return this;
        }
    }
}
