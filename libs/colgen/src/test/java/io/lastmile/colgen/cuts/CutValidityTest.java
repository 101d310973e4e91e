package io.lastmile.colgen.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.colgen.TestFleets;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.rankone.Multipliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** No cut may exclude a plan, and its duals must price a column as its coefficient says. */
class CutValidityTest {
    private static final int STOPS = 5;

    @Test
    void noCutExcludesAPlan() {
        int[] counts = new int[4];
        for (long seed = 0; seed < 150; seed++) {
            Fleet fleet = seed % 2 == 0 ? TestFleets.random(seed, STOPS) : TestFleets.crowd(seed, STOPS);
            List<Column> routes = TestFleets.routes(fleet);
            if (routes.isEmpty()) continue;
            Solution solution = TestFleets.mixture(routes, new Random(seed));
            List<Row> cuts = new ArrayList<>();
            RankOneSeparation.Memory memory =
                    List.of(RankOneSeparation.Memory.values()).get((int) (seed % 3));
            TestFleets.withRun(fleet, "capacityCuts=on", run -> {
                new RankOneSeparation(STOPS, solution, run)
                        .find(6, 6, Multipliers.OF_FOUR_AND_FIVE, memory)
                        .forEach(cut -> cuts.add(Row.of(cut)));
                counts[0] += cuts.size();
                FleetFormulation formulation = new FleetFormulation(run, fleet);
                List<Row> found = formulation.separate(sparse(solution));
                counts[1] += found.size();
                cuts.addAll(found);
                cuts.addAll(formulation.separate(circling(solution)));
            });
            for (Row cut : cuts) {
                if (cut.expression instanceof MixedCapacity) counts[2]++;
                if (cut.expression instanceof RouteConnectivity) counts[3]++;
            }
            List<Column> columns = new ArrayList<>(routes);
            IntStream.range(0, STOPS)
                    .filter(stop -> Double.isFinite(fleet.stops().get(stop).skipCost()))
                    .forEach(stop -> columns.add(Column.link(stop, stop, 0)));
            for (Row cut : cuts) {
                assertThat(extreme(cut, columns, 1)).as("seed %d", seed).isGreaterThanOrEqualTo(cut.lower - 1e-9);
                assertThat(-extreme(cut, columns, -1)).as("seed %d", seed).isLessThanOrEqualTo(cut.upper);
                double dual = Double.isFinite(cut.lower) ? 3 : -3;
                Duals duals = new Duals(STOPS, fleet.vehicleTypes().size(), List.of(cut), new double[] {dual}, 0);
                columns.forEach(column -> assertThat(duals.reducedCost(column))
                        .isCloseTo(column.cost - dual * cut.expression.of(column), within(1e-9)));
            }
        }
        assertThat(counts[0]).as("rank-1 cuts").isGreaterThan(100);
        assertThat(counts[1]).as("capacity cuts").isGreaterThan(20);
        assertThat(counts[2]).as("those for mixed fleets").isGreaterThan(20);
        assertThat(counts[3]).as("cuts against cycles").isGreaterThan(20);
    }

    /** Its first route, driven twice. */
    private static Solution circling(Solution solution) {
        Column route = solution.entries().get(0).column();
        int[] twice = IntStream.concat(Arrays.stream(route.stops), Arrays.stream(route.stops))
                .toArray();
        return new Solution(0, List.of(new Solution.Entry(new Column(route.graph, twice, 0), 0.5)), false);
    }

    /** Two of its routes at full value, so that sets are entered too rarely. */
    private static Solution sparse(Solution solution) {
        return new Solution(
                0,
                solution.entries().stream()
                        .limit(2)
                        .map(entry -> new Solution.Entry(entry.column(), 0.9))
                        .toList(),
                false);
    }

    /** The least that a row's expression, times the sign, can be in a partition of the stops. */
    private static double extreme(Row row, List<Column> columns, int sign) {
        double[] least = new double[1 << STOPS];
        Arrays.fill(least, 1, least.length, Double.POSITIVE_INFINITY);
        for (Column column : columns) {
            int set = Arrays.stream(column.stops).map(stop -> 1 << stop).reduce(0, (a, b) -> a | b);
            double value = sign * row.expression.of(column);
            for (int covered = least.length - 1; covered > 0; covered--) {
                if ((covered & set) == set) least[covered] = Math.min(least[covered], least[covered - set] + value);
            }
        }
        return least[least.length - 1];
    }
}
