package io.lastmile.formats.vroom;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.formats.text.Limits;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A request's places. Tasks at one index or position share a place, and so their setup. Where a matrix has a way from
 * an index to itself, each task there gets a place of its own, and that way lies between them.
 */
final class Locations {
    private record Location(String id, String label, Field position, Field index) {
        boolean isOnGlobe() {
            return position.isPresent() && Math.abs(coordinate(0)) <= 180 && Math.abs(coordinate(1)) <= 90;
        }

        double coordinate(int axis) {
            return position.items().get(axis).number();
        }
    }

    private final Matrices matrices;
    private final boolean isByIndex;
    private final Map<String, Location> all = new LinkedHashMap<>();

    /** How many tasks and starts are at each index that has a way to itself. */
    private final Map<Integer, Integer> atLoops = new HashMap<>();

    Locations(List<VehicleGroup> groups, List<Task> tasks, Matrices matrices, Warnings warnings) {
        this.matrices = matrices;
        isByIndex = !matrices.profiles().isEmpty();
        for (VehicleGroup group : groups) {
            for (String name : List.of("start", "end")) add(of(group.first(), name), group.first(), name, warnings);
        }
        for (Task task : tasks) add(of(task), task.fields(), "location", warnings);
        for (Task task : tasks) {
            Field index = task.fields().get("location_index");
            if (isByIndex && atLoops.getOrDefault(index.count(0, 0), 0) > 1 && task.longest("setup") > 0)
                throw index.error("a setup is not supported at a shared location that is not 0 from itself."
                        + " Make the matrix's diagonal 0.");
        }
    }

    /** The id of the place in the fields {@code name} and {@code name_index}; null where both are missing. */
    Data of(Field item, String name) {
        Field position = item.get(name);
        Field index = item.get(name + "_index");
        if (!position.isPresent() && !index.isPresent()) return Data.NULL;
        if (position.isPresent() && position.items().size() < 2) throw position.error("give [lon, lat].");
        if (isByIndex) {
            if (!index.isPresent()) throw index.error("missing. With matrices, give the index of its row.");
            return Data.of("location " + index.count(0, 0));
        }
        if (!position.isPresent()) throw position.error("missing. Without matrices, give [lon, lat].");
        return Data.of(lonLat(position).toString());
    }

    Data of(Task task) {
        Data shared = of(task.fields(), "location");
        if (shared.isNull())
            throw task.fields().error("it has no location. Give location, or location_index with matrices.");
        return hasLoop(task.fields().get("location_index")) ? Data.of(shared.text() + " of " + task.stopId()) : shared;
    }

    private boolean hasLoop(Field index) {
        return isByIndex && matrices.hasLoop(index.count(0, 0));
    }

    private static Data lonLat(Field position) {
        return Data.numbers(
                position.items().get(0).number(-180, 180),
                position.items().get(1).number(-90, 90));
    }

    private void add(Data id, Field item, String name, Warnings warnings) {
        if (id.isNull()) return;
        Field index = item.get(name + "_index");
        if (index.isPresent() && !isByIndex) warnings.add(index, "an index has no effect without matrices.");
        if (hasLoop(index) && !name.equals("end")) {
            atLoops.merge(index.count(0, 0), 1, Integer::sum);
            warnings.add(index, "this location is not 0 from itself. That counts only between two steps there.");
        }
        String label = name.equals("location") ? item.get("description").text("") : "";
        // A place that several tasks share is named after none of them.
        all.merge(
                id.text(),
                new Location(id.text(), label, item.get(name), index),
                (first, next) ->
                        new Location(first.id, "", (first.position.isPresent() ? first : next).position, first.index));
        if (all.size() > Limits.MATRIX_PLACES && isByIndex) throw index.error(Limits.MATRIX_TOO_LARGE);
    }

    /** Those of the matrices' rows, in the order of the places. */
    List<Field> indices() {
        return all.values().stream().map(Location::index).toList();
    }

    boolean areOnGlobe() {
        return all.values().stream().allMatch(Location::isOnGlobe);
    }

    /** Beside matrices, coordinates need not be on the globe: those of benchmarks lie in a plane. */
    List<Data> toPlaces() {
        boolean isPlane =
                all.values().stream().anyMatch(location -> location.position.isPresent() && !location.isOnGlobe());
        return all.values().stream()
                .map(location -> {
                    Data.Builder place = Data.object();
                    if (location.position.isPresent())
                        place.put(isPlane ? "x" : "lon", location.coordinate(0))
                                .put(isPlane ? "y" : "lat", location.coordinate(1));
                    return place.put("id", location.id)
                            .put("label", location.label)
                            .build();
                })
                .toList();
    }
}
