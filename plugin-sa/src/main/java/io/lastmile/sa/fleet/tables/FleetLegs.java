package io.lastmile.sa.fleet.tables;

import io.lastmile.api.Feature;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.sa.engine.LegTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A vehicle type's tables between sites. Types whose rates are in the same proportion share them. */
public final class FleetLegs {
    /** Multiplied by {@link Vehicle#scale}, this is all that a leg costs, with the pay for its time. */
    public final LegTable cost;

    /** A missing leg takes no time, and under traffic each leg takes its least. Where times do not matter, the costs stand in for them. */
    public final LegTable time;

    /** Where no distance is limited, the costs stand in for them. */
    public final LegTable distance;

    /** The same with their indices swapped, so that the legs into a site lie side by side too. */
    public LegTable costInto;

    public LegTable timeInto;

    /** The highest cost of a leg that exists. */
    final double dearest;

    /** What the tables follow from. */
    private record Key(String profile, double speedFactor, double perDistance, double perTime) {
        boolean hasRoadsOf(Key other) {
            return profile.equals(other.profile) && speedFactor == other.speedFactor;
        }
    }

    /** By type. */
    static FleetLegs[] of(Sites sites, boolean timed) {
        List<VehicleType> types = sites.fleet.vehicleTypes();
        List<Key> keys = new ArrayList<>();
        for (VehicleType type : types) {
            double scale = scale(sites.fleet, type);
            keys.add(new Key(
                    type.profile(),
                    type.speedFactor(),
                    type.perDistance() / scale,
                    (type.perTime() + type.perDrivingTime()) / scale));
        }
        int tables = types.size() == 1 ? 1 : Math.max(1, Set.copyOf(keys).size() / 2);
        FleetLegs[] legs = new FleetLegs[types.size()];
        for (int type = 0; type < legs.length; type++) {
            int like = keys.indexOf(keys.get(type));
            int road = 0;
            while (!keys.get(road).hasRoadsOf(keys.get(type))) road++;
            legs[type] = like < type
                    ? legs[like]
                    : new FleetLegs(sites, types.get(type), keys.get(type), timed, tables, legs[road]);
        }
        return legs;
    }

    static double scale(Fleet fleet, VehicleType type) {
        return type.perDistance() == 0 || fleet.features().contains(Feature.LEG_COSTS) ? 1 : type.perDistance();
    }

    /** @param road the tables of an earlier type with the same times and distances */
    private FleetLegs(Sites sites, VehicleType type, Key key, boolean timed, int tables, @Nullable FleetLegs road) {
        int[] place = sites.place;
        int size = place.length;
        boolean fromCoordinates =
                type.travel().isComplete() && type.travel().traffic().isEmpty();
        boolean tolls = sites.fleet.features().contains(Feature.LEG_COSTS);
        cost = new LegTable(size, tables, fromCoordinates, (a, b) -> {
            // Every trip has a stop, so no vehicle drives from the end of one trip to that of another.
            if (!sites.isStanding(a) && !sites.isStanding(b)) return 0;
            double length = type.distance(place[a], place[b]);
            if (length == Double.POSITIVE_INFINITY) return length;
            return key.perDistance * length
                    + (key.perTime == 0 ? 0 : key.perTime * type.leastTime(place[a], place[b]))
                    + (tolls ? type.toll(place[a], place[b]) : 0);
        });
        dearest = cost.largestFinite(fromCoordinates);
        boolean limited = false;
        for (VehicleType any : sites.fleet.vehicleTypes()) limited |= Double.isFinite(any.maxDistance());
        time = !timed ? cost : road != null ? road.time : driven(sites, tables, fromCoordinates, type::leastTime);
        distance =
                !limited ? cost : road != null ? road.distance : driven(sites, tables, fromCoordinates, type::distance);
        costInto = cost;
        timeInto = time;
    }

    private LegTable driven(Sites sites, int tables, boolean symmetric, LegTable.Source byPlaces) {
        return new LegTable(sites.place.length, tables, symmetric, (from, to) -> {
                    double amount = byPlaces.of(sites.place[from], sites.place[to]);
                    return amount < Double.POSITIVE_INFINITY && (sites.isStanding(from) || sites.isStanding(to))
                            ? amount
                            : 0;
                })
                .orEqual(cost);
    }

    /** Ends the set-up, with the entry that stands for a missing leg. */
    void fillGaps(double gap) {
        cost.fillGaps(gap);
        costInto = cost.transposed();
        timeInto = time.transposed();
    }
}
