package io.lastmile.sa.fleet.model;

import io.lastmile.api.Travel;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.sa.engine.LegTable;
import java.util.Arrays;

/** The tables of distance and time between sites, with finite stand-ins for missing legs. */
final class FleetLegs {
    private static final int SURVEYED_SITES = 3200;

    final LegTable distance;
    final LegTable time;
    final boolean hasGaps;

    /** The longest distance of a leg that exists. */
    final double longest;

    /** No route over legs that exist ends later than this. */
    final double horizon;

    FleetLegs(Travel travel, int[] place, int stops, boolean timed, double[] earliest, double[][] service) {
        int sites = place.length;
        // A route is never empty, so a leg between two depots is never driven.
        LegTable rawDistance =
                new LegTable(sites, (a, b) -> isFree(place, stops, a, b) ? 0 : travel.distance(place[a], place[b]));
        LegTable.Source rawTime = (a, b) -> isFree(place, stops, a, b) ? 0 : travel.time(place[a], place[b]);
        boolean gaps = false;
        boolean same = sites <= SURVEYED_SITES;
        double far = 0;
        double slow = 0;
        // Between coordinates no leg is missing, and none is longer than two legs through one site.
        boolean sample = sites > SURVEYED_SITES && travel.isComplete();
        for (int a = 0; a < (sample ? 1 : sites); a++) {
            for (int b = 0; b < sites; b++) {
                double length = rawDistance.get(a, b);
                double duration = rawTime.of(a, b);
                same &= length == duration;
                gaps |= length == Double.POSITIVE_INFINITY;
                if (length == Double.POSITIVE_INFINITY) continue;
                far = Math.max(far, length);
                slow = Math.max(slow, duration);
            }
        }
        hasGaps = gaps;
        longest = sample ? 2 * far + 1 : far;
        double work = Arrays.stream(service)
                .mapToDouble(times -> Arrays.stream(times).sum())
                .max()
                .orElse(0);
        double lastOpening = Math.max(0, Arrays.stream(earliest).max().orElse(0));
        double firstOpening = Math.min(
                0, Arrays.stream(earliest).filter(Double::isFinite).min().orElse(0));
        horizon = lastOpening + work + (stops + 1) * (sample ? 2 * slow + 1 : slow) + 1;
        double never = 2 * (horizon - firstOpening);
        distance = gaps ? new LegTable(sites, (a, b) -> Math.min(2 * longest + 1, rawDistance.get(a, b))) : rawDistance;
        time = !gaps && (same || !timed) ? distance : new LegTable(sites, (a, b) -> Math.min(never, rawTime.of(a, b)));
    }

    private static boolean isFree(int[] place, int stops, int a, int b) {
        return place[a] == VehicleType.OPEN || place[b] == VehicleType.OPEN || (a >= stops && b >= stops);
    }
}
