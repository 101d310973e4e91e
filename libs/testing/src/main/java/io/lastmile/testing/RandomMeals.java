package io.lastmile.testing;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;

/** Seeded random meal instances. */
public final class RandomMeals {
    private RandomMeals() {}

    public static Data mixed(long seed, int orders) {
        Dice dice = new Dice(seed);
        int places = orders + 3;
        int restaurants = dice.between(1, 3);
        int day = 10 + orders * dice.between(1, 12);
        List<Data> orderList = new ArrayList<>();
        for (int index = 0; index < orders; index++) {
            int placed = dice.between(0, day);
            orderList.add(dice.stop(index, places)
                    .put("restaurant", "p" + (places - 1 - dice.between(0, restaurants - 1)))
                    .put("placed", placed)
                    .put("ready", placed + dice.between(0, 20))
                    .build());
        }
        List<Data> couriers = new ArrayList<>();
        for (int index = dice.between(1, 3) + orders / 4; index > 0; index--) {
            int on = dice.between(0, day / 2);
            Data.Builder courier = Data.object().put("id", "c" + index).put("at", dice.place(places));
            if (dice.chance(0.85)) {
                courier.put("shift", Data.numbers(on, on + dice.between(20, 200)))
                        .put("guaranteedPerHour", dice.chance(0.3) ? 0 : dice.between(5, 20));
            }
            couriers.add(courier.build());
        }
        Data.Builder instance = Data.object()
                .put("problem", "meal")
                .put("places", dice.places(places))
                .put("travel", dice.travel(places))
                .put("orders", orderList)
                .put("couriers", couriers)
                .put("pickupService", dice.chance(0.3) ? 0 : dice.between(1, 5))
                .put("dropoffService", dice.chance(0.3) ? 0 : dice.between(1, 5))
                .put("payPerOrder", dice.chance(0.1) ? 0 : 10)
                .put("targetClickToDoor", dice.between(10, 50))
                .put("maxBundle", dice.chance(0.5) ? 1 : dice.between(2, 3))
                .put("anyRestaurant", dice.chance(0.25))
                .put("objective", dice.oneOf("click-to-door", "cost", "overage", "ready-to-door", "ready-to-pickup"));
        if (dice.chance(0.7)) instance.put("maxClickToDoor", dice.between(50, 140));
        if (dice.chance(0.4)) instance.put("skipCost", dice.between(5, 90));
        if (dice.chance(0.3)) instance.put("costCap", 10 * orders + dice.between(-10, 40) + (orders == 0 ? 10 : 0));
        return instance.build();
    }
}
