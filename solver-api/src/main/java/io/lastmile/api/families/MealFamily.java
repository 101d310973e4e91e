package io.lastmile.api.families;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Field;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.spi.Family;

/** Provides {@link Meal}. */
public final class MealFamily implements Family {
    @Override
    public String id() {
        return Meal.FAMILY;
    }

    @Override
    public Problem read(Field instance) {
        return Meal.read(instance);
    }
}
