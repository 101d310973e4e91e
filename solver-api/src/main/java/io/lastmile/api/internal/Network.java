package io.lastmile.api.internal;

import io.lastmile.api.Traffic;
import io.lastmile.api.Travel;
import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.spi.Outliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@code travel} field: times and distances from coordinates, worked out on demand, or from matrices. */
public final class Network implements Travel {
    private final Places places;
    private final Rounding rounding;
    private final boolean manhattan;
    private final double detour;
    private final double speed;
    private final double unitsPerHour;
    private final double @Nullable [][] times;
    private final double @Nullable [][] distances;
    private final double @Nullable [][] costs;
    private final double speedFactor;
    private final Optional<Traffic> traffic;

    Network(Field travel, String name, Places places, UnitOfTime unit, boolean isOfFleet) {
        if (travel.isPresent())
            travel.allowing("speed", "metric", "detour", "rounding", "time", "distance", "cost", "traffic");
        if (!isOfFleet) refuseFleetFields(travel);
        speedFactor = 1;
        this.places = places;
        unitsPerHour = unit.perHour();
        rounding = Rounding.read(travel.get("rounding"));
        manhattan = travel.get("metric").choice("euclidean", "manhattan").equals("manhattan");
        detour = travel.get("detour").positive(1);
        speed = travel.get("speed").positive(Double.NaN);
        int size = places.ids().size();
        times = travel.get("time").isPresent() ? matrix(travel.get("time"), size) : null;
        distances = travel.get("distance").isPresent() ? matrix(travel.get("distance"), size) : times;
        costs = travel.get("cost").isPresent() ? matrix(travel.get("cost"), size) : null;
        traffic = Optional.of(travel.get("traffic")).filter(Field::isPresent).map(field -> Traffic.read(field, size));
        if (distances == null) places.requireCoordinates(name);
        if (times != null && travel.get("speed").isPresent()) {
            throw travel.get("speed").error("has no effect beside a time matrix. Remove one of them.");
        }
        for (String field : List.of("metric", "detour")) {
            if (distances != null && travel.get(field).isPresent())
                throw travel.get(field).error("applies to coordinates, not to a matrix. Remove one of them.");
        }
    }

    /** For any network but one that a fleet drives on. */
    public static void refuseFleetFields(Field travel) {
        if (travel.get("cost").isPresent())
            throw travel.get("cost").error("only the legs that a fleet drives can have a cost. Remove it.");
        if (travel.get("traffic").isPresent())
            throw travel.get("traffic").error("only the legs that a fleet drives can have traffic. Remove it.");
    }

    private Network(Network other, double speedFactor) {
        traffic = other.traffic;
        places = other.places;
        rounding = other.rounding;
        manhattan = other.manhattan;
        detour = other.detour;
        speed = other.speed;
        unitsPerHour = other.unitsPerHour;
        times = other.times;
        distances = other.distances;
        costs = other.costs;
        this.speedFactor = speedFactor;
    }

    /** The same legs, with their rounded times divided by a factor. */
    public Network faster(double factor) {
        return factor == 1 ? this : new Network(this, factor);
    }

    /** A square matrix in the order of the places; null is a missing leg. */
    public static double[][] matrix(Field field, int size) {
        List<Field> rows = field.items();
        if (rows.size() != size) {
            throw field.error(rows.size() + " rows for " + size + " places. Give one row per place, in their order.");
        }
        double[][] matrix = new double[size][];
        for (int from = 0; from < size; from++) {
            Field row = rows.get(from);
            if (row.items().size() != size) {
                throw row.error(row.items().size() + " entries for " + size + " places. Give one per place.");
            }
            List<Data> cells = row.data().items();
            matrix[from] = new double[size];
            for (int to = 0; to < size; to++) {
                double value = cells.get(to).number();
                if (from == to) continue;
                // Only doubtful cells take the slow way, which builds the path for an error.
                matrix[from][to] =
                        value >= 0 && value < 1e15 ? value : row.items().get(to).amount(Double.POSITIVE_INFINITY);
            }
        }
        return matrix;
    }

    @Override
    public double time(int from, int to) {
        if (isMissing(from, to)) return Double.POSITIVE_INFINITY;
        if (times != null) return rounding.apply(times[from][to]) / speedFactor;
        double distance = unrounded(from, to);
        return rounding.apply(Double.isNaN(speed) ? distance : distance / speed * unitsPerHour) / speedFactor;
    }

    @Override
    public double cost(int from, int to) {
        return costs == null ? 0 : costs[from][to];
    }

    @Override
    public Optional<Traffic> traffic() {
        return traffic;
    }

    public boolean hasCosts() {
        return costs != null;
    }

    boolean isFromCoordinates() {
        return distances == null;
    }

    @Override
    public double distance(int from, int to) {
        return isMissing(from, to) ? Double.POSITIVE_INFINITY : rounding.apply(unrounded(from, to));
    }

    private boolean isMissing(int from, int to) {
        return (times != null && times[from][to] == Double.POSITIVE_INFINITY)
                || (distances != null && distances[from][to] == Double.POSITIVE_INFINITY)
                || cost(from, to) == Double.POSITIVE_INFINITY;
    }

    private double unrounded(int from, int to) {
        if (distances != null) return distances[from][to];
        return (manhattan ? places.manhattanDistance(from, to) : places.distance(from, to)) * detour;
    }

    @Override
    public boolean isComplete() {
        return distances == null && costs == null;
    }

    /** The least distance, or time, that seems to stand for "no way"; infinite where none does. */
    double leastStandIn(boolean ofTime) {
        double[][] matrix = ofTime ? times : distances;
        if (matrix == null) return Double.POSITIVE_INFINITY;
        return Outliers.leastStandIn(Arrays.stream(matrix)
                .flatMapToDouble(Arrays::stream)
                .filter(leg -> leg >= 1)
                .toArray());
    }

    public String rounding() {
        return rounding.name;
    }

    public List<String> warnings(String name) {
        int size = places.ids().size();
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                if (time(from, to) > 0) return List.of();
            }
        }
        return size < 2 ? List.of() : List.of("Every " + name + " time is 0. Check the coordinates or the matrix.");
    }
}
