package io.lastmile.colgen.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.rankone.Multipliers;
import io.lastmile.colgen.rankone.RankOneCharges;
import io.lastmile.colgen.rankone.RankOneCut;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** The bit fields against the cuts' own coefficients, with enough cuts to fill several words. */
class RankOneChargesTest {
    private static final int STOPS = 9;
    private static final int CUTS = 70;

    private static double charge(List<RankOneCut> cuts, List<Double> duals, Column path) {
        return IntStream.range(0, CUTS)
                .mapToDouble(cut -> -duals.get(cut) * cuts.get(cut).coefficient(path.anchor, path.stops))
                .sum();
    }

    @Property(tries = 50, seed = "1", shrinking = ShrinkingMode.OFF)
    void twoHalvesOfAPathAreChargedAsTheWhole(@ForAll long seed) {
        Random random = new Random(seed);
        List<RankOneCut> cuts = Stream.generate(() -> RandomCuts.rankOne(STOPS, random))
                .limit(CUTS)
                .toList();
        List<Double> duals = random.doubles(CUTS, -5, 0).boxed().toList();
        RankOneCharges charges = new RankOneCharges(STOPS + 1, cuts, duals);
        int[] path = random.ints(12, 0, STOPS).toArray();
        int cut = 1 + random.nextInt(path.length - 1);
        long[] forward = new long[charges.words];
        long[] backward = new long[charges.words];
        double total = 0;
        for (int at = 0; at < cut; at++) total += charges.extend(forward, path[Math.max(0, at - 1)], path[at]);
        for (int at = path.length - 1; at >= cut; at--) {
            total += charges.visit(backward, path[at], false);
            for (int word = 0; word < charges.words; word++)
                backward[word] &= charges.remembered(charges.leg(path[at - 1], path[at]), word);
        }
        for (int word = 0; word < charges.words; word++) total += charges.sum(forward[word] & backward[word], word);
        assertThat(charges.words).isGreaterThan(1);
        assertThat(total).isCloseTo(charge(cuts, duals, new Column(0, path, 0)), within(1e-9));
    }

    @Property(tries = 30, seed = "3", shrinking = ShrinkingMode.OFF)
    void theQuickEstimatesNeverExceedWhatOneStateMayPayBeyondAnother(@ForAll long seed) {
        Random random = new Random(seed);
        List<RankOneCut> cuts = Stream.generate(() -> RandomCuts.rankOne(STOPS, random))
                .limit(CUTS)
                .toList();
        List<Double> duals = random.doubles(CUTS, -5, 0).boxed().toList();
        RankOneCharges charges = new RankOneCharges(STOPS + 1, cuts, duals);
        int stop = random.nextInt(STOPS);
        long[] one = new long[charges.words];
        long[] other = new long[charges.words];
        charges.visit(one, stop, true);
        random.ints(3, 0, STOPS).forEach(visited -> charges.visit(other, visited, true));
        double beyond = 0;
        for (int word = 0; word < charges.words; word++) {
            long bits = one[word] & ~other[word];
            double sum = charges.sum(bits, word);
            assertThat(charges.atLeast(bits, word)).isLessThanOrEqualTo(sum + 1e-9);
            assertThat(charges.deduct(999, bits, word)).isCloseTo(999 - sum, within(1e-9));
            assertThat(charges.deduct(0, bits, word) < 0).isEqualTo(bits != 0);
            beyond += sum;
        }
        assertThat(charges.weight(one) - charges.weight(other)).isLessThanOrEqualTo(beyond + 1e-9);
        double weight = IntStream.range(0, CUTS)
                .mapToDouble(at -> -duals.get(at)
                        * cuts.get(at).numerator[stop]
                        / (cuts.get(at).multipliers.denominator() - 1))
                .sum();
        assertThat(charges.weight(one)).isCloseTo(weight, within(1e-9));
    }

    @Test
    void aLoopsAnchorCountsAsItsFirstStop() {
        RankOneCut cut = new RankOneCut(new int[] {0, 1, 2}, Multipliers.THREE_HALVES, STOPS + 1, null);
        RankOneCharges charges = new RankOneCharges(STOPS + 1, List.of(cut), List.of(-3.0));
        int[] path = {1, 4};
        assertThat(List.of(cut.coefficient(0, path), cut.coefficient(-1, path))).containsExactly(1, 0);
        assertThat(List.of(charges.of(0, path), charges.of(-1, path))).containsExactly(3.0, 0.0);
    }

    @Test
    void pathsAreNotChargedAllAtOnceWhereACutMayForget() {
        RankOneCut cut = new RankOneCut(new int[] {0, 1, 2}, Multipliers.THREE_HALVES, STOPS + 1, new BitSet());
        assertThat(new RankOneCharges(STOPS + 1, List.of(cut), List.of(-3.0)).addTo(new double[1], new long[STOPS][1]))
                .isFalse();
    }

    @Property(tries = 20, seed = "2", shrinking = ShrinkingMode.OFF)
    void listedPathsAreChargedAllAtOnce(@ForAll long seed) {
        Random random = new Random(seed);
        List<RankOneCut> cuts = Stream.generate(
                        () -> RandomCuts.rankOne(STOPS, random).withMemory(null))
                .limit(CUTS)
                .toList();
        List<Double> duals = random.doubles(CUTS, -5, 0).boxed().toList();
        List<Column> paths = Stream.generate(
                        () -> new Column(0, random.ints(6, 0, STOPS).distinct().toArray(), 0))
                .limit(100)
                .toList();
        long[][] servedBy = new long[STOPS][2];
        for (int path = 0; path < paths.size(); path++) {
            for (int stop : paths.get(path).stops) servedBy[stop][path / 64] |= 1L << path;
        }
        double[] charged = new double[paths.size()];
        assertThat(new RankOneCharges(STOPS + 1, cuts, duals).addTo(charged, servedBy))
                .isTrue();
        assertThat(charged)
                .containsExactly(
                        paths.stream()
                                .mapToDouble(path -> charge(cuts, duals, path))
                                .toArray(),
                        within(1e-9));
    }
}
