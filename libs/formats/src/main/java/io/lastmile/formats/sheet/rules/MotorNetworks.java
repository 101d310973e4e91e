package io.lastmile.formats.sheet.rules;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** Puts traffic on the networks that motor vehicles drive on. Bicycles and walkers are known by their names. */
public record MotorNetworks(Source source, Collection<String> notes) {
    /** The profile for bicycles that would otherwise share {@code travel} with the vans. */
    private static final String FREE = "without traffic";

    private static final Pattern UNPOWERED = Pattern.compile(
            "(?i)(?<!motor[ _-]?)(?:bike|bicycle|trike|cycling)|(?<![a-z])(?:(?:on)?foot|walk|walker|walking|pedestrian)(?![a-z])");
    private static final Pattern CYCLE = Pattern.compile("(?i)(?<!motor[ _-]?)(?:bike|bicycle|trike)");

    public Data with(Data instance, Data traffic) {
        List<Data> types =
                instance.get("vehicleTypes").items().stream().map(this::freed).toList();
        Data.Builder changed = instance.toBuilder().put("vehicleTypes", types);
        Data.Builder profiles = instance.get("profiles").toBuilder();
        boolean anyDrives = false;
        for (Data type : types) {
            String profile = type.get("profile").text();
            if (profile.equals(FREE)) profiles.put(FREE, free(instance));
            if (profile.equals(FREE) || UNPOWERED.matcher(profile).find()) continue;
            if (type.get("aide").isTrue())
                throw source.error("--traffic cannot be combined with an aide, which " + type.get("id")
                        + " has. Leave out one of them.");
            anyDrives = true;
            Data network = instance.get("profiles").get(profile);
            if (profile.isEmpty()) {
                changed.put("travel", slowed(instance.get("travel"), "travel", traffic));
            } else if (!network.isNull() || source.geocoder().isPresent()) {
                profiles.put(profile, slowed(network, "the profile \"" + profile + "\"", traffic));
            }
        }
        if (!anyDrives) throw source.error("--traffic has no effect, since no vehicle has a motor. Leave it out.");
        return (profiles.build().fields().isEmpty() ? changed : changed.put("profiles", profiles.build())).build();
    }

    /** On a map, such a vehicle goes by a van's roads until it is given a profile, and the map warns of that. */
    private Data freed(Data type) {
        if (!type.get("profile").isNull()
                || source.geocoder().isPresent()
                || !CYCLE.matcher(type.get("id").text()).find()) return type;
        notes.add(type.get("id") + " is taken for a bicycle, which traffic does not slow.");
        return type.toBuilder().put("profile", FREE).build();
    }

    private Data slowed(Data network, String name, Data traffic) {
        if (network.get("traffic").isNull())
            return network.toBuilder().put("traffic", traffic).build();
        source.warn("--traffic: " + name + " has traffic of its own, and keeps it.");
        return network;
    }

    private static Data free(Data instance) {
        return instance.get("travel").toBuilder().remove("traffic").build();
    }

    /** A routing server changes only {@code travel}, and the bicycles' copy of it has to follow. */
    public static Data afterRouting(Data instance) {
        Data profiles = instance.get("profiles");
        return profiles.get(FREE).isNull()
                ? instance
                : instance.toBuilder()
                        .put(
                                "profiles",
                                profiles.toBuilder().put(FREE, free(instance)).build())
                        .build();
    }
}
