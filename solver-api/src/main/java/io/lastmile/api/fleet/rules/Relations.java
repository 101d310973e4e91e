package io.lastmile.api.fleet.rules;

import io.lastmile.api.fleet.Relation;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.fleet.model.FleetModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Stops that go together, in an order, or apart. A plan has each stop once, so it keeps a relation where each route does.
 * The state is the stops so far.
 *
 * @param isWhole false for a route that may yet get the stops that belong with its own
 */
record Relations(FleetModel fleet, boolean isWhole) implements RouteRule<List<Integer>> {
    @Override
    public List<Integer> start(Visit start, Verdict verdict) {
        return List.of();
    }

    @Override
    public List<Integer> extend(List<Integer> before, Visit visit, Verdict verdict) {
        if (visit.stop() < 0) return before;
        List<Integer> stops = new ArrayList<>(before);
        stops.add(visit.stop());
        return stops;
    }

    @Override
    public void finish(List<Integer> stops, Visit end, Verdict verdict) {
        Set<Relation> met = new LinkedHashSet<>();
        stops.forEach(stop -> met.addAll(fleet.ties().of(stop)));
        for (Relation relation : met) {
            List<Integer> own =
                    stops.stream().filter(stop -> relation.indexOf(stop) >= 0).toList();
            if (isWhole && relation.kind() != Relation.Kind.APART) checkAll(relation, own, verdict);
            int at = 1;
            while (at < own.size() && checkPair(relation, own.get(at - 1), own.get(at), stops, verdict)) at++;
        }
    }

    private void checkAll(Relation relation, List<Integer> own, Verdict verdict) {
        Arrays.stream(relation.stops())
                .filter(stop -> !own.contains(stop))
                .findFirst()
                .ifPresent(missing -> verdict.violation(
                        "together",
                        () -> "serves " + name(own.get(0)) + " without " + name(missing)
                                + ", which must be on the same route."));
    }

    /** For two of a relation's stops that follow each other. False where they break it. */
    private boolean checkPair(Relation relation, int first, int second, List<Integer> stops, Verdict verdict) {
        int step = relation.indexOf(second) - relation.indexOf(first);
        int next = stops.get(stops.indexOf(first) + 1);
        if (relation.kind() == Relation.Kind.TOGETHER) return true;
        if (relation.kind() == Relation.Kind.APART) {
            if (step == 0) return true;
            verdict.violation(
                    "apart", () -> "serves " + name(first) + " and " + name(second) + ", which must be kept apart.");
        } else if (step < 0) {
            verdict.violation(
                    "order", () -> "serves " + name(second) + " after " + name(first) + ", but it comes first.");
        } else {
            if (relation.kind() == Relation.Kind.ORDER || next == second) return true;
            verdict.violation(
                    "direct",
                    () -> "serves " + name(next) + " between " + name(first) + " and " + name(second)
                            + ", which must follow each other directly.");
        }
        return false;
    }

    private String name(int stop) {
        return "\"" + fleet.stopIds.get(stop) + "\"";
    }
}
