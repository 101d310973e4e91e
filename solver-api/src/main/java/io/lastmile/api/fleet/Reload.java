package io.lastmile.api.fleet;

import io.lastmile.api.data.Field;
import io.lastmile.api.internal.Ids;
import java.util.List;

/** Where and how often a vehicle may start another trip. */
public final class Reload {
    private final List<Integer> places;
    private final double service;
    private final int max;

    Reload(Field field, Ids placeIds) {
        if (field.isPresent()) {
            field.allowing("places", "service", "max");
            if (field.get("places").items().isEmpty())
                throw field.get("places").error("empty. Name a place where the vehicle can reload.");
        }
        List<Integer> named = field.get("places").itemsOrNone().stream()
                .map(placeIds::find)
                .distinct()
                .toList();
        service = field.get("service").amount(0);
        max = named.isEmpty() ? 0 : field.get("max").count(0, Integer.MAX_VALUE);
        places = max == 0 ? List.of() : named;
    }

    /** Empty for a vehicle that does not reload. */
    public List<Integer> places() {
        return places;
    }

    public double service() {
        return service;
    }

    /** The most reloads on one route. */
    public int max() {
        return max;
    }
}
