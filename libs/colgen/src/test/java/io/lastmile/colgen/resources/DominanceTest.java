package io.lastmile.colgen.resources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.colgen.TestFleets;
import io.lastmile.colgen.cuts.RandomCuts;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.graph.ArcSet;
import io.lastmile.colgen.graph.DirectedArcs;
import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NgSets;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Row;
import io.lastmile.testing.Effort;
import io.lastmile.testing.RandomDays;
import io.lastmile.testing.RandomFleets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A wrong dominance or join seldom loses the very best route. So these hold both to their definitions, on every partial path. */
class DominanceTest {
    private static final int STOPS = 5;
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Not the first place of its set, where a wrong stride would not show. */
    private static final int STORED = 1;

    private static final List<List<Feature>> RULES = List.of(
            List.of(),
            List.of(Feature.PICKUPS, Feature.SHIPMENTS),
            List.of(Feature.LATE_START, Feature.ROUTE_LIMITS, Feature.RELEASE_TIMES, Feature.OVERTIME));

    /** The stops are in the order in which its direction has met them. */
    private record Partial(Label label, List<Integer> stops) {}

    /** All partial paths of one direction, by node: as they arrive, and once they have served it. */
    private static final class Direction {
        final PricedGraph view;
        final Resources resources;
        final List<List<Partial>> arrived = byNode();
        final List<List<Partial>> served = byNode();

        Direction(DirectedArcs arcs, NgSets ng, Duals duals) {
            view = new PricedGraph(arcs, ng, duals, true);
            resources = new Resources(view);
            extend(new Partial(resources.root(), List.of()));
        }

        private static List<List<Partial>> byNode() {
            return Stream.<List<Partial>>generate(ArrayList::new).limit(STOPS).toList();
        }

        private void extend(Partial from) {
            for (int arc = view.first[from.label.node]; arc < view.first[from.label.node + 1]; arc++) {
                int node = view.head[arc];
                if (node == STOPS || from.stops.contains(node) || !resources.allows(from.label, arc)) continue;
                Partial atDoor = new Partial(view.newLabel(), from.stops);
                resources.cross(from.label, arc, atDoor.label);
                arrived.get(node).add(atDoor);
                Partial longer = new Partial(
                        view.newLabel(),
                        Stream.concat(from.stops.stream(), Stream.of(node)).toList());
                resources.cross(from.label, arc, longer.label);
                resources.visit(longer.label);
                served.get(node).add(longer);
                extend(longer);
            }
        }

        NodeLabels store(Label label) {
            NodeLabels set = NodeLabels.of(resources.root());
            set.add(label, 0, 0, 0);
            return set;
        }

        /** What labelling compares, for a backward label that may be reached as early as the departure. */
        double key(Label label) {
            if (view.forward) return label.cost;
            return label.cost
                    + view.graph.timeCost * Math.max(label.earliestEnd, view.graph.departure + label.duration);
        }
    }

    private record Case(Fleet fleet, PathGraph graph, Duals duals, boolean hasFullMemory) {}

    private static void forEachCase(int seeds, BiConsumer<Case, List<Direction>> check) {
        for (int seed = 0; seed < seeds; seed++) {
            List<Feature> rules = RULES.get(seed % RULES.size());
            Data day = rules.isEmpty() ? RandomFleets.mixed(seed, STOPS) : RandomDays.mixed(seed, STOPS, rules);
            Fleet fleet = Fleet.read(
                    Field.root("random", day.toBuilder().put("skipCost", 999).build()));
            // With a full memory, a label dominates only those with all its stops, which hides the other resources.
            boolean hasFullMemory = seed % 5 == 0;
            NgSets ng = new NgSets(STOPS, hasFullMemory ? STOPS : 1, (a, b) -> 1);
            Random random = new Random(seed);
            List<Row> cuts = Stream.generate(() -> Row.of(RandomCuts.rankOne(STOPS, random)))
                    .limit(seed % 2 * 4L)
                    .toList();
            Duals duals = new Duals(
                    STOPS,
                    fleet.vehicleTypes().size(),
                    cuts,
                    random.doubles(cuts.size(), -9, 0).toArray(),
                    0);
            TestFleets.withRun(fleet, "ng=" + STOPS, run -> {
                PathGraph graph =
                        new FleetFormulation(run, fleet).master().graphs().get(0);
                ArcSet usable = new ArcSet(graph.finish());
                DirectedArcs arcs = DirectedArcs.of(graph, usable, graph.horizon);
                Direction forward = new Direction(arcs, ng, duals);
                Direction backward = new Direction(arcs.reversed(), ng, duals);
                check.accept(new Case(fleet, graph, duals, hasFullMemory), List.of(forward, backward));
                check.accept(new Case(fleet, graph, duals, hasFullMemory), List.of(backward, forward));
            });
        }
    }

    @Test
    void twoHalvesJoinJustWhereTheRouteIsValidAndAtItsReducedCost() {
        int[] joined = {0};
        forEachCase(Effort.of(45, 300), (day, sides) -> {
            Direction own = sides.get(0);
            for (int node = 0; node < STOPS; node++) {
                Map<Column, Double> found = new HashMap<>();
                for (Partial stored : own.served.get(node)) {
                    NodeLabels set = own.store(stored.label);
                    for (Partial other : sides.get(1).arrived.get(node)) {
                        if (!Collections.disjoint(stored.stops, other.stops)) continue;
                        double cost = own.resources.join(set, STORED, other.label, NEVER);
                        if (cost < NEVER)
                            assertThat(own.resources.join(set, STORED, other.label, cost + 1e-3))
                                    .as("just below a limit")
                                    .isEqualTo(cost);
                        found.merge(own.view.forward ? route(stored, other) : route(other, stored), cost, Math::min);
                    }
                }
                found.forEach((route, value) -> {
                    double cost = day.fleet.cost(day.fleet.route(0, route.stops));
                    assertThat(value).isCloseTo(day.duals.reducedCost(new Column(0, route.stops, cost)), within(1e-5));
                    if (value < NEVER) joined[0]++;
                });
            }
        });
        assertThat(joined[0]).isGreaterThan(1000);
    }

    @Test
    void noValidRouteIsPrunedOnItsWay() {
        forEachCase(Effort.of(45, 300), (day, sides) -> {
            Direction own = sides.get(0);
            Set<List<Integer>> reached = own.served.stream()
                    .flatMap(List::stream)
                    .map(Partial::stops)
                    .collect(Collectors.toSet());
            for (Column route : TestFleets.routes(day.fleet)) {
                if (route.graph != 0) continue;
                List<Integer> stops =
                        new ArrayList<>(IntStream.of(route.stops).boxed().toList());
                if (!own.view.forward) Collections.reverse(stops);
                assertThat(reached.contains(stops)).as("%s is reached", stops).isTrue();
            }
        });
    }

    @Test
    void withAFullMemoryNoStopIsServedTwice() {
        forEachCase(Effort.of(30, 100), (day, sides) -> {
            Direction own = sides.get(0);
            for (int node = 0; day.hasFullMemory && node < STOPS; node++) {
                for (Partial path : own.served.get(node)) {
                    for (int arc = own.view.first[node]; arc < own.view.first[node + 1]; arc++) {
                        if (path.stops.contains(own.view.head[arc]))
                            assertThat(own.resources.allows(path.label, arc)).isFalse();
                    }
                    NodeLabels set = own.store(path.label);
                    assertThat(sides.get(1).arrived.get(node))
                            .allMatch(other -> Collections.disjoint(path.stops, other.stops)
                                    || own.resources.join(set, STORED, other.label, NEVER) == NEVER);
                }
            }
        });
    }

    @Test
    void ofTwoOrdersOfTheSameStopsTheOneThatIsKeptFitsEveryCompletion() {
        int[] kept = {0};
        forEachCase(Effort.of(45, 300), (day, sides) -> {
            Direction own = sides.get(0);
            for (int node = 0; own.view.forward && node < STOPS; node++) {
                for (Partial one : own.served.get(node)) {
                    for (Partial other : own.served.get(node)) {
                        if (one.stops.equals(other.stops)
                                || !Set.copyOf(one.stops).equals(Set.copyOf(other.stops))) continue;
                        assertThat(own.resources.isAsGood(one.label, other.label, -1))
                                .isFalse();
                        if (!own.resources.isAsGood(one.label, other.label, 1)) continue;
                        kept[0]++;
                        NodeLabels better = own.store(one.label);
                        NodeLabels worse = own.store(other.label);
                        assertThat(sides.get(1).arrived.get(node))
                                .filteredOn(rest -> Collections.disjoint(one.stops, rest.stops))
                                .allMatch(rest -> own.resources.join(better, STORED, rest.label, NEVER) < NEVER
                                        || own.resources.join(worse, STORED, rest.label, NEVER) == NEVER);
                    }
                }
            }
        });
        assertThat(kept[0]).isGreaterThan(100);
    }

    private static Column route(Partial forward, Partial backward) {
        List<Integer> stops = new ArrayList<>(backward.stops);
        Collections.reverse(stops);
        stops.addAll(0, forward.stops);
        return new Column(0, stops.stream().mapToInt(stop -> stop).toArray(), 0);
    }

    @Test
    void aLabelThatDominatesIsAsGoodWithEveryCompletion() {
        int[] dominated = {0};
        Random random = new Random(1);
        forEachCase(Effort.of(90, 600), (day, sides) -> {
            Direction own = sides.get(0);
            for (int node = 0; node < STOPS; node++) {
                for (Partial better : own.served.get(node)) {
                    NodeLabels set = own.store(better.label);
                    for (Partial worse : own.served.get(node)) {
                        if (worse.stops.equals(better.stops)) continue;
                        // Other duals could give any lead, and a narrow one is the hard case.
                        double lead = 6 * random.nextDouble();
                        worse.label.cost += own.key(better.label) + lead - own.key(worse.label);
                        if (!own.resources.dominates(set, STORED, worse.label, lead, !own.view.forward)) continue;
                        dominated[0]++;
                        requireAsGood(
                                own.resources,
                                set,
                                own.store(worse.label),
                                sides.get(1).arrived.get(node));
                    }
                }
            }
        });
        assertThat(dominated[0]).isGreaterThan(1000);
    }

    private static void requireAsGood(
            Resources resources, NodeLabels better, NodeLabels worse, List<Partial> completions) {
        assertThat(completions)
                .noneMatch(other -> resources.join(better, STORED, other.label, NEVER)
                        > resources.join(worse, STORED, other.label, NEVER) + 1e-5);
    }
}
