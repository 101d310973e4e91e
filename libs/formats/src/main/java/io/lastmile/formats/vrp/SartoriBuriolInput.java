package io.lastmile.formats.vrp;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.spi.InputFormat;
import io.lastmile.formats.text.Limits;
import io.lastmile.formats.text.Line;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads Sartori and Buriol's pickup and delivery format. Only its matrix of minutes counts for travel. */
public final class SartoriBuriolInput implements InputFormat {
    private static final Pattern SIZE = Pattern.compile("(?im)^\\h*SIZE\\h*:\\h*\\d");
    private static final Pattern NODES = Pattern.compile("(?im)^\\h*NODES\\h*$");
    private static final Set<String> DESCRIPTIVE =
            Set.of("LOCATION", "COMMENT", "TYPE", "DISTRIBUTION", "DEPOT", "TIME-WINDOW", "ROUTE-TIME");

    @Override
    public String name() {
        return "Sartori and Buriol";
    }

    @Override
    public boolean recognises(Source source) {
        return SIZE.matcher(source.head()).find()
                && NODES.matcher(source.head()).find();
    }

    @Override
    public Optional<Data> readInstance(Source source) throws IOException {
        if (!recognises(source)) return Optional.empty();
        List<Line> lines = Line.readAll(source, 2 * Limits.MATRIX_PLACES + 100);
        int firstNode = position(source, lines, "NODES") + 1;
        Map<String, Line> header = header(lines.subList(0, firstNode - 1));
        int size = required(source, header, "SIZE").whole(0, 1, Limits.MATRIX_PLACES);
        int firstLeg = position(source, lines, "EDGES") + 1;
        int end = lines.size() - (lines.get(lines.size() - 1).text().equalsIgnoreCase("EOF") ? 1 : 0);
        if (firstLeg - 1 - firstNode != size)
            throw lines.get(firstNode - 1)
                    .error("NODES has " + Math.max(0, firstLeg - 1 - firstNode) + " lines. Give " + size
                            + ", as SIZE says.");
        if (end - firstLeg != size)
            throw lines.get(firstLeg - 1)
                    .error("EDGES has " + (end - firstLeg) + " lines. Give " + size
                            + ", or check whether the file was cut short.");
        PickupsAndDeliveries nodes = PickupsAndDeliveries.numbered(lines.subList(firstNode, firstLeg - 1));
        List<double[]> minutes = lines.subList(firstLeg, end).stream()
                .map(row -> row.requireWords(size, "a time to each node").amounts(0))
                .toList();
        double cost = nodes.vehicleCost(
                node -> minutes.stream().mapToDouble(row -> row[node]).max().orElse(0));
        Data.Builder head = Data.object().put("version", 1);
        Optional.ofNullable(header.get("NAME")).ifPresent(name -> head.put("name", name.text()));
        head.put("problem", Fleet.FAMILY)
                .put("places", nodes.places("lat", "lon"))
                .put(
                        "travel",
                        Data.object()
                                .put("time", minutes.stream().map(Data::numbers).toList())
                                .build());
        return Optional.of(nodes.instance(
                head,
                nodes.vehicle(required(source, header, "CAPACITY").amount(0), cost)
                        .build()));
    }

    private static int position(Source source, List<Line> lines, String heading) {
        return IntStream.range(0, lines.size())
                .filter(at -> lines.get(at).text().equalsIgnoreCase(heading))
                .findFirst()
                .orElseThrow(
                        () -> source.error(heading + " is missing. Add it, or check whether the file was cut short."));
    }

    private static Map<String, Line> header(List<Line> lines) {
        Map<String, Line> values = new HashMap<>();
        for (Line line : lines) {
            String[] parts = line.text().split("\\h*:", 2);
            String key = parts[0].toUpperCase(Locale.ROOT);
            if (parts.length < 2
                    || !(DESCRIPTIVE.contains(key)
                            || List.of("NAME", "SIZE", "CAPACITY").contains(key)))
                throw line.error("\"" + parts[0]
                        + "\" is not part of this format, and may change the problem. Remove the line.");
            if (values.put(key, Line.of(line.source(), line.number(), parts[1])) != null)
                throw line.error(key + " is there twice. Keep one.");
        }
        return values;
    }

    private static Line required(Source source, Map<String, Line> header, String key) {
        return Optional.ofNullable(header.get(key))
                .orElseThrow(() -> source.error(key + " is missing. Add a line such as " + key + ": 100."))
                .requireWords(1, "a number for " + key);
    }
}
