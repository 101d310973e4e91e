package io.lastmile.report;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A chart for a {@link Page}. */
public final class Chart {
    private final Data.Builder settings = Data.object();
    private final List<Data> series = new ArrayList<>();

    private Chart(String kind, String title, String xLabel, String yLabel) {
        settings.put("kind", kind).put("title", title).put("xLabel", xLabel).put("yLabel", yLabel);
    }

    /** Each value holds until the next. */
    public static Chart steps(String title, String xLabel, String yLabel) {
        return new Chart("steps", title, xLabel, yLabel);
    }

    public static Chart lines(String title, String xLabel, String yLabel) {
        return new Chart("lines", title, xLabel, yLabel);
    }

    public static Chart bars(String title, String yLabel, List<String> names, double[] values) {
        Chart chart = new Chart("bars", title, "", yLabel);
        chart.settings.put("names", Data.texts(names));
        return chart.add(
                yLabel, IntStream.range(0, values.length).asDoubleStream().toArray(), values);
    }

    public Chart add(String label, double[] x, double[] y) {
        return add(label, x, y, false);
    }

    private Chart add(String label, double[] x, double[] y, boolean dashed) {
        series.add(Data.object()
                .put("label", label)
                .put("x", Data.numbers(x))
                .put("y", Data.numbers(y))
                .put("dashed", dashed)
                .build());
        return this;
    }

    /** A result's plans and, dashed in the same colour, its bounds over time. */
    public Chart addHistory(String label, Data result) {
        List<Data> points = new ArrayList<>(result.get("history").items());
        points.add(result);
        Function<String, double[]> column = field ->
                points.stream().mapToDouble(point -> point.get(field).number()).toArray();
        add(label, column.apply("seconds"), column.apply("objective"), false);
        return result.get("bound").isNull()
                ? this
                : add(label + " bound", column.apply("seconds"), column.apply("bound"), true);
    }

    Data toData() {
        return settings.put("series", series).build();
    }
}
