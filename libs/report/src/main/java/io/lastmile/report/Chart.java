package io.lastmile.report;

import io.lastmile.api.data.Data;
import io.lastmile.api.host.Progress;
import java.util.ArrayList;
import java.util.List;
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
    public Chart addHistory(String label, List<Progress> points) {
        double[] seconds = points.stream().mapToDouble(Progress::seconds).toArray();
        double[] bounds = points.stream().mapToDouble(Progress::bound).toArray();
        add(label, seconds, points.stream().mapToDouble(Progress::objective).toArray(), false);
        return Double.isFinite(bounds[bounds.length - 1]) ? add(label + " bound", seconds, bounds, true) : this;
    }

    Data toData() {
        return settings.put("series", series).build();
    }
}
