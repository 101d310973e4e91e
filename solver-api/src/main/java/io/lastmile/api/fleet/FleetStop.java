package io.lastmile.api.fleet;

import io.lastmile.api.Window;
import io.lastmile.api.data.Field;
import io.lastmile.api.internal.Ids;
import io.lastmile.api.internal.Interval;
import io.lastmile.api.internal.Loads;
import io.lastmile.api.internal.Places;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A stop of a {@link Fleet}. Vehicle types are given by their index. */
public final class FleetStop {
    private final String id;
    private final int place;
    final double[] load;
    private final double service;
    private final Map<Integer, Double> serviceBy = new HashMap<>();
    private final Interval window;
    private final @Nullable Set<Integer> allowed;
    private final double skipCost;

    FleetStop(Field stop, Places places, Ids types, Loads loads, double defaultSkipCost) {
        stop.allowing("id", "at", "load", "service", "serviceBy", "window", "allowed", "skipCost");
        id = stop.get("id").text();
        place = places.of(stop);
        load = loads.load(stop.get("load"));
        service = stop.get("service").amount(0);
        Field byType = stop.get("serviceBy");
        for (String type : byType.names()) {
            serviceBy.put(types.find(type, byType.get(type)), byType.get(type).amount(service));
        }
        window = Interval.read(stop.get("window"), Double.NEGATIVE_INFINITY);
        allowed = stop.get("allowed").isPresent()
                ? stop.get("allowed").items().stream().map(types::find).collect(Collectors.toSet())
                : null;
        skipCost = stop.get("skipCost").amount(defaultSkipCost);
    }

    public String id() {
        return id;
    }

    public int place() {
        return place;
    }

    public double load(int dimension) {
        return load.length == 0 ? 0 : load[dimension];
    }

    public double service(int type) {
        return serviceBy.isEmpty() ? service : serviceBy.getOrDefault(type, service);
    }

    /** When its service may start; empty where at any time. */
    public List<Window> windows() {
        return Double.isFinite(earliest()) || Double.isFinite(latest())
                ? List.of(Window.of(earliest(), latest()))
                : List.of();
    }

    /** The earliest start of service; negative infinity without a window. */
    public double earliest() {
        return window.from();
    }

    /** The latest start of service; positive infinity without a window. */
    public double latest() {
        return window.to();
    }

    public boolean allows(int type) {
        return allowed == null || allowed.contains(type);
    }

    /** Infinite where the stop must be served. */
    public double skipCost() {
        return skipCost;
    }
}
