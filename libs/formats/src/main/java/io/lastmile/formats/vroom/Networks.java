package io.lastmile.formats.vroom;

import static io.lastmile.formats.vroom.Matrices.Kind.COSTS;
import static io.lastmile.formats.vroom.Matrices.Kind.DISTANCES;
import static io.lastmile.formats.vroom.Matrices.Kind.DURATIONS;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.formats.text.Globe;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The legs of each profile of a request: from its matrices, or straight lines that a map may replace. */
final class Networks {
    private static final double KM_PER_METRE = 0.001;

    /** Bounds a leg that is still to be routed. */
    private static final double MOST_DETOUR = 5;

    private static final double LEAST_KMH = 2;

    /** What no leg exceeds. */
    record Longest(double seconds, double km, double cost) {}

    /** With the names that OSRM, openrouteservice and Valhalla have for it. */
    private enum Mode {
        DRIVING("Driving", 25, "car|driving(-.*)?|van|truck|lorry|hgv|auto|bus|taxi|motorcycle|motor_scooter"),
        CYCLING("Cycling", 15, "(e|e?cargo)?[ _-]?(bike|bicycle)|cycling(-.*)?|bikeshare"),
        WALKING("Walking", 5, "foot(-.*)?|walk(ing)?|pedestrian|wheelchair");

        private final String doing;
        private final int kmh;
        private final String names;

        Mode(String doing, int kmh, String names) {
            this.doing = doing;
            this.kmh = kmh;
            this.names = names;
        }

        static Optional<Mode> of(String profile) {
            return Arrays.stream(values())
                    .filter(mode -> profile.toLowerCase(Locale.ROOT).matches(mode.names))
                    .findFirst();
        }
    }

    private final Matrices matrices;
    private final Locations locations;
    private final List<Data> places;
    private final boolean addsDistances;
    private final Warnings warnings;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Data> networks = new LinkedHashMap<>();
    private final Map<String, Longest> longest = new LinkedHashMap<>();

    Networks(Matrices matrices, Locations locations, VroomOptions options, Warnings warnings) {
        this.matrices = matrices;
        this.locations = locations;
        this.warnings = warnings;
        places = locations.toPlaces();
        addsDistances = options.wantsGeometry() && locations.areOnGlobe();
    }

    static String profile(Field vehicle) {
        String profile = vehicle.get("profile").text("");
        return profile.isEmpty() ? Matrices.USUAL_PROFILE : profile;
    }

    /** Whether its legs go in {@code travel}, which an OSRM server can fill. */
    boolean isMain(String profile) {
        return profile.equals(Matrices.USUAL_PROFILE)
                || (matrices.profiles().isEmpty() && Mode.of(profile).orElse(Mode.DRIVING) == Mode.DRIVING);
    }

    boolean hasCosts(Field vehicle) {
        return matrices.get(profile(vehicle), COSTS).isPresent();
    }

    boolean hasDistances(Field vehicle) {
        return addsDistances
                || matrices.get(profile(vehicle), DURATIONS).isEmpty()
                || matrices.get(profile(vehicle), DISTANCES).isPresent();
    }

    private Data network(Field vehicle) {
        return networks.computeIfAbsent(profile(vehicle), profile -> {
            Data.Builder network = matrices.get(profile, DURATIONS)
                    .map(durations -> given(profile, durations))
                    .orElseGet(() -> straight(vehicle.get("profile"), profile));
            matrices.get(profile, COSTS).ifPresent(costs -> network.put("cost", cut(costs, 1)));
            return network.build();
        });
    }

    private List<Data> cut(Field matrix, double factor) {
        return Matrices.cut(matrix, locations.indices(), factor);
    }

    private Data.Builder given(String profile, Field durations) {
        Data.Builder network = Data.object().put("time", cut(durations, 1));
        Optional<Field> distances = matrices.get(profile, DISTANCES);
        if (distances.isPresent()) return network.put("distance", cut(distances.get(), KM_PER_METRE));
        if (!addsDistances) return network;
        notes.add(Mode.of(profile).orElse(Mode.DRIVING).doing + " follows straight lines in its distances."
                + " For real ones, give distances in matrices, or run lastmile with --roads.");
        return network.put(
                "distance",
                places.stream()
                        .map(from -> Data.numbers(places.stream()
                                .mapToDouble(to -> Math.rint(Globe.km(from, to) / KM_PER_METRE) * KM_PER_METRE)
                                .toArray()))
                        .toList());
    }

    private Data.Builder straight(Field field, String profile) {
        Optional<Field> distances = matrices.get(profile, DISTANCES);
        if (distances.isPresent()) throw distances.get().error("it needs durations beside it. Add them.");
        Optional<Mode> named = Mode.of(profile);
        // Beside the matrices of other profiles, an unknown name is more likely misspelt than a routing server's.
        boolean isMisspelt = named.isEmpty()
                && !matrices.profiles().isEmpty()
                && !matrices.profiles().contains(profile);
        if (isMisspelt || !locations.areOnGlobe())
            throw field.error("\"" + profile + "\" has no durations in matrices. Add them, or give [lon, lat] for"
                    + " every location and the profile car, bike or foot.");
        if (named.isEmpty()) warnings.add(field, "\"" + profile + "\" is not known, and counts as car.");
        Mode mode = named.orElse(Mode.DRIVING);
        notes.add(mode.doing + " follows straight lines at " + mode.kmh
                + " km/h. For real times, give matrices, or run lastmile with --roads.");
        return Data.object().put("speed", mode.kmh);
    }

    Longest longest(Field vehicle) {
        return longest.computeIfAbsent(profile(vehicle), profile -> measure(vehicle));
    }

    private Longest measure(Field vehicle) {
        Data network = network(vehicle);
        boolean isGiven = !network.get("time").isNull();
        double km = isGiven && !addsDistances ? 0 : longestRoad();
        return new Longest(
                isGiven ? largest(network.get("time")) : 3600 * km / LEAST_KMH,
                matrices.get(profile(vehicle), DISTANCES).isPresent() ? largest(network.get("distance")) : km,
                largest(network.get("cost")));
    }

    private double longestRoad() {
        double radius = places.stream()
                .mapToDouble(place -> Globe.km(places.get(0), place))
                .max()
                .orElse(0);
        return MOST_DETOUR * (1 + 2 * radius);
    }

    private static double largest(Data matrix) {
        double largest = 0;
        for (Data row : matrix.items()) {
            for (Data cell : row.items()) largest = cell.number() > largest ? cell.number() : largest;
        }
        return largest;
    }

    void putInto(Data.Builder instance, List<VehicleGroup> groups) {
        if (groups.stream().allMatch(group -> hasDistances(group.first())))
            instance.put("units", Data.object().put("distance", "km").build());
        instance.put("places", places);
        Data.Builder profiles = Data.object();
        for (VehicleGroup group : groups) {
            String profile = profile(group.first());
            (isMain(profile) ? instance : profiles).put(isMain(profile) ? "travel" : profile, network(group.first()));
        }
        if (!profiles.build().fields().isEmpty()) instance.put("profiles", profiles.build());
        instance.put("notes", Data.texts(notes));
    }
}
