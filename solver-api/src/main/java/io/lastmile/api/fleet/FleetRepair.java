package io.lastmile.api.fleet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes a plan valid again: it keeps what still holds of each route, and inserts the other stops where they add least. */
final class FleetRepair {
    /** Making room tries every stop of every route, so it is done for a few stops only. */
    private static final int MAX_EJECTIONS = 20;

    private final Fleet fleet;
    private final Insertions insertions;
    private final List<Drive> drives = new ArrayList<>();
    private final BitSet served = new BitSet();

    FleetRepair(Fleet fleet) {
        this.fleet = fleet;
        insertions = new Insertions(fleet);
    }

    Optional<FleetPlan> of(FleetPlan plan) {
        plan.routes().forEach(this::keep);
        List<Integer> open = IntStream.range(0, fleet.stops().size())
                .filter(stop -> !served.get(stop))
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(
                                stop -> -fleet.stops().get(stop).skipCost())
                        .thenComparingDouble(stop -> fleet.stops().get(stop).latest()))
                .toList();
        int ejections = 0;
        for (int stop : open) {
            double skipCost = fleet.stops().get(stop).skipCost();
            if (insert(stop, skipCost) || Double.isFinite(skipCost)) continue;
            if (ejections++ == MAX_EJECTIONS || !makeRoom(stop)) return Optional.empty();
        }
        return Optional.of(fleet.plan(drives.stream()
                .map(drive -> fleet.route(drive.typeIndex, drive.stops))
                .toList()));
    }

    private void keep(FleetPlan.Route route) {
        int type = fleet.typeIndex(route.vehicleType());
        long used = drives.stream().filter(drive -> drive.typeIndex == type).count();
        if (type < 0 || used >= fleet.vehicleTypes().get(type).count() || drives.size() >= fleet.maxVehicles()) return;
        int[] stops = route.stops().stream()
                .mapToInt(fleet::stopIndex)
                .filter(stop -> stop >= 0 && !served.get(stop))
                .distinct()
                .toArray();
        if (stops.length == 0) return;
        Drive.ifValid(fleet, type, stops).or(() -> validPart(type, stops)).ifPresent(drive -> {
            drives.add(drive);
            Arrays.stream(drive.stops).forEach(served::set);
        });
    }

    /** The stops in their order, without each one that would break a rule. */
    private Optional<Drive> validPart(int type, int[] stops) {
        Optional<Drive> part = Optional.empty();
        for (int stop : stops) {
            IntStream before = part.stream().flatMapToInt(drive -> Arrays.stream(drive.stops));
            Optional<Drive> longer = Drive.ifValid(
                    fleet, type, IntStream.concat(before, IntStream.of(stop)).toArray());
            if (longer.isPresent()) part = longer;
        }
        return part;
    }

    private boolean insert(int stop, double limit) {
        Optional<Insertions.Insertion> best =
                insertions.cheapest(drives, stop).filter(found -> found.addedCost() < limit);
        best.ifPresent(found -> {
            if (found.replaced() < 0) {
                drives.add(found.drive());
            } else {
                drives.set(found.replaced(), found.drive());
            }
        });
        return best.isPresent();
    }

    /** Puts the stop in the place of another, which fits elsewhere or may be skipped. */
    private boolean makeRoom(int stop) {
        for (int route = 0; route < drives.size(); route++) {
            Drive drive = drives.get(route);
            for (int ejected : drive.stops) {
                int[] rest = Arrays.stream(drive.stops)
                        .filter(other -> other != ejected)
                        .toArray();
                Optional<Drive> changed = rest.length == 0
                        ? Drive.ifValid(fleet, drive.typeIndex, stop)
                        : Drive.ifValid(fleet, drive.typeIndex, rest)
                                .flatMap(shorter -> insertions.into(shorter, stop));
                if (changed.isEmpty()) continue;
                drives.set(route, changed.get());
                double skipCost = fleet.stops().get(ejected).skipCost();
                if (insert(ejected, skipCost) || Double.isFinite(skipCost)) return true;
                drives.set(route, drive);
            }
        }
        return false;
    }
}
