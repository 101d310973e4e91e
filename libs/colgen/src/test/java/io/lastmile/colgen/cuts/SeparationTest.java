package io.lastmile.colgen.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.TestFleets;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.CostRange;
import io.lastmile.colgen.master.Cutoff;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.RestrictedMaster;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.master.StopSet;
import io.lastmile.colgen.rankone.Multipliers;
import io.lastmile.colgen.rankone.RankOneCut;
import io.lastmile.testing.RandomFleets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A valid cut is of no use unless the solution violates it. These hold the searches to that, and to cuts known from theory. */
class SeparationTest {
    private static final int STOPS = 6;

    private static Solution each(double value, int[]... paths) {
        return new Solution(
                0,
                Arrays.stream(paths)
                        .map(path -> new Solution.Entry(new Column(0, path, 1), value))
                        .toList(),
                false);
    }

    private static void withRun(String options, Consumer<SolverRun> work) {
        Fleet any = Fleet.read(Field.root(
                "random",
                RandomFleets.mixed(1, 1).toBuilder().put("skipCost", 1).build()));
        AtomicBoolean ran = new AtomicBoolean();
        TestFleets.withRun(any, options, work.andThen(run -> ran.set(true)));
        assertThat(ran).isTrue();
    }

    /** Half of each pair of stops 0 to 2. One pair has stop 3 in between. */
    private static Solution oddCycle() {
        return each(0.5, new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 3, 0});
    }

    @Test
    void theMaximumFlowIsTheLeastOfAllCuts() {
        Random random = new Random(1);
        for (int network = 0; network < 30; network++) {
            double[] capacity = random.doubles(STOPS * STOPS, -1, 1)
                    .map(amount -> Math.max(0, amount))
                    .toArray();
            MinCut cut = new MinCut(STOPS);
            for (int arc = 0; arc < capacity.length; arc++)
                cut.setCapacity(cut.addArc(arc / STOPS, arc % STOPS, 9), capacity[arc]);
            double least = IntStream.range(0, 1 << STOPS)
                    .filter(side -> (side & 3) == 2)
                    .mapToDouble(side -> into(node -> (side >> node & 1) != 0, capacity))
                    .min()
                    .orElseThrow();
            assertThat(cut.flow(0, 1, 99)).isCloseTo(least, within(1e-6));
            assertThat(into(cut.sinkSide(1), capacity)).isCloseTo(least, within(1e-6));
        }
    }

    private static double into(IntPredicate side, double[] capacity) {
        return IntStream.range(0, capacity.length)
                .filter(arc -> !side.test(arc / STOPS) && side.test(arc % STOPS))
                .mapToDouble(arc -> capacity[arc])
                .sum();
    }

    @Test
    void aRouteWithTooMuchLoadIsFoundAsASet() {
        double[][] flow = new double[STOPS][STOPS];
        for (int stop : new int[] {0, 1, 3, 4}) flow[stop][stop + 1] = flow[stop + 1][stop] = 1;
        assertThat(new CapacitySets(flow).grow(new double[] {0.4, 0.4, 0.4, 0.2, 0.2, 0.2}))
                .filteredOn(CapacitySets.Found::isViolated)
                .singleElement()
                .satisfies(found -> {
                    assertThat(found.set()).isEqualTo(StopSet.of(STOPS, stop -> stop < 3));
                    assertThat(found.needed()).isEqualTo(2);
                    assertThat(found.entries()).isCloseTo(1, within(1e-9));
                });
    }

    @Test
    void aCycleIsCutOffAndARouteWithoutOneIsNot() {
        Solution circling = each(0.5, new int[] {3, 0, 1, 0, 1});
        assertThat(RouteConnectivity.separate(STOPS, 1, circling))
                .hasSize(2)
                .allSatisfy(cut -> assertThat(circling.total(cut.expression)).isEqualTo(0.5));
        assertThat(RouteConnectivity.separate(STOPS, 1, oddCycle())).isEmpty();
    }

    @Test
    void theDualsOfCrossingsPriceAColumnAsItsCoefficientSays() {
        StopSet set = StopSet.of(STOPS, stop -> stop < 2);
        List<Column> columns = List.of(
                new Column(0, new int[] {0, 2, 1}, 0),
                new Column(1, new int[] {2, 0, 1}, 0),
                Column.link(1, 1, 0),
                Column.link(2, 2, 0));
        requireCoefficients(new SetCrossings(set), columns, 2, 1, 1, 0);
        requireCoefficients(new TypeCrossings(0, set), columns, 2, 0, 0, 0);
        // The set's load of 1.5 leaves a half to its last large vehicle.
        double[] share = {1.25, 0.25, 0, 0, 0, 0};
        requireCoefficients(
                new MixedCapacity(new CapacitySets.Found(set, 1.5, 2, 0), new boolean[] {true, false}, share),
                columns,
                2,
                1.5,
                0.5,
                0);
    }

    private static void requireCoefficients(RowExpression expression, List<Column> columns, double... expected) {
        Duals duals = new Duals(STOPS, 2, List.of(Row.atLeast(expression, 1, Row.Role.CUT)), new double[] {1}, 0);
        assertThat(columns.stream().mapToDouble(expression::of).toArray()).containsExactly(expected, within(1e-6));
        assertThat(columns.stream()
                        .mapToDouble(column -> -duals.reducedCost(column))
                        .toArray())
                .containsExactly(expected, within(1e-6));
    }

    @Test
    void everyRankOneCutThatIsFoundIsViolatedAsMuchAsWithFullMemory() {
        withRun("ng=1", run -> {
            Random random = new Random(1);
            int larger = 0;
            for (int trial = 0; trial < 30; trial++) {
                Solution solution = each(
                        0.3,
                        Stream.generate(() -> random.ints(0, STOPS)
                                        .distinct()
                                        .limit(3)
                                        .toArray())
                                .limit(6)
                                .toArray(int[][]::new));
                RankOneSeparation.Memory memory =
                        List.of(RankOneSeparation.Memory.values()).get(trial % 3);
                for (RankOneCut cut :
                        new RankOneSeparation(STOPS, solution, run).find(6, 6, Multipliers.OF_FOUR_AND_FIVE, memory)) {
                    assertThat(solution.total(new RowExpression.RankOne(cut)))
                            .isGreaterThan(cut.multipliers.rightSide())
                            .isEqualTo(solution.total(new RowExpression.RankOne(cut.withMemory(null))));
                    if (cut.members.length > 3) larger++;
                }
            }
            assertThat(larger).isGreaterThan(10);
        });
    }

    @Test
    void theMasterKeepsOneRowPerRankOneCutUntilItHasSlack() {
        withRun("rankOne=off:cutMemory=arcs", run -> {
            try (RestrictedMaster master = new RestrictedMaster(run, new Cutoff(run.context, new CostRange(9, 1, 0)))) {
                MasterCuts cuts = new MasterCuts(run, STOPS, master);
                assertThat(cuts.addRankOne(oddCycle(), false)).isTrue();
                int found = master.rows().size();
                Solution detour = each(0.5, new int[] {0, 4, 1}, new int[] {1, 2}, new int[] {2, 3, 0});
                assertThat(detour.total(master.rows().get(0).expression)).isEqualTo(1);
                cuts.addRankOne(detour, false);
                assertThat(master.rows()).hasSize(found);
                assertThat(detour.total(master.rows().get(0).expression)).isEqualTo(1.5);
                Solution unseen = each(1, new int[] {0, 5, 2});
                assertThat(unseen.total(master.rows().get(0).expression)).isZero();
                cuts.widenMemories();
                cuts.dropIdle(new double[found], unseen);
                assertThat(master.rows()).hasSize(found);
                cuts.dropIdle(new double[found], each(1, new int[] {0}));
                assertThat(master.rows()).isEmpty();
                cuts.addRankOne(detour, false);
                assertThat(cuts.giveUpRankOne()).isTrue();
                assertThat(cuts.addRankOne(detour, false)).isFalse();
                assertThat(master.rows()).isEmpty();
            }
        });
    }
}
