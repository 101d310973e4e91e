package io.lastmile.studies.advice;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fleet in which each kind of van is two vehicle types, one with an aide and one without. Drivers who walk stay as they are. */
final class Crews {
    /** {@code name} is the id that the instance has for it. */
    record Van(String name, Data withoutAide, Data withAide, double count) {
        double aides(Solved result) {
            return result.routesOf(Set.of(withAide.get("id").text()));
        }

        double alone(Solved result) {
            return result.routesOf(Set.of(withoutAide.get("id").text()));
        }
    }

    private static final List<String> MAY_DIFFER =
            List.of("id", "label", "count", "aide", "fixedCost", "perHour", "perServiceHour", "overtime");

    final List<Van> vans = new ArrayList<>();

    /** Whether the instance is one such pair already, and so says what an aide costs. */
    final boolean arePriced;

    private final Fleet fleet;
    private final List<Data> walkers = new ArrayList<>();
    private final Map<String, String> twins = new LinkedHashMap<>();
    private final Data instance;

    Crews(VariantSolver variants) {
        instance = variants.instance;
        fleet = (Fleet) variants.problem(instance);
        List<Data> types = instance.get("vehicleTypes").items();
        arePriced = types.size() == 2
                && hasAide(types.get(0)) != hasAide(types.get(1))
                && withoutCrew(types.get(0)).equals(withoutCrew(types.get(1)));
        if (arePriced) {
            Data alone = types.get(hasAide(types.get(0)) ? 1 : 0);
            vans.add(new Van(
                    alone.get("id").text(),
                    alone,
                    types.get(1 - types.indexOf(alone)),
                    Math.min(fleet.stops().size(), count(0) + count(1))));
            return;
        }
        for (int index = 0; index < types.size(); index++) {
            if (fleet.vehicleTypes().get(index).walk().isPresent()) {
                walkers.add(types.get(index));
            } else {
                vans.add(pair(types.get(index), count(index), variants.rates.aide()));
            }
        }
    }

    private static boolean hasAide(Data type) {
        return type.get("aide").isTrue();
    }

    private static Map<String, Data> withoutCrew(Data type) {
        Map<String, Data> fields = new HashMap<>(type.fields());
        MAY_DIFFER.forEach(fields::remove);
        return fields;
    }

    private double count(int type) {
        return Math.min(fleet.stops().size(), fleet.vehicleTypes().get(type).count());
    }

    private Van pair(Data type, double count, double wage) {
        String name = type.get("id").text();
        String twin = name + (hasAide(type) ? " alone" : " with aide");
        while (fleet.typeIndex(twin) >= 0) twin += "'";
        twins.put(name, twin);
        double given = Field.root("", type).get("perHour").amount(0);
        double perHour = hasAide(type) ? Math.max(0, given - wage) : given;
        return new Van(
                name,
                type.toBuilder()
                        .put("id", hasAide(type) ? twin : name)
                        .put("aide", false)
                        .put("perHour", perHour)
                        .build(),
                type.toBuilder()
                        .put("id", hasAide(type) ? name : twin)
                        .put("aide", true)
                        .put("perHour", perHour + wage)
                        .build(),
                count);
    }

    /** So many of each kind's vans have an aide, and the others have none. */
    Data.Builder withAides(ToDoubleFunction<Van> aides) {
        return fleet(aides, van -> van.count - aides.applyAsDouble(van));
    }

    /** It limits the vans in all, but not those of each kind. */
    Data.Builder withEitherCrew() {
        double all = IntStream.range(0, fleet.vehicleTypes().size())
                .mapToDouble(this::count)
                .sum();
        return fleet(Van::count, Van::count).put("maxVehicles", Math.min(all, fleet.maxVehicles()));
    }

    private Data.Builder fleet(ToDoubleFunction<Van> withAide, ToDoubleFunction<Van> without) {
        List<Data> types = new ArrayList<>(walkers);
        for (Van van : vans) {
            types.add(van.withoutAide.toBuilder()
                    .put("count", without.applyAsDouble(van))
                    .build());
            types.add(van.withAide.toBuilder()
                    .put("count", withAide.applyAsDouble(van))
                    .build());
        }
        return instance.toBuilder()
                .put("vehicleTypes", types)
                .put(
                        "stops",
                        instance.get("stops").items().stream()
                                .map(this::knowingTwins)
                                .toList());
    }

    /** What a stop says of a type holds for its twin too. */
    private Data knowingTwins(Data stop) {
        Data.Builder changed = stop.toBuilder();
        if (!stop.get("allowed").isNull())
            changed.put(
                    "allowed",
                    Data.texts(stop.get("allowed").items().stream()
                            .map(Data::text)
                            .flatMap(id -> Stream.of(id, twins.getOrDefault(id, id)))
                            .distinct()
                            .toList()));
        for (String field : List.of("serviceBy", "setupBy")) {
            if (stop.get(field).isNull()) continue;
            Data.Builder byType = stop.get(field).toBuilder();
            stop.get(field).fields().forEach((id, time) -> byType.put(twins.getOrDefault(id, id), time));
            changed.put(field, byType.build());
        }
        return changed.build();
    }
}
