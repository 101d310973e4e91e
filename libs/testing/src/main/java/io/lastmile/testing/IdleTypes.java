package io.lastmile.testing;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;

/** Gives a random fleet a vehicle type that can serve nothing, or next to nothing, for one of many reasons. */
public final class IdleTypes {
    private static final int ALL_OPEN = 20;
    private static final int ALL_CLOSED = 200;

    private final Dice dice;
    private final Data fleet;
    private final Data.Builder instance;
    private final Data.Builder idle = Data.object().put("id", "idle").put("start", "p0");

    private IdleTypes(Data fleet, long seed) {
        dice = new Dice(17 * seed + 3);
        this.fleet = fleet;
        instance = fleet.toBuilder();
    }

    public static Data addTo(Data fleet, long seed) {
        return new IdleTypes(fleet, seed).instance();
    }

    private Data instance() {
        switch (dice.between(0, 9)) {
            case 0 -> idle.put("count", 0);
            case 1 -> idle.put("maxStops", 0);
            case 2 -> idle.put(dice.oneOf("maxDistance", "maxDuration", "maxDriving"), 0);
            case 3 -> withoutLegs();
            case 4 -> notAllowed();
            case 5 -> shift(0, dice.between(0, ALL_OPEN - 1));
            case 6 -> shift(ALL_CLOSED / 2.0, 0);
            default -> shift(ALL_CLOSED + Math.pow(10, dice.between(0, 9)), dice.between(0, 150));
        }
        if (dice.chance(0.3)) idle.put("fixedCost", dice.between(-30, 30));
        if (dice.chance(0.3)) idle.put("perHour", dice.between(1, 90));
        List<Data> types = new ArrayList<>(fleet.get("vehicleTypes").items());
        types.add(dice.between(0, types.size()), idle.build());
        return instance.put("vehicleTypes", types).build();
    }

    /** The stops are open only between the two constants. */
    private void shift(double start, double length) {
        idle.put("shift", Data.numbers(start, start + length));
        instance.put(
                "stops",
                fleet.get("stops").items().stream()
                        .map(stop -> stop.toBuilder()
                                .remove("windows")
                                .put("window", Data.numbers(dice.between(ALL_OPEN, 60), dice.between(60, ALL_CLOSED)))
                                .build())
                        .toList());
    }

    private void notAllowed() {
        Data others = Data.list(fleet.get("vehicleTypes").items().stream()
                .map(type -> type.get("id"))
                .toList());
        instance.put(
                "stops",
                fleet.get("stops").items().stream()
                        .map(stop -> stop.toBuilder().put("allowed", others).build())
                        .toList());
    }

    private void withoutLegs() {
        Data none = Data.object()
                .put("time", dice.matrix(fleet.get("places").items().size(), 1))
                .build();
        instance.put(
                "profiles", fleet.get("profiles").toBuilder().put("none", none).build());
        idle.put("profile", "none");
    }
}
