package io.lastmile.api.build;

import io.lastmile.api.Place;
import io.lastmile.api.data.Data;
import io.lastmile.api.meal.Meal;
import java.util.function.Consumer;

/** Builds a day of {@link Meal} orders. */
public final class MealBuilder extends InstanceBuilder<MealBuilder> {
    public MealBuilder() {
        super(Meal.FAMILY, "orders", "couriers");
    }

    @Override
    MealBuilder self() {
        return this;
    }

    public MealBuilder order(String id, Place restaurant, Place door, double placed, double ready) {
        item("orders", id)
                .put("restaurant", reference(restaurant))
                .put("at", reference(door))
                .number("placed", placed)
                .number("ready", ready);
        return this;
    }

    public MealBuilder courier(String id, Place start, Consumer<Courier> details) {
        details.accept(new Courier(item("couriers", id).put("at", reference(start))));
        return this;
    }

    public MealBuilder objective(Meal.Objective choice) {
        fields.choice("objective", choice);
        return this;
    }

    public MealBuilder pickupService(double time) {
        fields.number("pickupService", time);
        return this;
    }

    public MealBuilder dropoffService(double time) {
        fields.number("dropoffService", time);
        return this;
    }

    public MealBuilder payPerOrder(double value) {
        fields.number("payPerOrder", value);
        return this;
    }

    /** The time from which overage counts. */
    public MealBuilder targetClickToDoor(double time) {
        fields.limit("targetClickToDoor", time);
        return this;
    }

    public MealBuilder maxClickToDoor(double time) {
        fields.limit("maxClickToDoor", time);
        return this;
    }

    /** A limit on the total pay. */
    public MealBuilder costCap(double value) {
        fields.limit("costCap", value);
        return this;
    }

    /** Sets that limit from the lowest pay of the same run. */
    public MealBuilder costCapFactor(double value) {
        fields.number("costCapFactor", value);
        return this;
    }

    /** The most orders on one trip; 1 by default. */
    public MealBuilder maxBundle(int count) {
        fields.number("maxBundle", count);
        return this;
    }

    /** Lets any order be fetched from any restaurant. */
    public MealBuilder anyRestaurant() {
        fields.put("anyRestaurant", Data.of(true));
        return this;
    }

    /** Lets orders be left out at this cost. */
    public MealBuilder skipCost(double value) {
        fields.number("skipCost", value);
        return this;
    }

    /** Throws an {@link io.lastmile.api.data.InputException} that names the field where the instance is not valid. */
    public Meal build() {
        return Meal.read(root());
    }

    /** The details of a courier. */
    public static final class Courier {
        private final Fields fields;

        private Courier(Fields fields) {
            this.fields = fields;
        }

        /** The end is the latest pickup, and may be infinite. */
        public Courier shift(double on, double off) {
            fields.limits("shift", on, off);
            return this;
        }

        public Courier guaranteedPerHour(double value) {
            fields.number("guaranteedPerHour", value);
            return this;
        }
    }
}
