package io.lastmile.server.board;

import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.VehicleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;

/** A lane for each route, and one for each type that has a vehicle left. */
record FleetLayout(Fleet fleet, FleetPlan plan) implements Layout {
    @Override
    public List<Lane> lanes() {
        List<Lane> lanes = new ArrayList<>();
        for (FleetPlan.Route route : plan.routes())
            lanes.add(new Lane(
                    route.vehicle() + " (" + route.vehicleType() + ")",
                    route.vehicleType(),
                    false,
                    route.steps(),
                    route.vehicle(),
                    route.leave()));
        for (VehicleType type : fleet.vehicleTypes()) {
            long used = plan.routes().stream()
                    .filter(route -> route.vehicleType().equals(type.id()))
                    .count();
            if (used < type.count() && plan.routes().size() < fleet.maxVehicles())
                lanes.add(new Lane("Unused: " + type.id(), type.id(), false, List.of()));
        }
        lanes.add(Lane.skipped(plan.skipped()));
        return lanes;
    }

    @Override
    public Data toData(List<Lane> lanes) {
        List<Data> routes = Layout.used(lanes).stream().map(FleetLayout::route).toList();
        return Data.object()
                .put("routes", routes)
                .put("skipped", Layout.skipped(lanes))
                .build();
    }

    private static Data route(Lane lane) {
        Data.Builder route = Data.object()
                .put("vehicleType", lane.owner())
                .put("vehicle", lane.vehicle())
                .put("stops", lane.steps().stream().map(FleetLayout::toData).toList());
        lane.leave().ifPresent(time -> route.put("leave", time));
        return route.build();
    }

    private static Data toData(Step step) {
        Data.Builder fields = Data.object().put(step.kind().name().toLowerCase(Locale.ROOT), step.id());
        if (!step.loop().isEmpty()) fields.put("loop", Data.texts(step.loop()));
        return (step.walks().isEmpty()
                        ? fields
                        : fields.put(
                                "walks", step.walks().stream().map(Data::texts).toList()))
                .build();
    }

    @Override
    public List<String> tiedTo(String stop) {
        int index = fleet.stopIndex(stop);
        if (index < 0 || fleet.jobOf(index).kind() != Job.Kind.SHIPMENT) return List.of(stop);
        return Arrays.stream(fleet.jobOf(index).stops())
                .mapToObj(end -> fleet.stops().get(end).id())
                .toList();
    }

    /** It leaves at its best time. One that is valid at no time leaves as early as it may, which is the least late. */
    @Override
    public Lane settled(Lane lane, BooleanSupplier giveUp) {
        Lane placed = withStepsPlaced(lane.leavingAt(OptionalDouble.empty()), giveUp);
        return placed.leavingAt(fleet.leavingBest(placed.toRoute()).leave());
    }

    /** Breaks and reloads find their best places again. Loops and walks stay as the user has them, while they are valid. */
    private Lane withStepsPlaced(Lane lane, BooleanSupplier giveUp) {
        int index = fleet.typeIndex(lane.owner());
        int[] stops = lane.stops().stream().mapToInt(fleet::stopIndex).toArray();
        if (lane.isSkipped()
                || index < 0
                || stops.length == 0
                || Arrays.stream(stops).anyMatch(stop -> stop < 0)) return lane;
        VehicleType type = fleet.vehicleTypes().get(index);
        boolean hasRounds = type.hasAide() || type.walk().isPresent();
        boolean isValid = Double.isFinite(fleet.cost(fleet.leavingBest(lane.toRoute())));
        if (hasRounds ? isValid : type.breaks().isEmpty() && type.reload().max() == 0) return lane;
        return fleet.cheapestRoute(index, stops, giveUp)
                .map(route -> lane.with(route.steps()))
                .orElse(lane);
    }
}
