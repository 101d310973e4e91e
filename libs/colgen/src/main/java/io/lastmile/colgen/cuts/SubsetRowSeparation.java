package io.lastmile.colgen.cuts;

import io.lastmile.colgen.master.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds violated subset rows: all triples that paths connect, and sets of five grown from the best of them. */
final class SubsetRowSeparation {
    private static final double MIN_VIOLATION = 0.02;
    private static final int GROWN_SEEDS = 400;

    private record Candidate(int[] members, double violation) {}

    private final int stops;
    private final List<int[]> paths = new ArrayList<>();
    private final double[] values;
    private final int words;

    /** For each stop, the fractional paths that serve it. */
    private final long[][] servedBy;

    private final double[][] together;

    SubsetRowSeparation(int stops, Solution solution) {
        this.stops = stops;
        List<Solution.Entry> fractional = solution.entries().stream()
                .filter(entry -> !entry.column().isLink() && entry.value() < 1 - Solution.EPSILON)
                .toList();
        fractional.forEach(entry -> paths.add(entry.column().withAnchor()));
        values = fractional.stream().mapToDouble(Solution.Entry::value).toArray();
        words = (paths.size() + 63) / 64;
        servedBy = new long[stops][words];
        for (int path = 0; path < paths.size(); path++) {
            for (int stop : paths.get(path)) servedBy[stop][path / 64] |= 1L << path;
        }
        together = new double[stops][stops];
        for (int a = 0; a < stops; a++) {
            for (int b = 0; b < a; b++) {
                for (int word = 0; word < words; word++)
                    together[a][b] += weight(servedBy[a][word] & servedBy[b][word], word);
                together[b][a] = together[a][b];
            }
        }
    }

    private double weight(long bits, int word) {
        double sum = 0;
        for (long rest = bits; rest != 0; rest &= rest - 1) sum += values[64 * word + Long.numberOfTrailingZeros(rest)];
        return sum;
    }

    /** The most violated cuts, spread over the stops, each with the least memory that keeps its violation. */
    List<SubsetRow> find(int most, int maxPerStop, boolean fullMemory) {
        List<Candidate> triples = triples();
        triples.sort(Comparator.comparingDouble(candidate -> -candidate.violation));
        List<SubsetRow> cuts = new ArrayList<>();
        int[] uses = new int[stops];
        pick(triples, most, maxPerStop, uses, fullMemory, cuts);
        if (fullMemory || cuts.size() < most / 2) {
            pick(fives(triples), cuts.size() + most / 2, maxPerStop + 2, uses, fullMemory, cuts);
        }
        return cuts;
    }

    private void pick(
            List<Candidate> candidates,
            int most,
            int maxPerStop,
            int[] uses,
            boolean fullMemory,
            List<SubsetRow> cuts) {
        for (Candidate candidate : candidates) {
            if (cuts.size() >= most || candidate.violation < MIN_VIOLATION) return;
            if (Arrays.stream(candidate.members).anyMatch(stop -> uses[stop] >= maxPerStop)) continue;
            for (int stop : candidate.members) uses[stop]++;
            SubsetRow full = new SubsetRow(candidate.members, stops + 1, null);
            cuts.add(fullMemory ? full : new SubsetRow(candidate.members, stops + 1, memory(full)));
        }
    }

    /** Violated and nearly violated triples. Of those that meet the same paths, only the tightest stays. */
    private List<Candidate> triples() {
        Map<Long, Candidate> byPaths = new LinkedHashMap<>();
        Map<Long, Double> tightness = new HashMap<>();
        double[][] adjacent = adjacency();
        for (int a = 0; a < stops; a++) {
            for (int b = 0; b < a; b++) {
                if (together[a][b] == 0) continue;
                for (int c = 0; c < b; c++) {
                    if (together[a][b] + together[a][c] + together[b][c] < 0.85) continue;
                    double sum = 0;
                    long hash = 0;
                    for (int word = 0; word < words; word++) {
                        long x = servedBy[a][word];
                        long y = servedBy[b][word];
                        long twice = (x & y) | ((x | y) & servedBy[c][word]);
                        sum += weight(twice, word);
                        hash = Long.rotateLeft(hash, 23) * 0x9E3779B97F4A7C15L + twice;
                    }
                    if (sum < 0.85 || (Math.abs(sum - 1) < 1e-9 && together[a][c] * together[b][c] == 0)) continue;
                    double tight = adjacent[a][b] + adjacent[a][c] + adjacent[b][c];
                    if (tight > tightness.getOrDefault(hash, -1.0)) {
                        tightness.put(hash, tight);
                        byPaths.put(hash, new Candidate(new int[] {c, b, a}, sum - 1));
                    }
                }
            }
        }
        return new ArrayList<>(byPaths.values());
    }

    /** How closely two stops follow each other on the paths; close stops need little memory. */
    private double[][] adjacency() {
        double[][] adjacent = new double[stops][stops];
        for (int path = 0; path < paths.size(); path++) {
            int[] order = paths.get(path);
            for (int i = 0; i < order.length; i++) {
                for (int j = Math.max(0, i - 6); j < i; j++) {
                    adjacent[order[i]][order[j]] += values[path] / (i - j);
                    adjacent[order[j]][order[i]] += values[path] / (i - j);
                }
            }
        }
        return adjacent;
    }

    /** Adds to each seed its best pair of further stops. */
    private List<Candidate> fives(List<Candidate> triples) {
        Map<List<Integer>, Candidate> found = new LinkedHashMap<>();
        for (Candidate seed : triples.subList(0, Math.min(GROWN_SEEDS, triples.size()))) {
            int[] three = seed.members;
            int[] near = IntStream.range(0, stops)
                    .filter(stop -> stop != three[0] && stop != three[1] && stop != three[2])
                    .filter(stop ->
                            together[stop][three[0]] + together[stop][three[1]] + together[stop][three[2]] > 0.2)
                    .limit(40)
                    .toArray();
            int[] members = Arrays.copyOf(three, 5);
            Candidate best = new Candidate(members, 0);
            for (int i = 0; i < near.length; i++) {
                for (int j = 0; j < i; j++) {
                    members[3] = near[i];
                    members[4] = near[j];
                    double violation = pairs(members) - 2;
                    if (violation > best.violation + 1e-9) best = new Candidate(members.clone(), violation);
                }
            }
            if (best.violation > Math.max(MIN_VIOLATION, seed.violation + 1e-6)) {
                Arrays.sort(best.members);
                found.put(Arrays.stream(best.members).boxed().toList(), best);
            }
        }
        List<Candidate> sorted = new ArrayList<>(found.values());
        sorted.sort(Comparator.comparingDouble(candidate -> -candidate.violation));
        return sorted;
    }

    /** The paths' values times the pairs of members that each serves. */
    private double pairs(int[] members) {
        double sum = 0;
        for (int word = 0; word < words; word++) {
            long ones = 0;
            long twos = 0;
            long fours = 0;
            for (int member : members) {
                long carry = ones & servedBy[member][word];
                ones ^= servedBy[member][word];
                fours |= twos & carry;
                twos ^= carry;
            }
            sum += weight(twos, word) + 2 * weight(fours, word);
        }
        return sum;
    }

    private BitSet memory(SubsetRow cut) {
        int nodes = stops + 1;
        BitSet memory = new BitSet();
        for (int a : cut.members) {
            for (int b : cut.members) memory.set(a * nodes + b);
        }
        for (int[] path : paths) {
            int[] at = IntStream.range(0, path.length)
                    .filter(index -> cut.contains(path[index]))
                    .toArray();
            int first = at.length == 3 && at[2] - at[1] < at[1] - at[0] ? 1 : 0;
            for (int pair = first; pair + 1 < at.length; pair += 2) {
                for (int index = at[pair]; index < at[pair + 1]; index++) {
                    memory.set(path[index] * nodes + path[index + 1]);
                    memory.set(path[index + 1] * nodes + path[index]);
                }
            }
        }
        return memory;
    }
}
