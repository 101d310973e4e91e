package io.lastmile.api.fleet;

import io.lastmile.api.data.Field;
import io.lastmile.api.internal.Ids;
import io.lastmile.api.internal.Loads;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a fleet's {@code shipments} and {@code alternatives}, and makes a job of each other stop. */
final class Jobs {
    private final List<Field> stops;
    private final Ids stopIds;
    private final double defaultSkipCost;
    private final Job[] byStop;

    /** In the order of their first stops. */
    final List<Job> all;

    Jobs(Field instance, Ids stopIds, Loads loads) {
        this.stopIds = stopIds;
        stops = instance.get("stops").items();
        defaultSkipCost = instance.get("skipCost").amount(Double.POSITIVE_INFINITY);
        byStop = new Job[stops.size()];
        for (Field shipment : distinct("shipment", instance.get("shipments"))) {
            shipment.allowing("id", "pickup", "delivery", "load", "skipCost", "maxRide");
            add(
                    Job.Kind.SHIPMENT,
                    shipment,
                    List.of(shipment.get("pickup"), shipment.get("delivery")),
                    loads.load(shipment.get("load")));
        }
        for (Field set : distinct("set of alternatives", instance.get("alternatives"))) {
            set.allowing("id", "stops", "skipCost");
            if (set.get("stops").items().isEmpty())
                throw set.get("stops").error("empty. Name the stops to choose from.");
            add(Job.Kind.ALTERNATIVES, set, set.get("stops").items(), new double[0]);
        }
        for (int stop = 0; stop < byStop.length; stop++) {
            if (byStop[stop] == null)
                byStop[stop] = new Job(
                        Job.Kind.STOP,
                        stopIds.get(stop),
                        new int[] {stop},
                        new double[0],
                        stops.get(stop).get("skipCost").amount(defaultSkipCost),
                        Double.POSITIVE_INFINITY);
        }
        all = IntStream.range(0, byStop.length)
                .filter(stop -> byStop[stop].stops[0] == stop)
                .mapToObj(this::of)
                .toList();
    }

    private static List<Field> distinct(String noun, Field list) {
        return new Ids(noun, list.itemsOrNone()).size() == 0 ? List.of() : list.items();
    }

    private void add(Job.Kind kind, Field item, List<Field> members, double[] load) {
        Job job = new Job(
                kind,
                item.get("id").text(),
                members.stream().mapToInt(stopIds::find).toArray(),
                load,
                item.get("skipCost").amount(defaultSkipCost),
                item.get("maxRide").limit());
        for (Field member : members) {
            int stop = stopIds.find(member);
            if (byStop[stop] != null)
                throw member.error("\"" + stopIds.get(stop) + "\" is already in the " + byStop[stop]
                        + ". Add another stop, with the same \"at\".");
            Field own = stops.get(stop).get("skipCost");
            if (own.isPresent()) throw own.error("the stop is part of the " + job + ". Move the skipCost there.");
            byStop[stop] = job;
        }
    }

    Job of(int stop) {
        return byStop[stop];
    }
}
