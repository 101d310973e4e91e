package io.lastmile.formats.sheet.routes;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.formats.sheet.routes.RouteSheet.Line;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** When a route leaves, where traffic or rests make that part of the plan. The sheet's first row says it. */
final class Departure {
    private final Fleet fleet;
    private final UnitOfTime unit;
    private final double origin;

    /** A sheet's times are rounded to the second, and the best departure often meets a window exactly. */
    private final double rounding;

    Departure(Fleet fleet) {
        this.fleet = fleet;
        Field instance = Field.root(fleet.name(), fleet.outline());
        unit = UnitOfTime.read(instance.get("timeUnit"));
        origin = instance.get("startTime").amount(0);
        rounding = UnitOfTime.SECONDS.to(unit, 0.501);
    }

    /** The route's fields with its {@code leave}. */
    Data addTo(Data fields, RouteSheet sheet) {
        VehicleType type = fleet.vehicleTypes()
                .get(fleet.typeIndex(fields.get("vehicleType").text()));
        if (!type.statesLeave()) return fields;
        Field alone = Field.root(
                sheet.person(), Data.object().put("routes", List.of(fields)).build());
        OptionalDouble leave = of(((FleetPlan) fleet.readPlan(alone)).routes().get(0), type, sheet);
        return leave.isPresent()
                ? fields.toBuilder().put("leave", leave.getAsDouble()).build()
                : fields;
    }

    /** The stated time holds, unless rows have been changed so that it no longer works. */
    private OptionalDouble of(FleetPlan.Route route, VehicleType type, RouteSheet sheet) {
        OptionalDouble best = fleet.leavingBest(route).leave();
        Line start = sheet.lines().stream()
                .filter(line -> line.is("start"))
                .findFirst()
                .orElse(null);
        if (start == null || Double.isNaN(start.leave())) return best;
        double stated = stated(start, route);
        double meant = DoubleStream.concat(
                        DoubleStream.of(start.exactDeparture(), type.shiftStart(), type.latestStart()), best.stream())
                .filter(time -> Math.abs(time - stated) <= rounding)
                .findFirst()
                .orElse(stated);
        boolean holds = best.isEmpty() || sheet.isAsWritten() || Double.isFinite(fleet.cost(route.leavingAt(meant)));
        return holds ? OptionalDouble.of(meant) : best;
    }

    /** A van that waits for a release has its day begin at {@code arrive}, and drives off at {@code leave}. */
    private double stated(Line start, FleetPlan.Route route) {
        double arrive = UnitOfTime.MINUTES.to(unit, start.arrive()) - origin;
        double leave = UnitOfTime.MINUTES.to(unit, start.leave()) - origin;
        boolean waitsForRelease = route.stops().stream()
                .mapToInt(fleet::stopIndex)
                .anyMatch(stop -> stop >= 0 && Math.abs(fleet.stops().get(stop).release() - leave) <= rounding);
        return waitsForRelease && arrive < leave ? arrive : leave;
    }
}
