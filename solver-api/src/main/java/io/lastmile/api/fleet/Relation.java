package io.lastmile.api.fleet;

import io.lastmile.api.data.Field;
import io.lastmile.api.internal.Ids;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A rule about which stops share a route. Stops are given by their positions. */
public final class Relation {
    /** Later versions may add kinds. */
    public enum Kind {
        /** One route serves all of its stops, or all are skipped. */
        TOGETHER,
        /** That, in their order. */
        ORDER,
        /** That, with no other stop between them. */
        DIRECT,
        /** No route serves two of its groups. */
        APART
    }

    private final Kind kind;

    /** In the order in which the stops were given. */
    private final Map<Integer, Integer> groupOf = new LinkedHashMap<>();

    Relation(Field field, Ids stopIds) {
        if (!field.get("kind").isPresent())
            throw field.get("kind").error("missing. Give \"together\", \"order\", \"direct\" or \"apart\".");
        kind = Kind.valueOf(
                field.get("kind").choice("together", "order", "direct", "apart").toUpperCase(Locale.ROOT));
        field.allowing("kind", kind == Kind.APART ? "groups" : "stops");
        List<Field> groups = field.get(kind == Kind.APART ? "groups" : "stops").items();
        for (int group = 0; group < groups.size(); group++) {
            for (Field stop : kind == Kind.APART ? groups.get(group).items() : List.of(groups.get(group))) {
                if (groupOf.put(stopIds.find(stop), group) != null)
                    throw stop.error("\"" + stop.text() + "\" is in this relation twice. Remove one.");
            }
        }
    }

    public Kind kind() {
        return kind;
    }

    /** Those of all its groups, in order. */
    public int[] stops() {
        return groupOf.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    /** The position of a stop in the relation, or for {@link Kind#APART} that of its group; -1 for any other stop. */
    public int indexOf(int stop) {
        return groupOf.getOrDefault(stop, -1);
    }
}
