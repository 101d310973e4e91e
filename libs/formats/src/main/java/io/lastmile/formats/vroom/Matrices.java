package io.lastmile.formats.vroom;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The matrices that a request gives, by profile. */
final class Matrices {
    static final String USUAL_PROFILE = "car";

    enum Kind {
        DURATIONS("durations"),
        DISTANCES("distances"),
        COSTS("costs");

        private final String field;

        Kind(String field) {
            this.field = field;
        }
    }

    private record Key(String profile, Kind kind) {}

    private final Map<Key, Field> used = new HashMap<>();
    private final Set<String> profiles = new TreeSet<>();

    Matrices(Field request, Set<String> profilesInUse, Warnings warnings) {
        Field all = request.get("matrices");
        Field old = request.get("matrix");
        if (old.isPresent() && all.isPresent()) {
            warnings.add(old, "it has no effect beside matrices.");
        } else if (old.isPresent()) {
            add(new Key(USUAL_PROFILE, Kind.DURATIONS), old, profilesInUse, warnings);
        }
        for (String profile : all.names()) {
            Field own = all.get(profile);
            if (own.data().kind() != Data.Kind.OBJECT) {
                warnings.add(own, "it has no effect. Give an object with durations.");
                continue;
            }
            warnings.ofUnknownFields(own, List.of("durations", "distances", "costs"));
            for (Kind kind : Kind.values()) {
                if (own.get(kind.field).isPresent())
                    add(new Key(profile, kind), own.get(kind.field), profilesInUse, warnings);
            }
        }
    }

    private void add(Key key, Field matrix, Set<String> profilesInUse, Warnings warnings) {
        profiles.add(key.profile);
        if (profilesInUse.contains(key.profile)) {
            used.put(key, matrix);
        } else {
            warnings.add(matrix, "it has no effect, since no vehicle has the profile \"" + key.profile + "\".");
        }
    }

    /** Those that have a matrix, whether or not a vehicle uses it. */
    Set<String> profiles() {
        return profiles;
    }

    Optional<Field> get(String profile, Kind kind) {
        return Optional.ofNullable(used.get(new Key(profile, kind)));
    }

    /** Whether the way from a location to itself takes time, has a length or costs something. */
    boolean hasLoop(int index) {
        return used.values().stream()
                .anyMatch(matrix -> item(item(matrix.data(), index), index).number() > 0);
    }

    private static Data item(Data list, int index) {
        return index < list.items().size() ? list.items().get(index) : Data.NULL;
    }

    /** The rows and columns at these indices, times a factor. */
    static List<Data> cut(Field matrix, List<Field> indices, double factor) {
        List<Field> rows = matrix.items();
        for (Field index : indices) {
            if (index.count(0, 0) >= rows.size())
                throw index.error(
                        index.data() + " is beyond a matrix of " + rows.size() + " rows. Give an index from 0.");
        }
        int[] used = indices.stream().mapToInt(index -> index.count(0, 0)).toArray();
        List<Data> kept = new ArrayList<>();
        for (int from : used) {
            List<Data> cells = rows.get(from).data().items();
            if (cells.size() != rows.size())
                throw rows.get(from)
                        .error("it has " + cells.size() + " entries for " + rows.size()
                                + " rows. Make the matrix square.");
            double[] row = new double[used.length];
            for (int to = 0; to < row.length; to++) {
                double value = cells.get(used[to]).number();
                row[to] = factor
                        * (value >= 0 && value < 1e15
                                ? value
                                : rows.get(from).items().get(used[to]).amount(Double.NaN));
            }
            row[kept.size()] = 0;
            kept.add(Data.numbers(row));
        }
        return kept;
    }
}
