package io.lastmile.api.timeline;

import io.lastmile.api.data.Data;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.OptionalDouble;
import java.util.Set;

/** An immutable value for each of some metrics, in the order in which they were added. */
public final class Figures {
    public static final Figures NONE = new Figures(Map.of());

    private final Map<Metric, Double> values;

    private Figures(Map<Metric, Double> values) {
        this.values = values;
    }

    public static Figures of(Metric metric, double value) {
        return NONE.with(metric, value);
    }

    public Figures with(Metric metric, double value) {
        return with(new Figures(Map.of(metric, value)));
    }

    public Figures with(Figures others) {
        Map<Metric, Double> more = new LinkedHashMap<>(values);
        more.putAll(others.values);
        return new Figures(Collections.unmodifiableMap(more));
    }

    public Set<Metric> metrics() {
        return values.keySet();
    }

    /** The value. Throws {@link NoSuchElementException} where the metric is not among these. */
    public double get(Metric metric) {
        return find(metric)
                .orElseThrow(() -> new NoSuchElementException("There is no " + metric + " among " + metrics() + "."));
    }

    public OptionalDouble find(Metric metric) {
        Double value = values.get(metric);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** An object with a field for each metric. */
    public Data toData() {
        Data.Builder fields = Data.object();
        values.forEach((metric, value) -> fields.put(
                metric.id(), metric.quantity() == Metric.Quantity.YES_OR_NO ? Data.of(value != 0) : Data.of(value)));
        return fields.build();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
