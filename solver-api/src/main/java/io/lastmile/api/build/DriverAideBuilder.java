package io.lastmile.api.build;

import io.lastmile.api.Place;
import io.lastmile.api.data.Data;
import io.lastmile.api.tour.DriverAide;
import java.util.List;
import java.util.function.Consumer;

/** Builds a {@link DriverAide} problem. */
public final class DriverAideBuilder extends InstanceBuilder<DriverAideBuilder> {
    public DriverAideBuilder() {
        super(DriverAide.FAMILY, "stops");
    }

    @Override
    DriverAideBuilder self() {
        return this;
    }

    /** What the aide may do. */
    public enum Aide {
        /** Either of the aide's roles, stop by stop: beside the driver, or alone while the driver goes on. */
        HYBRID,
        /** Only work beside the driver. */
        JUMPER,
        NONE
    }

    public DriverAideBuilder depot(Place place) {
        fields.put("depot", reference(place));
        return this;
    }

    /** Adds a stop that has its place's id. */
    public DriverAideBuilder stop(Place place, Consumer<Stop> details) {
        stop(place.id(), place, details);
        return this;
    }

    /** Adds a stop. Several may share a place. */
    public DriverAideBuilder stop(String id, Place place, Consumer<Stop> details) {
        details.accept(new Stop(this, item("stops", id).put("at", reference(place))));
        return this;
    }

    public DriverAideBuilder aide(Aide choice) {
        fields.choice("aide", choice);
        return this;
    }

    /** Minimises the cost at these rates, in place of the duration. */
    public DriverAideBuilder minimiseCost(
            double truckPerHour, double driverPerHour, double aidePerHour, double perDistance) {
        fields.put("objective", Data.of("cost"))
                .entry("rates", "truckPerHour", truckPerHour)
                .entry("rates", "driverPerHour", driverPerHour)
                .entry("rates", "aidePerHour", aidePerHour)
                .entry("rates", "perDistance", perDistance);
        return this;
    }

    /** All stops in the order that a driver alone took, to measure savings by. */
    public DriverAideBuilder driven(List<String> stops) {
        fields.put("driven", Data.texts(stops));
        return this;
    }

    /** Throws an {@link io.lastmile.api.data.InputException} that names the field where the instance is not valid. */
    public DriverAide build() {
        return DriverAide.read(root());
    }

    /** The details of a stop. All are 0 by default. */
    public static final class Stop {
        private final DriverAideBuilder instance;
        private final Fields fields;

        private Stop(DriverAideBuilder instance, Fields fields) {
            this.instance = instance;
            this.fields = fields;
        }

        /** The time for the driver alone. */
        public Stop service(double time) {
            fields.number("service", time);
            return this;
        }

        /** The share of it that is saved when both work the stop. */
        public Stop jumperSaving(double share) {
            fields.number("jumperSaving", share);
            return this;
        }

        /** The share that is added when the aide works it alone. */
        public Stop helperFactor(double share) {
            fields.number("helperFactor", share);
            return this;
        }

        /** Where a row of addresses finishes. */
        public Stop endAt(Place place) {
            fields.put("endAt", instance.reference(place));
            return this;
        }
    }
}
