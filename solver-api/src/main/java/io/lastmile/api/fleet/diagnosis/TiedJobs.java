package io.lastmile.api.fleet.diagnosis;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.Relation;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.model.FleetModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Proofs that no one route can serve a job together with those that relations tie to it. */
final class TiedJobs {
    private final FleetModel fleet;
    private final FleetObstacles obstacles;
    private final List<Job> jobs;
    private final int[] stops;

    TiedJobs(FleetModel fleet, FleetObstacles obstacles, Job job) {
        this.fleet = fleet;
        this.obstacles = obstacles;
        jobs = fleet.ties().tiedTo(job);
        stops = jobs.stream().flatMapToInt(any -> Arrays.stream(any.stops())).toArray();
    }

    Optional<String> whyImpossible() {
        // Another alternative may be served instead, and that one is tied to nothing.
        if (stops.length == 1 || jobs.stream().anyMatch(job -> job.kind() == Job.Kind.ALTERNATIVES))
            return Optional.empty();
        Optional<String> contradiction = Arrays.stream(stops)
                .boxed()
                .flatMap(stop -> fleet.ties().of(stop).stream())
                .distinct()
                .flatMap(relation -> contradiction(relation).stream())
                .findFirst();
        if (contradiction.isPresent() || jobs.size() == 1) return contradiction;
        for (Job job : jobs) {
            if (obstacles.whyImpossibleAlone(job).isPresent())
                return Optional.of("It goes with the " + job + ", which no vehicle can serve.");
        }
        return IntStream.range(0, fleet.vehicleTypes().size()).anyMatch(this::mayTakeAll)
                ? Optional.empty()
                : Optional.of("It must share a route with " + (stops.length - 1)
                        + (stops.length == 2 ? " other stop" : " other stops")
                        + ", and no vehicle is allowed at all of them and has the room.");
    }

    private Optional<String> contradiction(Relation relation) {
        int[] own = Arrays.stream(relation.stops())
                .filter(stop -> Arrays.stream(stops).anyMatch(tied -> tied == stop))
                .toArray();
        for (int at = 1; at < own.length && relation.kind() != Relation.Kind.TOGETHER; at++) {
            FleetStop first = fleet.stops().get(own[at - 1]);
            FleetStop second = fleet.stops().get(own[at]);
            String pair = "\"" + first.id() + "\" and \"" + second.id() + "\"";
            if (relation.kind() == Relation.Kind.APART) {
                if (relation.indexOf(own[at - 1]) != relation.indexOf(own[at]))
                    return Optional.of(pair + " must share a route, and must also be kept apart.");
            } else if (first.rank() > second.rank()) {
                return Optional.of(pair + " must come in this order, but their ranks say the opposite.");
            } else if (first.earliest() > second.deadline() + Problem.TOLERANCE && !fleet.hasRounds()) {
                return Optional.of(pair + " must come in this order, but the second closes before the first opens.");
            }
        }
        return Optional.empty();
    }

    private boolean mayTakeAll(int index) {
        VehicleType type = fleet.vehicleTypes().get(index);
        return type.count() > 0
                && type.maxStops() >= stops.length
                && Arrays.stream(stops)
                        .allMatch(stop -> obstacles.whyUnfit(stop, index).isEmpty())
                && (type.reload().max() > 0
                        || IntStream.range(0, fleet.loadDimensions())
                                .allMatch(d -> Arrays.stream(stops)
                                                .mapToDouble(stop ->
                                                        fleet.stops().get(stop).load(d))
                                                .sum()
                                        <= type.capacity(d) + Problem.TOLERANCE));
    }
}
