package io.lastmile.formats.vrp;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.spi.InputFormat;
import io.lastmile.formats.text.Line;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads Li and Lim's pickup and delivery format. Time equals distance, whatever speed the file gives, and nothing is rounded. */
public final class LiLimInput implements InputFormat {
    private static final Pattern START =
            Pattern.compile("\\A\\s*\\d+(\\h+[\\d.]+){2,4}\\h*\\R\\s*0(\\h+-?[\\d.]+){8,10}\\h*\\R");

    @Override
    public String name() {
        return "Li and Lim";
    }

    @Override
    public boolean recognises(Source source) {
        return START.matcher(source.head()).find();
    }

    @Override
    public Optional<Data> readInstance(Source source) throws IOException {
        if (!recognises(source)) return Optional.empty();
        List<Line> lines = Line.readAll(source);
        lines.get(0).requireWords(3, "the number of vehicles, their capacity and their speed");
        // Some copies end with a line of -1.
        List<Line> rows = lines.subList(
                1, lines.size() - (lines.get(lines.size() - 1).text().equals("-1") ? 1 : 0));
        PickupsAndDeliveries nodes = PickupsAndDeliveries.numbered(rows);
        DoubleSummaryStatistics east =
                rows.stream().mapToDouble(row -> row.value(1)).summaryStatistics();
        DoubleSummaryStatistics north =
                rows.stream().mapToDouble(row -> row.value(2)).summaryStatistics();
        double cost = nodes.vehicleCost(node -> Math.hypot(
                farthest(east, rows.get(node).value(1)),
                farthest(north, rows.get(node).value(2))));
        return Optional.of(nodes.instance(
                Data.object().put("version", 1).put("problem", Fleet.FAMILY).put("places", nodes.places("x", "y")),
                nodes.vehicle(lines.get(0).amount(1), cost)
                        .put("count", lines.get(0).whole(0, 0, Integer.MAX_VALUE))
                        .build()));
    }

    private static double farthest(DoubleSummaryStatistics all, double own) {
        return Math.max(all.getMax() - own, own - all.getMin());
    }
}
