package io.lastmile.api.families;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.spi.Family;

/** Provides {@link Fleet}. */
public final class FleetFamily implements Family {
    @Override
    public String id() {
        return Fleet.FAMILY;
    }

    @Override
    public Problem read(Field instance) {
        return Fleet.read(instance);
    }
}
