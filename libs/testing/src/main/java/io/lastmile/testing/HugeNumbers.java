package io.lastmile.testing;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;

/** Puts into a random instance the huge numbers that people write for "no way" and "avoid at all costs". */
public final class HugeNumbers {
    private static final double[] LEGS = {9999, 999_999, Integer.MAX_VALUE, 1e9, 1e12};
    private static final double[] PENALTIES = {1e6, 1e9, 1e9, Integer.MAX_VALUE};

    private HugeNumbers() {}

    /** The instance with huge legs, skip costs or fixed costs, by the seed and as far as its family has them. */
    public static Data into(Data instance, long seed) {
        Dice dice = new Dice(31 * seed + 7);
        String family = instance.get("problem").text();
        boolean penalties = (family.equals("fleet") || family.equals("meal")) && dice.chance(0.6);
        Data.Builder changed = instance.toBuilder();
        if (!penalties || dice.chance(0.25)) {
            int places = instance.get("places").items().size();
            for (String field : List.of("travel", "walking")) {
                if (!instance.get(field).isNull()) changed.put(field, travel(instance.get(field), places, dice));
            }
        }
        if (!penalties) return changed.build();
        double penalty = PENALTIES[dice.between(0, PENALTIES.length - 1)];
        if (family.equals("meal") || dice.chance(0.5))
            return changed.put("skipCost", penalty).build();
        List<Data> types = instance.get("vehicleTypes").items().stream()
                .map(type -> dice.chance(0.3)
                        ? type
                        : type.toBuilder()
                                .put("fixedCost", dice.chance(0.25) ? -1e6 : penalty)
                                .build())
                .toList();
        return changed.put("vehicleTypes", types).build();
    }

    /** Missing legs become huge ones, and so do a few more. */
    private static Data travel(Data travel, int places, Dice dice) {
        Data matrices = travel.get("time").isNull()
                ? Data.object().put("time", dice.matrix(places, 0)).build()
                : travel;
        Data huge = Data.of(LEGS[dice.between(0, LEGS.length - 1)]);
        double share = dice.chance(0.5) ? 2.0 / (places * places) : 0.2;
        Data.Builder changed = matrices.toBuilder();
        for (String name : matrices.fields().keySet()) {
            List<Data> rows = new ArrayList<>();
            for (Data row : matrices.get(name).items()) {
                rows.add(Data.list(row.items().stream()
                        .map(cell -> cell.isNull() || dice.chance(share) ? huge : cell)
                        .toList()));
            }
            changed.put(name, rows);
        }
        return changed.build();
    }
}
