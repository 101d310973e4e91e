package io.lastmile.testing;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random parts of instances, with the awkward features that real data has. */
final class Dice {
    final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    int between(int min, int max) {
        return random.nextInt(min, max + 1);
    }

    String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    String place(int places) {
        return "p" + random.nextInt(places);
    }

    List<Data> places(int count) {
        return IntStream.range(0, count)
                .mapToObj(index -> Data.object()
                        .put("id", "p" + index)
                        .put("x", between(0, 30))
                        .put("y", between(0, 30))
                        .build())
                .toList();
    }

    /** From coordinates, or asymmetric and non-metric matrices, some with missing or zero legs. */
    Data travel(int places) {
        if (chance(0.3)) {
            return Data.object()
                    .put("speed", between(30, 90))
                    .put("rounding", oneOf("none", "none", "nearest", "truncate1", "ceil"))
                    .build();
        }
        Data.Builder travel = Data.object().put("time", matrix(places, chance(0.5) ? 0 : chance(0.7) ? 0.15 : 0.55));
        if (chance(0.4)) travel.put("distance", matrix(places, 0));
        return travel.build();
    }

    Data matrix(int places, double missing) {
        int longest = chance(0.2) ? 4 : 30;
        boolean whole = chance(0.5);
        List<Data> rows = new ArrayList<>();
        for (int from = 0; from < places; from++) {
            double[] row = new double[places];
            Arrays.setAll(
                    row, to -> chance(missing) ? Double.NaN : whole ? between(0, longest) : random.nextDouble(longest));
            row[from] = 0;
            rows.add(Data.numbers(row));
        }
        return Data.list(rows);
    }

    /** Stop {@code index}, mostly at a place of its own. */
    Data.Builder stop(int index, int places) {
        return Data.object().put("id", "s" + index).put("at", chance(0.85) ? "p" + (index + 1) : place(places));
    }
}
