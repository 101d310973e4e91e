package io.lastmile.api.families;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Field;
import io.lastmile.api.spi.Family;
import io.lastmile.api.tour.DriverAide;

/** Provides {@link DriverAide}. */
public final class DriverAideFamily implements Family {
    @Override
    public String id() {
        return DriverAide.FAMILY;
    }

    @Override
    public Problem read(Field instance) {
        return DriverAide.read(instance);
    }
}
