package io.lastmile.formats.vroom;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the kinds of value that a request has: ids, amounts, skills and times. */
final class Values {
    /** VROOM's own end of time, which clients send for "no end". */
    private static final double FOR_EVER = 4_294_967_295.0;

    private static final double LARGEST_ID = 0x1p64;

    /** Taken off all times. Timestamps would leave few digits for sums. */
    final double origin;

    private int dimensions = -1;

    Values(double origin) {
        this.origin = origin;
    }

    static String id(Field item) {
        Field id = item.get("id");
        double number = id.data().number();
        if (number > LARGEST_ID) throw id.error("it is too large. Give an id that fits in 64 bits.");
        if (!(number > 1e15) && id.number(0, Double.POSITIVE_INFINITY) % 1 != 0)
            throw id.error(id.data() + " is not a whole number. Give one.");
        return id.data().text();
    }

    static Set<String> skills(Field item) {
        return item.get("skills").itemsOrNone().stream().map(Field::text).collect(Collectors.toSet());
    }

    /** Null where it is missing or empty. */
    Data amounts(Field field) {
        List<Field> amounts = field.itemsOrNone();
        if (amounts.isEmpty()) return Data.NULL;
        if (dimensions >= 0 && amounts.size() != dimensions)
            throw field.error("it has " + amounts.size() + " amounts, and others have " + dimensions
                    + ". Give the same number everywhere.");
        dimensions = amounts.size();
        return Data.numbers(amounts.stream()
                .mapToDouble(amount -> amount.number(0, Double.POSITIVE_INFINITY))
                .toArray());
    }

    /** How many entries each amount has, once all have been read. */
    int dimensions() {
        return Math.max(0, dimensions);
    }

    double[] shift(Field vehicle) {
        Field hours = vehicle.get("time_window");
        return hours.isPresent() ? window(hours) : anyTime();
    }

    private double[] anyTime() {
        return new double[] {0 - origin, Double.POSITIVE_INFINITY};
    }

    private double[] window(Field field) {
        List<Field> ends = field.items();
        if (ends.size() < 2) throw field.error("it has " + ends.size() + " entries. Give [start, end].");
        double start = ends.get(0).number(0, Double.POSITIVE_INFINITY);
        double end = ends.get(1).limit();
        if (end < start) throw field.error("it ends before it starts. Give [start, end].");
        return new double[] {start - origin, end == FOR_EVER ? Double.POSITIVE_INFINITY : end - origin};
    }

    void putWindows(Field item, Data.Builder fields) {
        if (item.get("time_windows").isPresent())
            fields.put("windows", windows(item).stream().map(Data::numbers).toList());
    }

    /** An item's {@code time_windows} in order, with those that overlap made one. */
    List<double[]> windows(Field item) {
        Field given = item.get("time_windows");
        if (!given.isPresent()) return List.of(anyTime());
        if (given.items().isEmpty()) throw given.error("it is empty. Give a window, or leave it out.");
        List<double[]> apart = new ArrayList<>();
        for (double[] window : given.items().stream()
                .map(this::window)
                .sorted(Comparator.comparingDouble(ends -> ends[0]))
                .toList()) {
            if (!apart.isEmpty() && window[0] <= apart.get(apart.size() - 1)[1]) {
                double[] last = apart.get(apart.size() - 1);
                last[1] = Math.max(last[1], window[1]);
            } else {
                apart.add(window);
            }
        }
        return apart;
    }
}
