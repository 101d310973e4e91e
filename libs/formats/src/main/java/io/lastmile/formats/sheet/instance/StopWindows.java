package io.lastmile.formats.sheet.instance;

import io.lastmile.api.data.Data;
import io.lastmile.formats.sheet.columns.WindowColumns;
import io.lastmile.formats.sheet.rows.Actions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The time windows of a fleet's rows, and those of their pickups. */
final class StopWindows {
    private final Draft draft;
    private final Map<String, List<double[]>> own = new HashMap<>();
    private final Map<String, List<double[]>> ofPickups = new HashMap<>();
    private final Map<WindowColumns, Boolean> isInSheet = new HashMap<>();

    StopWindows(Draft draft) {
        this.draft = draft;
        for (Stop stop : draft.stops) {
            List<double[]> windows = read(stop, WindowColumns.OWN);
            List<double[]> pickup = read(stop, WindowColumns.OF_PICKUP);
            // A list may have columns of times for its pickup rows, and others for its deliveries.
            boolean isItsOwn = !pickup.isEmpty()
                    && Actions.isPickup(draft.sheet, stop.rows().get(0));
            own.put(stop.id(), isItsOwn ? pickup : windows);
            ofPickups.put(stop.id(), isItsOwn ? List.of() : pickup);
        }
        draft.times.see(all());
        Stream.of(own, ofPickups).forEach(byId -> byId.replaceAll((id, written) -> draft.times.placed(written)));
    }

    private List<double[]> read(Stop stop, List<WindowColumns> sets) {
        return sets.stream()
                .filter(set ->
                        isInSheet.computeIfAbsent(set, any -> set.columns().anyMatch(draft.sheet::has)))
                .flatMap(set -> draft
                        .times
                        .windows(
                                draft.cell(stop, set.both()),
                                draft.cell(stop, set.earliest()),
                                draft.cell(stop, set.latest()))
                        .stream())
                .toList();
    }

    private Stream<double[]> all() {
        return Stream.of(own, ofPickups).flatMap(byId -> byId.values().stream()).flatMap(List::stream);
    }

    /** The first time that any window names; infinite without one. */
    double firstTime() {
        return all().flatMapToDouble(Arrays::stream)
                .filter(time -> !Double.isNaN(time))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** From the opening of a row's first window to the closing of its last. */
    Optional<double[]> hours(String id) {
        return Optional.ofNullable(own.get(id))
                .filter(windows -> !windows.isEmpty())
                .map(windows -> new double[] {windows.get(0)[0], windows.get(windows.size() - 1)[1]});
    }

    boolean hasPickupWindow(Stop stop) {
        return !ofPickups.getOrDefault(stop.id(), List.of()).isEmpty();
    }

    void putOwn(Stop stop, Data.Builder fields) {
        put(own.getOrDefault(stop.id(), List.of()), fields);
    }

    void putOfPickup(Stop stop, Data.Builder fields) {
        put(ofPickups.getOrDefault(stop.id(), List.of()), fields);
    }

    private static void put(List<double[]> windows, Data.Builder fields) {
        if (windows.size() == 1) fields.put("window", Data.numbers(windows.get(0)));
        if (windows.size() > 1)
            fields.put("windows", windows.stream().map(Data::numbers).toList());
    }
}
