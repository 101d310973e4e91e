package io.lastmile.formats.vroom;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A vehicle's breaks. VROOM takes every one of them, in the order of their first windows. */
final class Breaks {
    private record Break(Field fields, List<double[]> windows) {}

    private Breaks() {}

    private static List<Break> sorted(Field vehicle, Values values) {
        return vehicle.get("breaks").itemsOrNone().stream()
                .map(pause -> new Break(pause, values.windows(pause)))
                .sorted(Comparator.<Break>comparingDouble(pause -> pause.windows.get(0)[0])
                        .thenComparingDouble(pause -> pause.windows.get(0)[1]))
                .toList();
    }

    static List<Data> read(Field vehicle, Values values) {
        Set<String> ids = new HashSet<>();
        List<Data> breaks = new ArrayList<>();
        for (Break pause : sorted(vehicle, values)) {
            String id = Values.id(pause.fields);
            if (!ids.add(id)) throw pause.fields.get("id").error("another break has it too. Give each its own.");
            Data.Builder fields = Data.object()
                    .put("id", id)
                    .put("duration", pause.fields.get("service").amount(0))
                    .put("always", true);
            values.putWindows(pause.fields, fields);
            Field limit = pause.fields.get("max_load");
            if (limit.isPresent()) fields.put("maxLoad", maxLoad(limit, vehicle, values));
            breaks.add(fields.build());
        }
        return breaks;
    }

    /** A vehicle that cannot take its breaks even on an idle day could serve nothing. */
    static void requireRoom(Field vehicle, Values values) {
        double[] shift = values.shift(vehicle);
        double free = shift[0];
        for (Break pause : sorted(vehicle, values)) {
            double earliest = free;
            double[] window = pause.windows.stream()
                    .filter(ends -> earliest <= ends[1])
                    .findFirst()
                    .orElseThrow(() -> pause.fields.error("its time_windows close before "
                            + (earliest > shift[0] ? "the earlier breaks are over" : "the vehicle's time_window opens")
                            + ". Move it, or leave it out."));
            free = Math.max(free, window[0]) + pause.fields.get("service").amount(0);
            if (free > shift[1])
                throw pause.fields.error("it cannot end within the vehicle's time_window. Move it, or leave it out.");
        }
    }

    private static Data maxLoad(Field limit, Field vehicle, Values values) {
        int dimensions = vehicle.get("capacity").itemsOrNone().size();
        if (limit.items().size() != dimensions)
            throw limit.error("it has " + limit.items().size() + " amounts, and the vehicle's capacity has "
                    + dimensions + ". Give the same number everywhere.");
        return values.amounts(limit);
    }
}
