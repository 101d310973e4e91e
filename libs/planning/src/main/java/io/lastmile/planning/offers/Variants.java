package io.lastmile.planning.offers;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.formats.sheet.rules.Prices;
import io.lastmile.planning.pipeline.Instance;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A fleet with a rule bent. The plans of one variant can be judged by any other. */
record Variants(Lastmile lastmile, Fleet fleet, Data document) {
    /** Empty for other families, under risk, which has its own idea of lateness, and once the document is gone. */
    static Optional<Variants> of(Lastmile lastmile, Instance instance) {
        return instance.problem() instanceof Fleet fleet && !fleet.features().contains(Feature.RISK)
                ? Optional.ofNullable(instance.document().get()).map(data -> new Variants(lastmile, fleet, data))
                : Optional.empty();
    }

    /** Every window and shift may be missed by any time. What has a price for that keeps it. */
    Fleet withoutDeadlines() {
        UnaryOperator<Data> unlimited = owner -> owner.toBuilder()
                .put("late", owner.get("late").toBuilder().remove("max").build())
                .build();
        return read(unlimited.apply(document).toBuilder()
                .put("vehicleTypes", each("vehicleTypes", unlimited))
                .put("stops", each("stops", stop -> stop.get("late").isNull() ? stop : unlimited.apply(stop))));
    }

    /** As the flag {@code --late} has it: a stop or a vehicle type with a rule of its own keeps that. */
    Fleet late(double max, double perHour) {
        Data late = Data.object().put("perHour", perHour).put("max", max).build();
        return read(document.toBuilder()
                .put("late", late)
                .put(
                        "vehicleTypes",
                        each(
                                "vehicleTypes",
                                type -> type.get("late").isNull()
                                                || type.get("late").equals(document.get("late"))
                                        ? type.toBuilder().put("late", late).build()
                                        : type)));
    }

    /** What an hour of lateness costs under the flag {@code --late}. */
    double priceOfLateness() {
        double own = document.get("late").get("perHour").number();
        return Double.isFinite(own) ? own : new Prices(fleet.name(), document).hourLate();
    }

    Fleet partial(double skipCost) {
        return read(document.toBuilder().put("skipCost", skipCost));
    }

    private List<Data> each(String list, UnaryOperator<Data> change) {
        return document.get(list).items().stream().map(change).toList();
    }

    private Fleet read(Data.Builder changed) {
        return (Fleet) lastmile.problem(fleet.name(), changed.build());
    }
}
