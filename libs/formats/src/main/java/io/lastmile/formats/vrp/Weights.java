package io.lastmile.formats.vrp;

import io.lastmile.api.data.Data;
import io.lastmile.formats.text.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The places and the {@code travel} field of a VRPLIB or TSPLIB file. */
final class Weights {
    private static final int LARGEST_COMPUTED_MATRIX = 4000;
    private static final String POINT = "the node and its coordinates";
    private static final List<String> COMPUTED = List.of(
            "EUC_2D",
            "CEIL_2D",
            "FLOOR_2D",
            "EXACT_2D",
            "EUC_3D",
            "MAN_2D",
            "MAN_3D",
            "MAX_2D",
            "MAX_3D",
            "ATT",
            "GEO");

    private final Keywords file;
    private final int nodes;
    private final String type;
    private final List<double[]> points;

    Weights(Keywords file, int nodes) {
        this.file = file;
        this.nodes = nodes;
        type = file.word("EDGE_WEIGHT_TYPE", file.has("EDGE_WEIGHT_SECTION") ? "EXPLICIT" : "");
        if (!type.equals("EXPLICIT") && !COMPUTED.contains(type)) {
            throw file.error(
                    "EDGE_WEIGHT_TYPE",
                    (type.isEmpty() ? "is missing" : type + " is not supported") + ". Use EXPLICIT, "
                            + String.join(", ", COMPUTED) + ".");
        }
        int axes = type.endsWith("_3D") ? 3 : 2;
        file.ignore("NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_FORMAT");
        points = file
                .table("NODE_COORD_SECTION", nodes, 1 + axes, POINT)
                .or(() -> type.equals("EXPLICIT")
                        ? file.table("DISPLAY_DATA_SECTION", nodes, 3, POINT)
                        : Optional.empty())
                .orElse(List.of())
                .stream()
                .map(row ->
                        IntStream.rangeClosed(1, axes).mapToDouble(row::value).toArray())
                .toList();
        if (points.isEmpty() && !type.equals("EXPLICIT"))
            throw file.error("NODE_COORD_SECTION", "is missing. " + type + " needs it.");
    }

    /** Ids count from 0, as solution files do. */
    List<Data> places() {
        List<Data> places = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            Data.Builder place = Data.object().put("id", String.valueOf(node));
            if (!points.isEmpty()) place.put("x", points.get(node)[0]).put("y", points.get(node)[1]);
            places.add(place.build());
        }
        return places;
    }

    /**
     * Distances stay unrounded beside the name of their rounding, so that another rounding can be set. SCALE sets its
     * precision; figures stay in the file's own units.
     */
    Data travel(Optional<String> usualRounding, Optional<BiPredicate<Integer, Integer>> forbidden) {
        if (type.equals("EXPLICIT"))
            return Data.object().put("time", without(explicit(), forbidden)).build();
        int scale = type.endsWith("_2D")
                ? file.number("SCALE")
                        .map(line -> line.whole(0, 1, 1_000_000_000))
                        .orElse(1)
                : 1;
        Data.Builder travel = Data.object()
                .put(
                        "rounding",
                        usualRounding
                                .filter(any -> type.equals("EUC_2D") && !file.has("SCALE"))
                                .orElseGet(() -> rounding(scale)));
        if (forbidden.isPresent() && nodes > LARGEST_COMPUTED_MATRIX)
            throw file.error(
                    "TYPE",
                    "with backhauls needs a full matrix, whose limit is " + LARGEST_COMPUTED_MATRIX + " nodes.");
        if (type.matches("(EUC|CEIL|FLOOR|EXACT)_2D") && forbidden.isEmpty()) return travel.build();
        if (nodes > LARGEST_COMPUTED_MATRIX) {
            throw file.error(
                    "EDGE_WEIGHT_TYPE",
                    type + " needs a full matrix, whose limit is " + LARGEST_COMPUTED_MATRIX + " nodes. Use EUC_2D.");
        }
        double[][] rows = points.stream()
                .map(from ->
                        points.stream().mapToDouble(to -> distance(from, to)).toArray())
                .toArray(double[][]::new);
        return travel.put("time", without(rows, forbidden)).build();
    }

    private List<Data> without(double[][] matrix, Optional<BiPredicate<Integer, Integer>> forbidden) {
        for (int from = 0; from < nodes && forbidden.isPresent(); from++) {
            for (int to = 0; to < nodes; to++) {
                if (forbidden.get().test(from, to)) matrix[from][to] = Double.POSITIVE_INFINITY;
            }
        }
        return Arrays.stream(matrix).map(Data::numbers).toList();
    }

    private String rounding(int scale) {
        if (type.equals("EXACT_2D")) return "none";
        if (type.equals("FLOOR_2D") && scale == 10) return "truncate1";
        String direction =
                switch (type) {
                    case "FLOOR_2D" -> "floor";
                    case "CEIL_2D", "ATT", "GEO" -> "ceil";
                    default -> mayLieOnHalfStep(scale) ? "nint" : "nearest";
                };
        return scale == 1 ? direction : direction + "/" + scale;
    }

    /** Only there does TSPLIB's arithmetic differ from {@code nearest}, which forgives floating-point noise. */
    private boolean mayLieOnHalfStep(int scale) {
        if (points.stream().flatMapToDouble(Arrays::stream).allMatch(value -> value == Math.rint(value))) return false;
        if (nodes > LARGEST_COMPUTED_MATRIX) return true;
        for (int from = 0; from < nodes; from++) {
            for (int to = 0; to < from; to++) {
                double half = distance(points.get(from), points.get(to)) * scale + 0.5;
                if (Math.floor(half) != Math.floor(half + 1e-8 * scale)) return true;
            }
        }
        return false;
    }

    private double distance(double[] from, double[] to) {
        double squares = 0;
        double sum = 0;
        double largest = 0;
        for (int axis = 0; axis < from.length; axis++) {
            double apart = Math.abs(from[axis] - to[axis]);
            squares += apart * apart;
            sum += apart;
            largest = Math.max(largest, apart);
        }
        return switch (type) {
            case "MAN_2D", "MAN_3D" -> sum;
            case "MAX_2D", "MAX_3D" -> largest;
            case "ATT" -> Math.sqrt(squares / 10);
            case "GEO" -> geographic(from, to);
            default -> Math.sqrt(squares);
        };
    }

    /** TSPLIB's own formula and constants, on which its optima rest. It takes even a whole number up to the next. */
    private static double geographic(double[] from, double[] to) {
        double across = Math.cos(radians(from[1]) - radians(to[1]));
        double apart = Math.cos(radians(from[0]) - radians(to[0]));
        double together = Math.cos(radians(from[0]) + radians(to[0]));
        double km = 6378.388 * Math.acos(Math.min(1, ((1 + across) * apart - (1 - across) * together) / 2));
        return Math.max(km, Math.floor(km) + 1e-6);
    }

    @SuppressWarnings("ApproximateConstant")
    private static double radians(double degreesAndMinutes) {
        int degrees = (int) degreesAndMinutes;
        return 3.141592 * (degrees + 5 * (degreesAndMinutes - degrees) / 3) / 180;
    }

    private double[][] explicit() {
        String layout = file.word("EDGE_WEIGHT_FORMAT", "FULL_MATRIX");
        boolean full = layout.equals("FULL_MATRIX");
        if (!full && !layout.matches("(UPPER|LOWER)(_DIAG)?_(ROW|COL)")) {
            throw file.error(
                    "EDGE_WEIGHT_FORMAT", layout + " is not supported. Use FULL_MATRIX, or one like LOWER_ROW.");
        }
        // One triangle by columns lists the same numbers as the other by rows.
        boolean lower = layout.startsWith("LOWER") == layout.endsWith("ROW");
        int diagonal = layout.contains("DIAG") ? 1 : 0;
        List<Line> rows = file.section("EDGE_WEIGHT_SECTION")
                .orElseThrow(() -> file.error("EDGE_WEIGHT_SECTION", "is missing. EXPLICIT needs it."));
        checkLineLengths(rows, row -> full ? nodes : lower ? row + diagonal : nodes - 1 - row + diagonal);
        double[] values = rows.stream()
                .flatMapToDouble(row -> IntStream.range(0, row.words().size()).mapToDouble(row::value))
                .toArray();
        long expected = full ? (long) nodes * nodes : (long) nodes * (nodes - 1 + 2 * diagonal) / 2;
        if (values.length != expected) {
            throw file.error(
                    "EDGE_WEIGHT_SECTION",
                    "has " + values.length + " numbers. Give " + expected + ", for " + layout + " with " + nodes
                            + " nodes.");
        }
        double[][] matrix = new double[nodes][nodes];
        int next = 0;
        for (int row = 0; row < nodes; row++) {
            int last = full || !lower ? nodes : row + diagonal;
            for (int column = full || lower ? 0 : row + 1 - diagonal; column < last; column++, next++) {
                if (row == column) continue;
                matrix[row][column] = values[next];
                if (!full) matrix[column][row] = values[next];
            }
        }
        return matrix;
    }

    /** A matrix may wrap anywhere. But where half of its lines or more are whole rows, a line that is not has a fault. */
    private void checkLineLengths(List<Line> lines, IntUnaryOperator lengthOfRow) {
        int[] lengths = IntStream.range(0, nodes)
                .map(lengthOfRow)
                .filter(length -> length > 0)
                .toArray();
        if (lines.size() != lengths.length) return;
        int[] odd = IntStream.range(0, lengths.length)
                .filter(at -> lines.get(at).words().size() != lengths[at])
                .toArray();
        if (odd.length > 0 && 2 * odd.length <= lengths.length)
            lines.get(odd[0]).requireWords(lengths[odd[0]], "one row of the matrix");
    }
}
