package io.lastmile.formats.vroom;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A vehicle's breaks. VROOM takes every one of them, in the order of their first windows. */
final class Breaks {
    private record Break(Field fields, List<double[]> windows) {}

    private Breaks() {}

    static List<Data> read(Field vehicle, Values values) {
        List<Break> sorted = vehicle.get("breaks").itemsOrNone().stream()
                .map(pause -> new Break(pause, values.windows(pause)))
                .sorted(Comparator.<Break>comparingDouble(pause -> pause.windows.get(0)[0])
                        .thenComparingDouble(pause -> pause.windows.get(0)[1]))
                .toList();
        requireRoom(sorted, values.shift(vehicle));
        Set<String> ids = new HashSet<>();
        List<Data> breaks = new ArrayList<>();
        for (Break pause : sorted) {
            String id = Values.id(pause.fields);
            if (!ids.add(id)) throw pause.fields.get("id").error("another break has it too. Give each its own.");
            Data.Builder fields = Data.object()
                    .put("id", id)
                    .put("duration", pause.fields.get("service").amount(0))
                    .put("always", true);
            values.putWindows(pause.fields, fields);
            breaks.add(fields.build());
        }
        return breaks;
    }

    /** A vehicle that cannot take its breaks even on an idle day could serve nothing. */
    private static void requireRoom(List<Break> breaks, double[] shift) {
        double free = shift[0];
        for (Break pause : breaks) {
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

    /** A {@code max_load} cannot be honoured, so it is accepted only where the vehicle can never carry more. */
    static void checkMaxLoads(Field vehicle, double[] allLoads, Warnings warnings) {
        List<Field> capacity = vehicle.get("capacity").itemsOrNone();
        for (Field pause : vehicle.get("breaks").itemsOrNone()) {
            Field limit = pause.get("max_load");
            if (!limit.isPresent()) continue;
            if (limit.items().size() != capacity.size())
                throw limit.error("it has " + limit.items().size() + " amounts, and the vehicle's capacity has "
                        + capacity.size() + ". Give the same number everywhere.");
            if (IntStream.range(0, capacity.size())
                    .anyMatch(d -> limit.items().get(d).amount(0)
                            < Math.min(allLoads[d], capacity.get(d).amount(0))))
                throw limit.error("it is not supported where the vehicle could carry more. Leave it out.");
            warnings.add(limit, "it has no effect, since the vehicle never carries more.");
        }
    }
}
