package io.lastmile.formats.sheet.instance;

import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Measure;
import io.lastmile.formats.sheet.cells.Measure.Kind;
import io.lastmile.formats.sheet.columns.Amounts;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Columns of the vehicles that limit the stops' loads. A limit finds its load by what it measures. */
final class LoadLimits {
    private final Source source;
    private final List<Amounts> loads;
    private final Map<Amounts, Amounts> limits = new HashMap<>();

    LoadLimits(Source source, List<Amounts> loads) {
        this.source = source;
        this.loads = loads;
    }

    Optional<Amounts> of(Amounts load) {
        return Optional.ofNullable(limits.get(load));
    }

    /** Gives each of these columns a load, where one suits. */
    void match(List<Amounts> open) {
        pair(
                open,
                (limit, load) -> limit.measure().kind() != Kind.UNSPECIFIC
                        && limit.measure().equals(load.measure()));
        pair(
                open,
                (limit, load) -> limit.measure().isLike(load.measure())
                        && (limit.measure().kind() != Kind.UNSPECIFIC
                                || limit.name().equalsIgnoreCase(load.name())));
        pair(
                open,
                (limit, load) -> limit.measure().kind() != Kind.UNSPECIFIC
                        && load.measure().kind() == Kind.UNSPECIFIC);
        for (Amounts limit : open) guess(limit);
    }

    private void pair(List<Amounts> open, BiPredicate<Amounts, Amounts> belong) {
        for (Amounts load : unlimited()) {
            open.stream().filter(limit -> belong.test(limit, load)).findFirst().ifPresent(limit -> {
                limits.put(load, limit);
                open.remove(limit);
            });
        }
    }

    private List<Amounts> unlimited() {
        return loads.stream().filter(load -> !limits.containsKey(load)).toList();
    }

    /** A limit that does not say what it measures takes the largest load whose stops all fit. */
    private void guess(Amounts limit) {
        boolean plain = limit.measure().kind() == Kind.UNSPECIFIC;
        List<Amounts> possible = unlimited().stream()
                .filter(load -> plain || (load.measure().equals(new Measure(Kind.COUNT, "")) && limits.isEmpty()))
                .toList();
        double largest = limit.all().max().orElse(0);
        possible.stream()
                .max(Comparator.<Amounts, Boolean>comparing(load -> load.all().allMatch(amount -> amount <= largest))
                        .thenComparingDouble(load -> load.all().sum()))
                .ifPresent(load -> {
                    limits.put(load, limit);
                    if (possible.size() > 1 || !plain)
                        source.warn(limit.sheet().grid.origin() + ": \"" + limit.name() + "\" is taken to limit \""
                                + load.name()
                                + "\", which is a guess. End both headings in the same unit, such as (kg).");
                });
    }

    /** Puts a vehicle's limits over the usual ones, in the units of the loads. NaN is no limit. */
    double[] over(double[] usual, Row vehicle) {
        for (int at = 0; at < usual.length; at++) {
            Amounts limit = limits.get(loads.get(at));
            if (limit != null && !Double.isNaN(limit.in(vehicle)))
                usual[at] = limit.in(vehicle)
                        * Loads.factor(
                                limit.measure(),
                                loads.get(at),
                                limit.sheet().grid.origin() + ": \"" + limit.name() + "\"");
        }
        return usual;
    }

    /** Records how the columns were read. {@code where} follows the load's name. */
    void explain(String where) {
        limits.forEach((load, limit) -> {
            boolean converted = limit.measure().factorTo(load.measure()) != 1;
            limit.sheet()
                    .explain(
                            limit.index(),
                            "limits " + load.name() + where
                                    + (converted
                                            ? ", converted from "
                                                    + limit.measure().unit() + " to "
                                                    + load.measure().unit()
                                            : ""));
        });
    }
}
