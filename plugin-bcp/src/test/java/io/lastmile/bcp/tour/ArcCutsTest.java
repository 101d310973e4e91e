package io.lastmile.bcp.tour;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.Solution;
import io.lastmile.testing.ExhaustiveTours;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.RandomTours;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Holds each of the park-and-walk paper's inequalities, on every set of stops, against every valid plan. */
@FewerTriesUnlessThorough
class ArcCutsTest {
    private static final int STOPS = 5;
    private static final Lastmile LASTMILE = Lastmile.load();

    private static Solution asArcs(TourProblem problem, TourPlan plan) {
        Arcs arcs = new Arcs(STOPS);
        List<Column> links = new ArrayList<>();
        int parked = STOPS;
        for (TourPlan.Visit visit : plan.tour()) {
            links.add(arcs.drive(parked, problem.stopIndex(visit.stop())));
            parked = problem.stopIndex(visit.stop());
            int last = parked;
            for (String id : visit.loop()) {
                links.add(arcs.walk(last, problem.stopIndex(id)));
                last = problem.stopIndex(id);
            }
            if (last != parked) links.addAll(List.of(arcs.walk(last, parked), arcs.park(parked)));
        }
        links.add(arcs.drive(parked, STOPS));
        return new Solution(
                0, links.stream().map(link -> new Solution.Entry(link, 1)).toList(), false);
    }

    private static List<Row> allCuts(ArcCuts cuts) {
        List<Row> rows = new ArrayList<>();
        for (int bits = 0; bits < 1 << STOPS; bits++) {
            List<Integer> set =
                    BitSet.valueOf(new long[] {bits}).stream().boxed().toList();
            if (set.size() > 1) rows.addAll(List.of(cuts.subtour(set), cuts.extendedSubtour(set)));
            if (set.size() > 1 && set.stream().noneMatch(cuts::isOversize))
                rows.addAll(List.of(cuts.capacity(set), cuts.extendedWalk(set)));
            for (int from = 0; from < STOPS; from++) {
                for (int to = 0; to < STOPS; to++) {
                    if (from != to && !set.contains(from) && !set.contains(to))
                        rows.add(cuts.pathElimination(from, set, to));
                }
            }
        }
        return rows;
    }

    private static TourProblem instance(long seed) {
        Data withAllLegs = RandomTours.parkAndWalk(seed, STOPS).toBuilder()
                .remove("travel")
                .remove("walking")
                .build();
        return (TourProblem) LASTMILE.problem("random", withAllLegs);
    }

    @Property(tries = 20, seed = "1")
    void noCutExcludesAValidPlan(@ForAll long seed) {
        TourProblem problem = instance(seed);
        List<Row> cuts = allCuts(new ArcCuts(problem));
        List<TourPlan> plans = ExhaustiveTours.validPlans(problem);
        assertThat(plans).isNotEmpty();
        for (TourPlan plan : plans) {
            Solution solution = asArcs(problem, plan);
            assertThat(cuts).allMatch(cut -> solution.total(cut.expression) <= cut.upper + 1e-9);
        }
    }

    @Test
    void theCapacityInequalityAsPrintedFailsWithAnOversizeStop() {
        Data instance = RandomTours.parkAndWalk(1, STOPS);
        List<Data> stops = instance.get("stops").items().stream()
                .map(stop -> stop.toBuilder().put("load", 25).build())
                .toList();
        TourProblem problem = (TourProblem) LASTMILE.problem(
                "oversize",
                instance.toBuilder()
                        .remove("travel")
                        .put("stops", stops)
                        .put("carry", 10)
                        .build());
        Row printed = new ArcCuts(problem).capacity(List.of(0, 1));
        assertThat(asArcs(problem, ExhaustiveTours.validPlans(problem).get(0)).total(printed.expression))
                .isGreaterThan(printed.upper);
    }
}
