package io.lastmile.formats.vroom;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Vehicles of a request that differ only in their ids and descriptions. They are one type, which solvers search faster. */
record VehicleGroup(String typeId, List<Field> members) {
    private static final double USUAL_PER_HOUR = 3600;

    static List<VehicleGroup> allOf(Field request) {
        if (request.get("vehicles").items().isEmpty())
            throw request.get("vehicles").error("it is empty. Give a vehicle.");
        Map<Data, List<Field>> alike = new LinkedHashMap<>();
        for (Field vehicle : request.get("vehicles").items()) {
            Data.Builder rules = Data.object();
            IgnoredFields.OF_VEHICLE.stream()
                    .filter(vehicle.names()::contains)
                    .forEach(name -> rules.put(name, vehicle.get(name).data()));
            rules.remove("description");
            if (vehicle.get("steps").itemsOrNone().isEmpty()) rules.remove("id");
            alike.computeIfAbsent(rules.build(), any -> new ArrayList<>()).add(vehicle);
        }
        Map<String, Integer> uses = new HashMap<>();
        List<VehicleGroup> groups = new ArrayList<>();
        for (List<Field> members : alike.values()) {
            String name = "vehicle " + Values.id(members.get(0)) + (members.size() > 1 ? " or its like" : "");
            int use = uses.merge(name, 1, Integer::sum);
            groups.add(new VehicleGroup(use == 1 ? name : name + " (" + use + ")", members));
        }
        return groups;
    }

    Field first() {
        return members.get(0);
    }

    /** By their ids. */
    Map<String, Field> breaks() {
        return first().get("breaks").itemsOrNone().stream()
                .collect(Collectors.toMap(Values::id, pause -> pause, (first, twin) -> first));
    }

    private double rate(String name, double usual) {
        return first().get("costs").get(name).amount(usual);
    }

    /** VROOM multiplies times by the factor's inverse, rounded to two decimals. */
    private double slowness() {
        double factor = first().get("speed_factor").positive(1);
        if (factor > 5) throw first().get("speed_factor").error("it is out of range. Give a number above 0, up to 5.");
        return Math.round(100 / factor) / 100.0;
    }

    /** Every break is taken, and VROOM pays it as task time. */
    double fixedCost() {
        return rate("fixed", 0)
                + perTaskSecond()
                        * first().get("breaks").itemsOrNone().stream()
                                .mapToDouble(pause -> pause.get("service").amount(0))
                                .sum();
    }

    double perTaskSecond() {
        return rate("per_task_hour", 0) / 3600;
    }

    double dearestLeg(Networks networks) {
        Networks.Longest leg = networks.longest(first());
        return leg.cost()
                + leg.seconds() * slowness() * rate("per_hour", USUAL_PER_HOUR) / 3600
                + leg.km() * rate("per_km", 0);
    }

    Data toType(Locations locations, Networks networks, Values values, Warnings warnings) {
        Field vehicle = first();
        boolean hasCosts = networks.hasCosts(vehicle);
        boolean hasDistances = networks.hasDistances(vehicle);
        if (hasCosts && rate("per_hour", USUAL_PER_HOUR) != USUAL_PER_HOUR)
            throw vehicle.get("costs").get("per_hour").error("it cannot stand beside a matrix of costs. Remove it.");
        boolean paysDistance = hasDistances && !hasCosts;
        if (rate("per_km", 0) != 0 && !paysDistance)
            warnings.add(
                    vehicle.get("costs").get("per_km"),
                    "a price per km has no effect " + (hasCosts ? "beside costs" : "without distances")
                            + " in matrices.");
        double maxKm = vehicle.get("max_distance").limit() / 1000;
        if (Double.isFinite(maxKm) && !hasDistances)
            warnings.add(vehicle.get("max_distance"), "it has no effect without distances in matrices.");
        Data start = locations.of(vehicle, "start");
        Data end = locations.of(vehicle, "end");
        if (start.isNull() && end.isNull())
            throw vehicle.error("it has no start and no end. Give one of them, or both.");
        Data.Builder type = Data.object()
                .put("id", typeId)
                .put("label", members.size() == 1 ? vehicle.get("description").text("") : "")
                .put("count", members.size())
                .put("start", start)
                .put("end", end)
                .put("shift", Data.numbers(values.shift(vehicle)))
                .put("latestStart", Data.NULL)
                .put("capacity", values.amounts(vehicle.get("capacity")))
                .put("fixedCost", fixedCost())
                .put("perDistance", paysDistance ? rate("per_km", 0) : 0)
                .put("perDrivingHour", hasCosts ? 0 : rate("per_hour", USUAL_PER_HOUR))
                .put("perServiceHour", rate("per_task_hour", 0))
                .put("speedFactor", 1 / slowness())
                .put(
                        "maxStops",
                        vehicle.get("max_tasks").isPresent()
                                ? vehicle.get("max_tasks").count(0, 0)
                                : Double.NaN)
                .put("maxDriving", vehicle.get("max_travel_time").limit())
                .put("maxDistance", hasDistances ? maxKm : Double.NaN)
                .put("breaks", Breaks.read(vehicle, values));
        String profile = Networks.profile(vehicle);
        return (networks.isMain(profile) ? type : type.put("profile", profile)).build();
    }

    /** The route that {@code steps} gives to start from. */
    List<Data> steps(Set<String> stopIds) {
        List<Data> steps = new ArrayList<>();
        for (Field step : first().get("steps").itemsOrNone()) {
            if (!step.get("type").isPresent()) throw step.get("type").error("missing. Give a type, such as job.");
            String type = step.get("type").choice("start", "job", "pickup", "delivery", "break", "end");
            if (type.equals("break")) {
                if (!breaks().containsKey(Values.id(step)))
                    throw step.get("id").error("the vehicle has no such break. Check the id.");
                steps.add(Data.object().put("break", Values.id(step)).build());
            } else if (!type.matches("start|end")) {
                if (!stopIds.contains(type + " " + Values.id(step)))
                    throw step.get("id").error("there is no such " + type + ". Check the id.");
                steps.add(Data.of(type + " " + Values.id(step)));
            }
        }
        return steps;
    }
}
