package io.lastmile.api.build;

import io.lastmile.api.Window;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** An object of the file format in the making. */
final class Fields {
    private final String owner;
    private final Data.Builder values = Data.object();
    private final Map<String, List<Fields>> lists = new LinkedHashMap<>();

    /** {@code owner} starts the messages about its fields. */
    Fields(String owner) {
        this.owner = owner;
    }

    Fields put(String name, Data value) {
        values.put(name, value);
        return this;
    }

    /** A document has no NaN or infinity, and would take the field's default in silence. */
    Fields number(String name, double value) {
        return put(name, checked(name, value, Double.isFinite(value)));
    }

    Fields limit(String name, double value) {
        return put(name, checked(name, value, value > Double.NEGATIVE_INFINITY));
    }

    Fields numbers(String name, double... items) {
        return put(
                name,
                Data.list(Arrays.stream(items)
                        .mapToObj(item -> checked(name, item, Double.isFinite(item)))
                        .toList()));
    }

    Fields limits(String name, double... items) {
        return put(name, limitList(name, items));
    }

    Data limitList(String name, double... items) {
        return Data.list(Arrays.stream(items)
                .mapToObj(item -> checked(name, item, !Double.isNaN(item)))
                .toList());
    }

    private Data checked(String name, double value, boolean allowed) {
        if (!allowed) throw new InputException(owner + ": " + name + ": found " + value + ". Give a number.");
        return Data.of(value);
    }

    Fields windows(Window... windows) {
        return put(
                "windows",
                Data.list(Arrays.stream(windows)
                        .map(window -> limitList("windows", window.opens(), window.closes()))
                        .toList()));
    }

    Fields late(double perHour, double max) {
        return put(
                "late",
                new Fields(owner).number("perHour", perHour).limit("max", max).toData());
    }

    Fields choice(String name, Enum<?> choice) {
        return put(name, Data.of(choice.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    }

    static Data matrix(double[][] rows) {
        return Data.list(Arrays.stream(rows).map(Data::numbers).toList());
    }

    /** Sets one field of an inner object. */
    Fields entry(String object, String name, Data value) {
        return put(
                object, values.build().get(object).toBuilder().put(name, value).build());
    }

    Fields entry(String object, String name, double value) {
        return entry(object, name, checked(object, value, Double.isFinite(value)));
    }

    /** Adds a value to a list. */
    Fields append(String list, Data value) {
        return put(
                list,
                Data.list(Stream.concat(values.build().get(list).items().stream(), Stream.of(value))
                        .toList()));
    }

    /** A list of objects, which is then there even while it is empty. */
    List<Fields> list(String name) {
        return lists.computeIfAbsent(name, unused -> new ArrayList<>());
    }

    /** Adds an object with this id to a list. */
    Fields item(String list, String id) {
        Fields item = new Fields(list + " \"" + id + "\"").put("id", Data.of(id));
        list(list).add(item);
        return item;
    }

    Data toData() {
        Data.Builder all = values.build().toBuilder();
        lists.forEach((name, items) ->
                all.put(name, items.stream().map(Fields::toData).toList()));
        return all.build();
    }
}
