package io.lastmile.planning.pipeline;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import java.util.List;

/** Rewrites a driver-aide instance as a fleet of one van, in which each plan costs the same. */
public final class OneVanFleet {
    private OneVanFleet() {}

    /** The instance must be valid. */
    public static Data of(Data instance, Source source) {
        Field fields = Field.root(source.path().toString(), instance);
        String aide = fields.get("aide").text("hybrid");
        Data.Builder van = Data.object()
                .put("id", "van")
                .put("count", 1)
                .put("start", instance.get("depot"))
                .put("aide", aide.equals("hybrid"));
        if (fields.get("objective").text("time").equals("time")) {
            van.put("perHour", UnitOfTime.HOURS.to(UnitOfTime.read(fields.get("timeUnit")), 1))
                    .put("perDistance", 0);
        } else {
            Field rates = fields.get("rates");
            double wage = aide.equals("none") ? 0 : rates.get("aidePerHour").amount(0);
            van.put(
                            "perHour",
                            rates.get("truckPerHour").amount(0)
                                    + rates.get("driverPerHour").amount(0)
                                    + wage)
                    .put("perDistance", rates.get("perDistance").amount(0));
        }
        Data.Builder fleet = instance.toBuilder();
        List.of("depot", "aide", "objective", "rates", "driven").forEach(fleet::remove);
        return fleet.put("problem", Fleet.FAMILY)
                .put(
                        "stops",
                        fields.get("stops").items().stream()
                                .map(stop -> stop(stop, aide))
                                .toList())
                .put("vehicleTypes", List.of(van.build()))
                .build();
    }

    /** A fleet's aide may always make loops, so one who only works along becomes a shorter service. */
    private static Data stop(Field stop, String aide) {
        String start = stop.get("at").text(stop.get("id").text());
        if (!stop.get("endAt").text(start).equals(start))
            throw stop.get("endAt")
                    .error("a fleet's stop ends where it starts. Remove endAt, or leave out --problem fleet.");
        Data.Builder rewritten = stop.data().toBuilder().remove("endAt");
        if (aide.equals("hybrid")) return rewritten.build();
        double saving = aide.equals("jumper") ? stop.get("jumperSaving").amount(0) : 0;
        return rewritten
                .put("service", stop.get("service").amount(0) * (1 - saving))
                .remove("jumperSaving")
                .remove("helperFactor")
                .build();
    }
}
