package io.lastmile.formats.amazon;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.Source;
import io.lastmile.formats.text.Globe;
import io.lastmile.formats.text.Limits;
import io.lastmile.formats.text.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Clusters a route's addresses into stops along the driven order, as in section 5 of the driver-aide paper. */
final class DrivenRoute {
    private static final double USUAL_SERVICE_MINUTES = 2;
    private static final double USUAL_SPEED = 20;
    private static final double RIDE_SPEED = 15;
    private static final double DETOUR = 1.3;
    private static final double MAX_RIDE_MINUTES = 0.75;
    /** The mean of the paper's draws from 0 to 50%. */
    private static final double JUMPER_SAVING = 0.25;

    private final Source source;
    private final Field times;
    private final Field packages;
    private final List<String> order;
    private final Map<String, Data> places = new HashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final double detour;
    private final double rideSpeed;
    private final double speed;

    DrivenRoute(Source source, Field route, Field sequence, Field times, Field packages) {
        this.source = source;
        this.times = times;
        this.packages = packages;
        Field ranks = sequence.get("actual");
        order = ranks.names().stream()
                .sorted(Comparator.comparingDouble(id -> ranks.get(id).number()))
                .toList();
        if (order.isEmpty() || !ranks.names().equals(route.get("stops").names()))
            throw ranks.error("these are not the route's stops. Take both files from the same data set.");
        if (order.size() > Limits.MATRIX_PLACES) throw ranks.error(Limits.MATRIX_TOO_LARGE);
        for (String id : order) {
            Field stop = route.get("stops").get(id);
            places.put(
                    id,
                    Data.object()
                            .put("id", id)
                            .put("lat", stop.get("lat").number(-90, 90))
                            .put("lon", stop.get("lng").number(-180, 180))
                            .build());
        }
        detour = Units.number(source, "detour", 1, 10, DETOUR);
        rideSpeed = Units.speed(source, "ride-speed", RIDE_SPEED);
        speed = times.isPresent() ? Double.NaN : Units.speed(source, "speed", USUAL_SPEED);
    }

    Data instance(String name) {
        double saving = Units.number(source, "jumper-saving", 0, 1, JUMPER_SAVING);
        Set<String> ends = new LinkedHashSet<>(List.of(order.get(0)));
        List<Data> stops = new ArrayList<>();
        for (List<String> cluster : clusters()) {
            double work = cluster.stream().mapToDouble(this::service).sum();
            double byTruck = work + along(cluster, this::drive);
            double byBike = work + along(cluster, this::ride);
            String last = cluster.get(cluster.size() - 1);
            ends.addAll(List.of(cluster.get(0), last));
            stops.add(Data.object()
                    .put("id", cluster.get(0))
                    .put("endAt", last)
                    .put("service", byTruck)
                    .put("jumperSaving", saving)
                    .put("helperFactor", byTruck == 0 ? 0 : byBike / byTruck - 1)
                    .build());
        }
        notes.add("Working together saves " + Units.brief(100 * saving) + "% at every stop (--jumper-saving).");
        notes.add(
                "Truck, driver and aide cost 42.10, 32.55 and 16 an hour (--set rates.aidePerHour=16). Time windows are left out.");
        return Data.object()
                .put("version", 1)
                .put("name", name)
                .put("problem", "driver-aide")
                .put("timeUnit", "s")
                .put("depot", order.get(0))
                .put("places", ends.stream().map(this::place).toList())
                .put("travel", travel(ends))
                .put("stops", stops)
                .put("driven", stops.stream().map(stop -> stop.get("id")).toList())
                .put(
                        "rates",
                        Data.object()
                                .put("truckPerHour", 42.10)
                                .put("driverPerHour", 32.55)
                                .put("aidePerHour", 16)
                                .build())
                .put("notes", Data.texts(notes))
                .build();
    }

    private List<List<String>> clusters() {
        double longest = 60 * Units.duration(source, "max-ride", MAX_RIDE_MINUTES);
        List<List<String>> clusters = new ArrayList<>();
        for (int at = 1; at < order.size(); at++) {
            if (at == 1 || ride(order.get(at - 1), order.get(at)) > longest) clusters.add(new ArrayList<>());
            clusters.get(clusters.size() - 1).add(order.get(at));
        }
        notes.add((order.size() - 1) + " addresses form " + clusters.size()
                + " stops: a new one starts after a ride of more than " + Units.brief(longest) + " s (--max-ride).");
        notes.add("Rides are estimated from straight lines times " + Units.brief(detour) + " at "
                + Units.brief(rideSpeed) + " km/h (--detour, --ride-speed).");
        return clusters;
    }

    private Data travel(Set<String> ends) {
        if (!times.isPresent()) {
            notes.add("Driving follows straight lines times " + Units.brief(detour) + " at " + Units.brief(speed)
                    + " km/h (--speed), as there are no travel times.");
            return Data.object().put("speed", speed).put("detour", detour).build();
        }
        return Data.object()
                .put("time", matrix(ends, this::drive))
                .put("distance", matrix(ends, this::km))
                .build();
    }

    private static List<Data> matrix(Set<String> ids, ToDoubleBiFunction<String, String> leg) {
        return ids.stream()
                .map(from -> Data.numbers(ids.stream()
                        .mapToDouble(to -> leg.applyAsDouble(from, to))
                        .toArray()))
                .toList();
    }

    private static double along(List<String> ids, ToDoubleBiFunction<String, String> leg) {
        return IntStream.range(1, ids.size())
                .mapToDouble(at -> leg.applyAsDouble(ids.get(at - 1), ids.get(at)))
                .sum();
    }

    private Data place(String id) {
        return Objects.requireNonNull(places.get(id));
    }

    private double km(String from, String to) {
        return detour * Globe.km(place(from), place(to));
    }

    private double ride(String from, String to) {
        return km(from, to) / rideSpeed * 3600;
    }

    private double drive(String from, String to) {
        return times.isPresent()
                ? times.get(from).get(to).number(0, Double.POSITIVE_INFINITY)
                : km(from, to) / speed * 3600;
    }

    private double service(String id) {
        Field parcels = packages.get(id);
        List<Field> planned = parcels.names().stream()
                .map(parcel -> parcels.get(parcel).get("planned_service_time_seconds"))
                .filter(Field::isPresent)
                .toList();
        double usual = 60 * Units.duration(source, "service", USUAL_SERVICE_MINUTES);
        if (planned.isEmpty())
            notes.add("An address without a planned service time takes " + Units.brief(usual) + " s (--service).");
        return planned.isEmpty()
                ? usual
                : planned.stream().mapToDouble(seconds -> seconds.amount(0)).sum();
    }
}
