package io.lastmile.colgen.cuts;

import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.rankone.RankOneCut;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The paths that an LP solution uses in part, which are all that can violate a rank-1 cut. */
final class FractionalPaths {
    private static final int NEAR = 14;
    private static final int LOOK_BACK = 6;
    private static final int MAX_GAPS = 8;

    final int stops;
    final int[][] paths;
    final double[] values;

    /** For each stop, the paths that serve it; once for each visit. */
    final int[][] servedBy;

    /** How closely two stops follow each other on the paths. Close stops need little memory. */
    final float[][] closeness;

    /** For each stop, the closest. */
    final int[][] near;

    FractionalPaths(int stops, Solution solution) {
        this.stops = stops;
        List<Solution.Entry> fractional = solution.entries().stream()
                .filter(entry -> !entry.column().isLink() && entry.value() < 1 - Solution.EPSILON)
                .toList();
        paths = fractional.stream().map(entry -> entry.column().withAnchor()).toArray(int[][]::new);
        values = fractional.stream().mapToDouble(Solution.Entry::value).toArray();
        servedBy = new int[stops][0];
        closeness = new float[stops][stops];
        for (int path = 0; path < paths.length; path++) {
            int[] order = paths[path];
            for (int at = 0; at < order.length; at++) {
                int stop = order[at];
                servedBy[stop] = Arrays.copyOf(servedBy[stop], servedBy[stop].length + 1);
                servedBy[stop][servedBy[stop].length - 1] = path;
                for (int before = Math.max(0, at - LOOK_BACK); before < at; before++) {
                    closeness[stop][order[before]] += (float) (values[path] / (at - before));
                    closeness[order[before]][stop] = closeness[stop][order[before]];
                }
            }
        }
        near = new int[stops][];
        Arrays.setAll(
                near,
                stop -> IntStream.range(0, stops)
                        .filter(other -> other != stop && closeness[stop][other] > 0)
                        .boxed()
                        .sorted(Comparator.comparingDouble(other -> -closeness[stop][other]))
                        .limit(NEAR)
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    /** A number for a path, such that sums over different paths hardly ever agree. */
    static long hash(int path) {
        long mixed = (path + 1) * 0x9E3779B97F4A7C15L;
        return (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L;
    }

    /** A small memory: legs with which the cut gives each of these paths the coefficient that a full memory would. */
    BitSet memory(RankOneCut cut) {
        int nodes = stops + 1;
        BitSet memory = new BitSet();
        BitSet touched = new BitSet();
        for (int a : cut.members) {
            for (int b : cut.members) memory.set(a * nodes + b);
            for (int path : servedBy[a]) touched.set(path);
        }
        touched.stream().forEach(path -> remember(cut, paths[path], memory));
        return memory;
    }

    /**
     * A gap is the stretch between two visits of a path to the cut's stops. This adds the gaps with the fewest new legs
     * that keep the path's coefficient.
     */
    private void remember(RankOneCut cut, int[] path, BitSet memory) {
        int nodes = stops + 1;
        int[] visits = new int[path.length];
        int gaps = -1;
        for (int at = 0; at < path.length; at++) {
            if (cut.numerator[path[at]] > 0) visits[++gaps] = at;
        }
        gaps = Math.min(gaps, MAX_GAPS);
        int whole = count(cut, path, visits, gaps, -1);
        if (whole == 0) return;
        int[] newLegs = new int[gaps];
        for (int gap = 0; gap < gaps; gap++) {
            for (int at = visits[gap]; at < visits[gap + 1]; at++)
                newLegs[gap] += memory.get(path[at] * nodes + path[at + 1]) ? 0 : 1;
        }
        int best = 0;
        int fewest = Integer.MAX_VALUE;
        for (int kept = 1; kept < 1 << gaps && fewest > 0; kept++) {
            int legs = 0;
            for (int gap = 0; gap < gaps; gap++) legs += (kept >> gap & 1) * newLegs[gap];
            if (legs >= fewest || count(cut, path, visits, gaps, kept) < whole) continue;
            best = kept;
            fewest = legs;
        }
        for (int gap = 0; gap < gaps; gap++) {
            for (int at = visits[gap]; at < visits[gap + 1] && (best >> gap & 1) != 0; at++) {
                memory.set(path[at] * nodes + path[at + 1]);
                memory.set(path[at + 1] * nodes + path[at]);
            }
        }
    }

    private static int count(RankOneCut cut, int[] path, int[] visits, int gaps, int kept) {
        int count = 0;
        int sum = 0;
        for (int visit = 0; visit <= gaps; visit++) {
            sum += cut.numerator[path[visits[visit]]];
            if (visit < gaps && (kept >> visit & 1) != 0) continue;
            count += sum / cut.multipliers.denominator();
            sum = 0;
        }
        return count;
    }
}
