package io.lastmile.api.fleet.repair;

import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.fleet.route.RouteEvaluator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways to put one more stop into a route's loops or walks, near where the van passes. They need not be valid. */
final class RoundInsertions {
    private static final int NEAREST = 4;

    private RoundInsertions() {}

    static Stream<List<Step>> of(FleetModel fleet, RouteEvaluator route, FleetStop stop) {
        if (!route.type.hasRounds()) return Stream.of();
        Comparator<Integer> nearest = Comparator.comparingDouble(
                place -> (route.type.hasAide() ? route.type.travel() : fleet.walking).time(place, stop.place()));
        List<Integer> near = IntStream.range(0, route.steps.size())
                .filter(at -> !route.steps.get(at).stops().isEmpty())
                .boxed()
                .sorted(Comparator.comparing(
                        at -> route.legs.get(route.firstLeg[at]).place(), nearest))
                .limit(NEAREST)
                .toList();
        List<Step> parkings = route.type.walk().stream()
                .flatMap(walk -> walk.parking().keySet().stream())
                .sorted(nearest)
                .limit(NEAREST)
                .map(place -> Step.park(fleet.places().get(place).id(), List.of(List.of(stop.id()))))
                .toList();
        return near.stream()
                .flatMap(at -> Stream.concat(
                        joined(route.steps.get(at), stop.id(), route.type.hasAide())
                                .map(step -> spliced(route.steps, at, at + 1, step)),
                        parkings.stream()
                                .flatMap(step -> Stream.of(
                                        spliced(route.steps, at, at, step),
                                        spliced(route.steps, at + 1, at + 1, step)))));
    }

    private static Stream<Step> joined(Step step, String stop, boolean withAide) {
        if (withAide) return longer(step.loop(), stop).map(loop -> step.with(loop, List.of()));
        List<List<String>> walks = step.walks();
        return Stream.concat(
                        longer(walks, List.of(stop)),
                        IntStream.range(0, walks.size())
                                .boxed()
                                .flatMap(at ->
                                        longer(walks.get(at), stop).map(walk -> spliced(walks, at, at + 1, walk))))
                .map(changed -> step.with(List.of(), changed));
    }

    private static <T> Stream<List<T>> longer(List<T> list, T item) {
        return IntStream.rangeClosed(0, list.size()).mapToObj(at -> spliced(list, at, at, item));
    }

    private static <T> List<T> spliced(List<T> list, int from, int to, T item) {
        List<T> spliced = new ArrayList<>(list.subList(0, from));
        spliced.add(item);
        spliced.addAll(list.subList(to, list.size()));
        return spliced;
    }
}
