package io.lastmile.api.families;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Field;
import io.lastmile.api.spi.Family;
import io.lastmile.api.tour.ParkAndWalk;

/** Provides {@link ParkAndWalk}. */
public final class ParkAndWalkFamily implements Family {
    @Override
    public String id() {
        return ParkAndWalk.FAMILY;
    }

    @Override
    public Problem read(Field instance) {
        return ParkAndWalk.read(instance);
    }
}
