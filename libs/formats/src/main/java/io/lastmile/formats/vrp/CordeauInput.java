package io.lastmile.formats.vrp;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.spi.InputFormat;
import io.lastmile.formats.text.Limits;
import io.lastmile.formats.text.Line;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads Cordeau's format for one day: with several depots, or with vehicle types that may serve only some customers. */
public final class CordeauInput implements InputFormat {
    private static final Pattern START =
            Pattern.compile("\\A\\s*[0-7](\\h+\\d+){3,5}\\h*\\R\\s*[\\d.]+(\\h+[\\d.]+){1,2}\\h*\\R");

    /** By the first number of a file, which is 4 more with time windows. */
    private enum Kind {
        PLAIN,
        PERIODIC,
        MULTI_DEPOT,
        SITE_DEPENDENT
    }

    @Override
    public String name() {
        return "Cordeau";
    }

    @Override
    public boolean recognises(Source source) {
        return START.matcher(source.head()).find();
    }

    @Override
    public Optional<Data> readInstance(Source source) throws IOException {
        if (!recognises(source)) return Optional.empty();
        List<Line> lines = Line.readAll(source);
        Line first =
                lines.get(0).requireWords(4, "the kind of problem and the numbers of vehicles, customers and depots");
        Kind kind = Kind.values()[first.whole(0, 0, 7) % 4];
        if (kind == Kind.PERIODIC)
            throw first.error("this is a problem of several days, which is not supported. Plan each day on its own.");
        boolean timed = first.value(0) >= 4;
        int customers = first.whole(2, 0, Limits.STOPS);
        int types = first.whole(3, 1, kind == Kind.SITE_DEPENDENT ? 30 : kind == Kind.PLAIN ? 1 : Limits.STOPS);
        int depots = kind == Kind.MULTI_DEPOT ? types : 1;
        if (lines.size() != 1 + types + customers + depots)
            throw first.error("this calls for " + (types + customers + depots) + " more lines, and there are "
                    + (lines.size() - 1) + ". Check whether the file was cut short.");
        List<Line> nodes = lines.subList(1 + types, lines.size());
        nodes.forEach(node -> checkLength(node, timed));
        // Several depots come last, and a single one first.
        int firstCustomer = kind == Kind.MULTI_DEPOT ? 0 : 1;
        List<Data> vehicles = IntStream.range(0, types)
                .mapToObj(type -> vehicle(
                        id(type, types),
                        first.whole(1, 0, Integer.MAX_VALUE),
                        lines.get(1 + type),
                        nodes.get(kind == Kind.MULTI_DEPOT ? customers + type : 0),
                        timed))
                .toList();
        return Optional.of(Data.object()
                .put("version", 1)
                .put("problem", Fleet.FAMILY)
                .put(
                        "places",
                        nodes.stream()
                                .map(row -> Data.object()
                                        .put("id", id(row))
                                        .put("x", row.value(1))
                                        .put("y", row.value(2))
                                        .build())
                                .toList())
                .put(
                        "stops",
                        nodes.subList(firstCustomer, firstCustomer + customers).stream()
                                .map(row -> stop(row, timed, kind == Kind.SITE_DEPENDENT ? types : 0))
                                .toList())
                .put("vehicleTypes", vehicles)
                .build());
    }

    private static String id(Line node) {
        return String.valueOf(node.whole(0, 0, Integer.MAX_VALUE));
    }

    private static String id(int type, int types) {
        return types == 1 ? "vehicle" : "type-" + (type + 1);
    }

    private static Data vehicle(String id, int count, Line limits, Line depot, boolean timed) {
        limits.requireWords(2, "the longest duration and the capacity");
        if (IntStream.range(3, Math.min(5, depot.words().size())).anyMatch(word -> depot.value(word) != 0))
            throw depot.error("the depot has a demand or a service time. Set both to 0.");
        Data.Builder type = Data.object()
                .put("id", id)
                .put("count", count)
                .put("start", id(depot))
                .put("capacity", Data.numbers(limits.amount(1)));
        if (timed) type.put("shift", window(depot));
        if (limits.amount(0) > 0) type.put("maxDuration", limits.amount(0));
        if (limits.amount(0) > 0 && timed) type.put("latestStart", Data.NULL);
        return type.build();
    }

    /** Without windows, a line may end before the frequency. */
    private static void checkLength(Line node, boolean timed) {
        if (!timed && node.words().size() <= 5) return;
        node.requireWords(
                (timed ? 9 : 7) + node.whole(6, 0, Limits.STOPS),
                "number, x, y, service, demand, frequency, the count of patterns and each pattern"
                        + (timed ? ", and then the window" : ""));
        if (node.value(5) > 1)
            throw node.error("several visits need several days, which are not supported. Set the frequency to 1.");
    }

    private static Data window(Line node) {
        return node.window(node.words().size() - 2);
    }

    /** A pattern has a bit per vehicle type, with the first type on the left. */
    private static Data stop(Line row, boolean timed, int types) {
        Data.Builder stop =
                Data.object().put("id", id(row)).put("service", row.amount(3)).put("load", Data.numbers(row.amount(4)));
        if (timed) stop.put("window", window(row));
        if (types == 0) return stop.build();
        int patterns = IntStream.range(0, row.whole(6, 1, 1000))
                .map(at -> row.whole(7 + at, 1, (1 << types) - 1))
                .reduce(0, (one, other) -> one | other);
        return stop.put(
                        "allowed",
                        Data.texts(IntStream.range(0, types)
                                .filter(type -> (patterns >> (types - 1 - type) & 1) != 0)
                                .mapToObj(type -> id(type, types))
                                .toList()))
                .build();
    }
}
