package io.lastmile.colgen.cuts;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.cuts.MemberSearch.Candidate;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.rankone.Multipliers;
import io.lastmile.colgen.rankone.RankOneCut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Finds violated rank-1 cuts: all triples that paths connect, and larger sets by local search from the best of them. */
final class RankOneSeparation {
    private static final double MIN_VIOLATION = 0.02;
    private static final double NEARLY_VIOLATED = 0.85;
    private static final int SEEDS_PER_STOP = 2;
    private static final int WEIGHED_PER_PICK = 6;

    /** How much of a path's way a cut remembers. More makes it stronger, and labelling slower. */
    enum Memory {
        ARCS,
        NODES,
        ALL
    }

    private record Weighed(RankOneCut cut, double score) {}

    private final FractionalPaths lp;
    private final SolverRun run;
    private final int stops;
    private final int words;

    /** For each stop, the fractional paths that serve it, as bits. */
    private final long[][] servedBy;

    RankOneSeparation(int stops, Solution solution, SolverRun run) {
        this.run = run;
        this.stops = stops;
        lp = new FractionalPaths(stops, solution);
        words = (lp.paths.length + 63) / 64;
        servedBy = new long[stops][words];
        for (int stop = 0; stop < stops; stop++) {
            for (int path : lp.servedBy[stop]) servedBy[stop][path / 64] |= 1L << path;
        }
    }

    private double weight(long bits, int word) {
        double sum = 0;
        for (long rest = bits; rest != 0; rest &= rest - 1)
            sum += lp.values[64 * word + Long.numberOfTrailingZeros(rest)];
        return sum;
    }

    /** The cuts that are most violated for their memory, spread over the stops. */
    List<RankOneCut> find(int most, int maxPerStop, List<Multipliers> larger, Memory memory) {
        List<Candidate> triples = best(triples());
        List<RankOneCut> cuts = new ArrayList<>();
        int[] uses = new int[stops];
        pick(triples, most, maxPerStop, uses, memory, cuts);
        List<Candidate> grown = new ArrayList<>(triples);
        List<int[]> seeds = seeds(triples);
        Map<Multipliers, List<Candidate>> searched = new ConcurrentHashMap<>();
        run.inParallel(larger, multipliers -> {
            MemberSearch search = new MemberSearch(lp, multipliers);
            searched.put(
                    multipliers,
                    seeds.stream()
                            .takeWhile(seed -> !run.shouldStop())
                            .map(search::from)
                            .toList());
        });
        larger.forEach(multipliers -> grown.addAll(searched.getOrDefault(multipliers, List.of())));
        List<Candidate> others = best(grown).stream()
                .filter(candidate -> candidate.members().length > 3)
                .toList();
        pick(others, cuts.size() + most, 5 * maxPerStop / 2, uses, memory, cuts);
        return cuts;
    }

    /**
     * The most violated first. Of cuts with the same coefficients on the fractional paths, only the one with the fewest
     * and closest stops stays.
     */
    private static List<Candidate> best(List<Candidate> candidates) {
        Comparator<Candidate> plainer = Comparator.<Candidate>comparingInt(candidate -> candidate.members().length)
                .thenComparingDouble(candidate -> -candidate.closeness());
        Map<Long, Candidate> bySignature = new LinkedHashMap<>();
        for (Candidate candidate : candidates) {
            bySignature.merge(
                    candidate.signature(), candidate, (one, other) -> plainer.compare(one, other) <= 0 ? one : other);
        }
        return bySignature.values().stream()
                .sorted(Comparator.comparingDouble(candidate -> -candidate.violation()))
                .toList();
    }

    /**
     * Starts for {@link MemberSearch}: good triples from all over the solution, and each stop with one that is near it.
     */
    private List<int[]> seeds(List<Candidate> triples) {
        List<int[]> seeds = new ArrayList<>();
        int[] uses = new int[stops];
        for (Candidate triple : triples) {
            if (take(triple.members(), uses, 3 * SEEDS_PER_STOP)) seeds.add(triple.members());
        }
        for (int stop = 0; stop < stops; stop++) {
            if (lp.near[stop].length > 0) seeds.add(new int[] {stop, lp.near[stop][lp.near[stop].length / 2]});
        }
        return seeds;
    }

    private static boolean take(int[] members, int[] uses, int maxPerStop) {
        for (int stop : members) {
            if (uses[stop] >= maxPerStop) return false;
        }
        for (int stop : members) uses[stop]++;
        return true;
    }

    private void pick(
            List<Candidate> candidates, int most, int maxPerStop, int[] uses, Memory memory, List<RankOneCut> cuts) {
        int[] weighedUses = new int[stops];
        List<Weighed> weighed = new ArrayList<>();
        for (Candidate candidate : candidates) {
            if (candidate.violation() < MIN_VIOLATION || run.shouldStop()) break;
            if (take(candidate.members(), weighedUses, WEIGHED_PER_PICK * maxPerStop))
                weighed.add(weigh(candidate, memory));
        }
        weighed.sort(Comparator.comparingDouble(entry -> -entry.score));
        for (Weighed entry : weighed) {
            if (cuts.size() < most && take(entry.cut.members, uses, maxPerStop)) cuts.add(entry.cut);
        }
    }

    private Weighed weigh(Candidate candidate, Memory memory) {
        RankOneCut full = new RankOneCut(candidate.members(), candidate.multipliers(), stops + 1, null);
        if (memory == Memory.ALL) return new Weighed(full, candidate.violation());
        BitSet legs = lp.memory(full);
        double score = candidate.violation() / legs.cardinality();
        return new Weighed(full.withMemory(memory == Memory.NODES ? amongTheirEnds(legs) : legs), score);
    }

    private BitSet amongTheirEnds(BitSet legs) {
        int nodes = stops + 1;
        int[] ends = legs.stream().map(leg -> leg / nodes).distinct().toArray();
        BitSet all = new BitSet();
        for (int from : ends) {
            for (int to : ends) all.set(from * nodes + to);
        }
        return all;
    }

    /** Violated and nearly violated triples. */
    private List<Candidate> triples() {
        double[][] together = new double[stops][];
        Arrays.setAll(
                together,
                a -> IntStream.range(0, a).mapToDouble(b -> together(a, b)).toArray());
        List<Candidate> found = new ArrayList<>();
        for (int a = 0; a < stops && !run.shouldStop(); a++) {
            for (int b = 0; b < a; b++) {
                if (together[a][b] == 0) continue;
                for (int c = 0; c < b; c++) {
                    if (together[a][b] + together[a][c] + together[b][c] < NEARLY_VIOLATED) continue;
                    double sum = 0;
                    for (int word = 0; word < words; word++) sum += weight(twice(a, b, c, word), word);
                    boolean trivial = Math.abs(sum - 1) < 1e-9 && together[a][c] * together[b][c] == 0;
                    if (sum >= NEARLY_VIOLATED && !trivial) found.add(triple(a, b, c, sum));
                }
            }
        }
        return found;
    }

    private double together(int a, int b) {
        double sum = 0;
        for (int word = 0; word < words; word++) sum += weight(servedBy[a][word] & servedBy[b][word], word);
        return sum;
    }

    /** The paths that serve at least two of three stops. */
    private long twice(int a, int b, int c, int word) {
        long x = servedBy[a][word];
        long y = servedBy[b][word];
        return (x & y) | ((x | y) & servedBy[c][word]);
    }

    private Candidate triple(int a, int b, int c, double sum) {
        long signature = 0;
        for (int word = 0; word < words; word++) {
            for (long rest = twice(a, b, c, word); rest != 0; rest &= rest - 1)
                signature += FractionalPaths.hash(64 * word + Long.numberOfTrailingZeros(rest));
        }
        double closeness = lp.closeness[a][b] + lp.closeness[a][c] + lp.closeness[b][c];
        return new Candidate(new int[] {c, b, a}, Multipliers.THREE_HALVES, sum - 1, closeness, signature);
    }
}
