package io.lastmile.api.fleet;

import io.lastmile.api.data.Field;
import io.lastmile.api.internal.CommonFields;
import io.lastmile.api.internal.Network;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a fleet's {@code travel}, {@code profiles} and {@code walking}. */
final class FleetNetworks {
    private FleetNetworks() {}

    static Map<String, Network> profiles(Field instance, CommonFields common) {
        Map<String, Network> profiles = new LinkedHashMap<>();
        for (String name : instance.get("profiles").names())
            profiles.put(name, common.network(instance.get("profiles").get(name), "profiles." + name));
        return profiles;
    }

    static Network walking(Field instance, CommonFields common, List<VehicleType> types) {
        Field given = instance.get("walking");
        if (!given.isPresent() && types.stream().anyMatch(type -> type.walk().isPresent()))
            throw given.error("missing, but a vehicle type has a walk. Give it like travel, as in {\"speed\": 5}.");
        if (given.isPresent() && given.get("cost").isPresent())
            throw given.get("cost").error("only the legs that a fleet drives can have a cost. Remove it.");
        return given.isPresent() ? common.network(given, "walking") : common.travel();
    }

    /** Where every vehicle has a profile, {@code travel} need not be given. */
    static Field main(Field instance) {
        List<Field> types = instance.get("vehicleTypes").itemsOrNone();
        Set<String> profiles = instance.get("profiles").names();
        boolean needed = instance.get("travel").isPresent()
                || profiles.isEmpty()
                || types.stream().anyMatch(type -> !type.get("profile").isPresent());
        return needed
                ? instance.get("travel")
                : instance.get("profiles").get(profiles.iterator().next());
    }
}
