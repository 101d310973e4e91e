package io.lastmile.formats.osrm;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.InputException;
import io.lastmile.formats.text.Limits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts road times and distances from an OSRM server into an instance. */
public final class RoadTimes {
    private static final int USUAL_TABLE_SIZE = 100;
    private static final int FAR_METRES = 250;
    private static final int MAX_NAMED_PLACES = 10;

    private final TableService service;
    private final boolean walking;

    private final Map<Integer, Double> snapped = new TreeMap<>();
    private List<Data> places = List.of();
    private double[][] seconds = new double[0][];
    private double[][] metres = new double[0][];
    private int tableSize = USUAL_TABLE_SIZE;
    private boolean withDistances = true;

    /** {@code timeout} is for one request, and {@code budget} for all. */
    public RoadTimes(String url, boolean walking, Duration timeout, Duration budget) {
        service = new TableService(
                walking ? "--osrm-walk" : "--osrm",
                url,
                walking ? "foot" : "driving",
                timeout,
                System.nanoTime() + budget.toNanos());
        this.walking = walking;
    }

    /** The instance with matrices in its {@code travel} or {@code walking} field. Its places must be valid. */
    public Data applyTo(Data instance) {
        places = instance.get("places").items();
        boolean walks = instance.get("problem").text().equals("park-and-walk")
                || instance.get("vehicleTypes").items().stream()
                        .anyMatch(type -> !type.get("walk").isNull());
        if (walking && !walks)
            throw service.error(
                    "only park-and-walk has walks, and a fleet whose vehicles have a walk. Leave the flag out.");
        if (places.size() > Limits.MATRIX_PLACES) throw service.error(Limits.MATRIX_TOO_LARGE);
        for (Data place : places) {
            if (place.get("lat").isNull())
                throw service.error("the place " + place.get("id") + " has no lat and lon. Give them for every place.");
        }
        seconds = new double[places.size()][places.size()];
        metres = new double[places.size()][places.size()];
        List<Integer> all = IntStream.range(0, places.size()).boxed().toList();
        if (all.size() > 1) fill(all, all);
        String field = walking ? "walking" : "travel";
        UnitOfTime unit = UnitOfTime.read(Field.root("", instance).get("timeUnit"));
        Data.Builder network = instance.get(field).toBuilder()
                .remove("speed")
                .remove("detour")
                .remove("distance")
                .put("time", divided(seconds, unit.to(UnitOfTime.SECONDS, 1)));
        if (withDistances) network.put("distance", divided(metres, 1000));
        String doing = walking ? "Walking follows" : "Driving follows";
        List<Data> notes = new ArrayList<>(instance.get("notes").items().stream()
                .filter(note -> !note.text().startsWith(doing))
                .toList());
        notes.add(Data.of(doing + " road times from OSRM"
                + (withDistances
                        ? ", with distances in km."
                        : ". The server gave no distances, so times stand for them.")));
        Data.Builder units = instance.get("units").toBuilder();
        if (!walking) units.put("distance", withDistances ? "km" : "");
        Data changed = instance.toBuilder()
                .put("units", units.build())
                .put(field, network.build())
                .put("notes", notes)
                .build();
        return farFromRoads().map(warning -> withWarning(changed, warning)).orElse(changed);
    }

    /** Adds a warning where both addresses lead to one server, which routes by the one profile it was built with. */
    public static Data doubtingOneServer(Data instance, String driving, String walking) {
        if (!driving.replaceFirst("/+$", "").equalsIgnoreCase(walking.replaceFirst("/+$", ""))) return instance;
        return withWarning(
                instance,
                "--osrm and --osrm-walk name the same server. An OSRM server knows one way to travel, so walks probably have a car's times. Start a second one with the foot profile.");
    }

    private static Data withWarning(Data instance, String warning) {
        List<Data> all = Stream.concat(instance.get("warnings").items().stream(), Stream.of(Data.of(warning)))
                .distinct()
                .toList();
        return instance.toBuilder().put("warnings", all).build();
    }

    private Optional<String> farFromRoads() {
        List<String> far = snapped.entrySet().stream()
                .filter(snap -> snap.getValue() > FAR_METRES)
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(snap -> places.get(snap.getKey()).get("id") + " is " + Math.round(snap.getValue()) + " m")
                .toList();
        if (far.isEmpty()) return Optional.empty();
        return Optional.of(far.size() + (far.size() == 1 ? " place is" : " places are") + " over " + FAR_METRES
                + " m from a " + (walking ? "path" : "road") + ": "
                + String.join(", ", far.subList(0, Math.min(far.size(), MAX_NAMED_PLACES))) + " from the nearest "
                + (walking ? "path" : "road")
                + (far.size() > MAX_NAMED_PLACES ? ", and " + (far.size() - MAX_NAMED_PLACES) + " more" : "")
                + ". Check their coordinates, and the server's map.");
    }

    /** OSRM limits sources times destinations to the square of its table size, so square blocks need the fewest requests. */
    private void fill(List<Integer> from, List<Integer> to) {
        if (from.size() > tableSize) {
            for (List<Integer> rows : blocks(from)) fill(rows, to);
        } else if (to.size() > tableSize) {
            for (List<Integer> columns : blocks(to)) fill(from, columns);
        } else if (!fetch(
                from, to, Stream.concat(from.stream(), to.stream()).distinct().toList())) {
            tableSize = (Math.max(from.size(), to.size()) + 1) / 2;
            fill(from, to);
        }
    }

    private List<List<Integer>> blocks(List<Integer> all) {
        int count = (all.size() + tableSize - 1) / tableSize;
        return IntStream.range(0, count)
                .mapToObj(block -> all.subList(block * all.size() / count, (block + 1) * all.size() / count))
                .toList();
    }

    /** False where the block is too big for the server. */
    private boolean fetch(List<Integer> from, List<Integer> to, List<Integer> points) {
        // The service needs two points, and a place is no distance from itself.
        if (points.size() < 2) return true;
        Data answer = service.ask(joined(points, this::position) + "?sources="
                + joined(from, place -> String.valueOf(points.indexOf(place))) + "&destinations="
                + joined(to, place -> String.valueOf(points.indexOf(place))) + "&annotations="
                + (withDistances ? "duration,distance" : "duration"));
        String code = answer.get("code").text();
        if (code.equals("TooBig") && from.size() * to.size() > 1) return false;
        if (code.equals("NotImplemented") && withDistances) {
            withDistances = false;
            return fetch(from, to, points);
        }
        if (!code.equals("Ok") && !code.equals("NoTable")) throw refusal(answer, points);
        if (code.equals("NoTable")) {
            from.forEach(row -> to.forEach(column -> seconds[row][column] = Double.NaN));
            return true;
        }
        copy(answer.get("durations"), from, to, seconds);
        withDistances &= !answer.get("distances").isNull();
        if (withDistances) copy(answer.get("distances"), from, to, metres);
        List<Data> sources = answer.get("sources").items();
        for (int at = 0; at < Math.min(sources.size(), from.size()); at++)
            snapped.put(from.get(at), sources.get(at).get("distance").number());
        return true;
    }

    private InputException refusal(Data answer, List<Integer> points) {
        Matcher point = Pattern.compile("coordinate (\\d{1,6})")
                .matcher(answer.get("message").text());
        if (answer.get("code").text().equals("NoSegment")
                && point.find()
                && Integer.parseInt(point.group(1)) < points.size()) {
            return service.error("NoSegment: there is no road near the place "
                    + places.get(points.get(Integer.parseInt(point.group(1)))).get("id")
                    + ". Check its coordinates, and the server's map.");
        }
        return service.error("the server refused: " + answer.get("code").text() + " "
                + answer.get("message").text() + ". Check the address and the coordinates.");
    }

    private void copy(Data block, List<Integer> from, List<Integer> to, double[][] matrix) {
        if (block.items().size() != from.size()
                || block.items().stream().anyMatch(row -> row.items().size() != to.size()))
            throw service.error("the table has not the size that was asked for. Check the server.");
        for (int row = 0; row < from.size(); row++) {
            // Points on one segment can come out a little below zero. NaN, a missing leg, stays.
            for (int column = 0; column < to.size(); column++)
                matrix[from.get(row)][to.get(column)] =
                        Math.max(0, block.items().get(row).items().get(column).number());
        }
    }

    private String position(int place) {
        return String.format(
                Locale.ROOT,
                "%.6f,%.6f",
                places.get(place).get("lon").number(),
                places.get(place).get("lat").number());
    }

    private static String joined(List<Integer> indices, Function<Integer, String> text) {
        return indices.stream().map(text).collect(Collectors.joining(";"));
    }

    private static List<Data> divided(double[][] matrix, double divisor) {
        return Arrays.stream(matrix)
                .map(row -> Data.numbers(
                        Arrays.stream(row).map(value -> value / divisor).toArray()))
                .toList();
    }
}
