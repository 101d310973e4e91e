package io.lastmile.api.internal;

import io.lastmile.api.data.Field;
import io.lastmile.api.data.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The ids of a list's items, which must differ, and their positions. */
public final class Ids {
    private final String noun;
    private final List<String> ids = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();

    public Ids(String noun, List<Field> items) {
        this.noun = noun;
        for (Field item : items) {
            Field id = item.get("id");
            if (id.text().isEmpty()) throw id.error("empty. Give each " + noun + " an id.");
            if (positions.putIfAbsent(id.text(), ids.size()) != null) {
                throw id.error(id.data() + " is used twice. Give each " + noun + " its own id.");
            }
            ids.add(id.text());
        }
    }

    public int size() {
        return ids.size();
    }

    public String get(int index) {
        return ids.get(index);
    }

    /** The position of an id, or -1. */
    public int indexOf(String id) {
        return positions.getOrDefault(id, -1);
    }

    /** The position of the item that a field names. */
    public int find(Field reference) {
        return find(reference.text(), reference);
    }

    public int find(String id, Field where) {
        int index = indexOf(id);
        if (index < 0) throw where.error("there is no " + noun + " \"" + id + "\". " + Spelling.suggest(id, ids));
        return index;
    }
}
