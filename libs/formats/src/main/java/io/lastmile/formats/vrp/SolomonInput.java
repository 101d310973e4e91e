package io.lastmile.formats.vrp;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.spi.InputFormat;
import io.lastmile.formats.text.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads Solomon's VRPTW text format. Distances are cut to one decimal, as in the published optima. */
public final class SolomonInput implements InputFormat {
    private static final Pattern HEADING =
            Pattern.compile("(?i)NUMBER[\\s\\u00A0]+CAPACITY|CUST\\.? *NO\\.?[\\s\\u00A0]+XCOORD");

    @Override
    public String name() {
        return "Solomon";
    }

    @Override
    public boolean recognises(Source source) {
        return HEADING.matcher(source.head()).find();
    }

    @Override
    public Optional<Data> readInstance(Source source) throws IOException {
        if (!recognises(source)) return Optional.empty();
        List<Line> lines = Line.readAll(source);
        List<Line> rows = numberRows(lines);
        if (rows.size() < 2) throw source.error("too few lines. Give the vehicles, the depot and the customers.");
        Line vehicles = rows.get(0).requireWords(2, "the number of vehicles and their capacity");
        List<Data> places = new ArrayList<>();
        List<Data> stops = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Line row : rows.subList(1, rows.size())) {
            row.requireWords(7, "number, x, y, demand, ready time, due date and service time");
            String id = String.valueOf(row.whole(0, 0, Integer.MAX_VALUE));
            if (!ids.add(id)) throw row.error("customer " + id + " is there twice. Give each its own number.");
            places.add(Data.object()
                    .put("id", id)
                    .put("x", row.value(1))
                    .put("y", row.value(2))
                    .build());
            stops.add(Data.object()
                    .put("id", id)
                    .put("load", Data.numbers(row.amount(3)))
                    .put("window", row.window(4))
                    .put("service", row.amount(6))
                    .build());
        }
        Line depotRow = rows.get(1);
        if (depotRow.value(3) != 0 || depotRow.value(6) != 0) {
            throw depotRow.error("the depot has a demand or a service time. Put the depot first, with 0 for both.");
        }
        Data depot = stops.remove(0);
        Data type = Data.object()
                .put("id", "vehicle")
                .put("count", vehicles.whole(0, 0, Integer.MAX_VALUE))
                .put("start", depot.get("id"))
                .put("capacity", Data.numbers(vehicles.amount(1)))
                .put("shift", depot.get("window"))
                .build();
        Data.Builder instance = Data.object().put("version", 1);
        if (!isHeading(lines.get(0))) instance.put("name", lines.get(0).text());
        return Optional.of(instance.put("problem", Fleet.FAMILY)
                .put("travel", Data.object().put("rounding", "truncate1").build())
                .put("places", places)
                .put("stops", stops)
                .put("vehicleTypes", List.of(type))
                .build());
    }

    /** The lines of numbers. Any text after the first heading must be a heading too, or it might mean something. */
    private static List<Line> numberRows(List<Line> lines) {
        List<Line> rows = new ArrayList<>();
        for (Line line :
                lines.stream().takeWhile(line -> !isHeading(line)).skip(1).toList()) {
            if (line.words().size() > 1 && line.text().matches("[-+\\d.\\s]+"))
                throw line.error("numbers above the first heading. Move them under VEHICLE or CUSTOMER.");
        }
        for (Line line : lines.stream().dropWhile(line -> !isHeading(line)).toList()) {
            if (line.startsWithNumber()) {
                rows.add(line);
            } else if (!isHeading(line)) {
                throw line.error("\"" + line.words().get(0) + "\" is not part of the Solomon format. Remove the line.");
            }
        }
        return rows;
    }

    private static boolean isHeading(Line line) {
        return line.text().matches("(?i)VEHICLES?|CUSTOMERS?|EOF")
                || HEADING.matcher(line.text()).find();
    }
}
