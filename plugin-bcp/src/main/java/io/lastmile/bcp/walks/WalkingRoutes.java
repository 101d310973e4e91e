package io.lastmile.bcp.walks;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Walk;
import io.lastmile.colgen.fleet.WalkPrice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Lists the cheapest route over each set of stops that can be part of a plan within a given cost, by labelling. */
final class WalkingRoutes {
    private static final int LABEL_BYTES = 64;

    /** A route's beginning. It ends with a drive, with a walk, or at a parking place with both. */
    private static final class Label {
        final @Nullable Label before;
        final int van;
        final boolean drove;
        final WalkNetwork.@Nullable Round round;

        /** Without the van and the pay by the hour. */
        final double cost;

        final double time;
        final double walked;

        /** The next label in the list of those over the same stops. */
        @Nullable
        Label next;

        Label(
                @Nullable Label before,
                int van,
                boolean drove,
                WalkNetwork.@Nullable Round round,
                double cost,
                double time,
                double walked) {
            this.before = before;
            this.van = van;
            this.drove = drove;
            this.round = round;
            this.cost = cost;
            this.time = time;
            this.walked = walked;
        }

        boolean beats(Label other) {
            return van == other.van
                    && cost <= other.cost + 1e-12
                    && time <= other.time + 1e-12
                    && walked <= other.walked + 1e-12;
        }
    }

    private final WalkNetwork network;
    private final VehicleType type;
    private final Completions completions;
    private final double limit;
    private final @Nullable Label[] bySet;
    private long labels;

    WalkingRoutes(WalkNetwork network, Completions completions, double dearestPlan) {
        this.network = network;
        this.completions = completions;
        type = network.type;
        limit = dearestPlan
                + 1e-9 * (Math.abs(dearestPlan) + network.stops * completions.price.refund())
                + Problem.TOLERANCE;
        bySet = new Label[1 << network.stops];
    }

    /** Empty where it gave up, or where memory would not do. */
    Optional<List<FleetPlan.Route>> list(BooleanSupplier giveUp) {
        long maxLabels = Runtime.getRuntime().maxMemory() / 4 / LABEL_BYTES;
        List<FleetPlan.Route> routes = new ArrayList<>();
        bySet[0] = new Label(null, network.start, false, null, 0, type.shiftStart(), 0);
        for (int set = 0; set < bySet.length; set++) {
            if (bySet[set] == null) continue;
            if (giveUp.getAsBoolean() || labels + 20L * routes.size() > maxLabels) return Optional.empty();
            Label best = null;
            double least = Double.POSITIVE_INFINITY;
            for (Label label = bySet[set]; label != null; label = label.next) {
                extend(set, label);
                double cost = set == 0 ? least : finished(label);
                if (cost < least) {
                    least = cost;
                    best = label;
                }
            }
            if (best != null && least + completions.apart[left(set)] <= limit) routes.add(route(best));
            bySet[set] = null;
        }
        return Optional.of(routes);
    }

    private int left(int set) {
        return (bySet.length - 1) ^ set;
    }

    private double finished(Label label) {
        int from = network.place[label.van];
        double end = label.time + type.time(from, type.end());
        if (!isInShift(end)) return Double.POSITIVE_INFINITY;
        return type.baseCost()
                + label.cost
                + type.legCost(from, type.end())
                + type.perTime() * (end - type.shiftStart());
    }

    private boolean isInShift(double time) {
        return Double.isFinite(time) && time <= type.shiftEnd() + Problem.TOLERANCE;
    }

    private void extend(int set, Label label) {
        walk(set, label, label.van, false, label.cost, label.time);
        for (int to = 0; to < network.start; to++) {
            if (to < network.stops && (set >> to & 1) != 0) continue;
            double arrival = label.time + network.driving(label.van, to);
            if (!isInShift(arrival)) continue;
            double cost = label.cost + type.legCost(network.place[label.van], network.place[to]);
            if (to >= network.stops) {
                walk(set, label, to, true, cost, arrival + network.work(label.van, to));
            } else if (arrival <= network.stop(to).latest() + Problem.TOLERANCE) {
                double time = Math.max(arrival, network.stop(to).earliest()) + network.work(label.van, to);
                add(set | 1 << to, new Label(label, to, true, null, cost, time, label.walked));
            }
        }
    }

    private void walk(int set, Label label, int van, boolean drove, double cost, double time) {
        Walk walk = network.walk;
        for (WalkNetwork.Round round : network.rounds.get(van)) {
            double walked = Double.isFinite(walk.maxDistance()) ? label.walked + round.distance() : 0;
            if ((round.set() & set) != 0 || time > round.latest() || walked > walk.maxDistance() + Problem.TOLERANCE)
                continue;
            add(
                    set | round.set(),
                    new Label(
                            label,
                            van,
                            drove,
                            round,
                            cost + walk.perDistance() * round.distance(),
                            Math.max(time + round.busy(), round.ready()),
                            walked));
        }
    }

    private void add(int set, Label label) {
        if (!completions.fitsOneVan[set] || !isInShift(label.time)) return;
        WalkPrice price = completions.price;
        double bound = type.baseCost()
                + label.cost
                + type.perTime() * (label.time - type.shiftStart())
                + price.perDistance() * label.walked
                - price.refund()
                + completions.of(left(set), label.van);
        if (bound > limit || bound == Double.POSITIVE_INFINITY) return;
        for (Label rival = bySet[set]; rival != null; rival = rival.next) {
            if (rival.beats(label)) return;
        }
        Label last = label;
        for (Label rival = bySet[set]; rival != null; rival = rival.next) {
            if (label.beats(rival)) {
                labels--;
            } else {
                last.next = rival;
                last = rival;
            }
        }
        last.next = null;
        bySet[set] = label;
        labels++;
    }

    private FleetPlan.Route route(Label last) {
        List<Step> steps = new ArrayList<>();
        List<List<String>> walks = new ArrayList<>();
        for (Label label = last; label != null; label = label.before) {
            if (label.round != null)
                walks.add(
                        0,
                        Arrays.stream(label.round.stops())
                                .mapToObj(stop -> network.stop(stop).id())
                                .toList());
            if (!label.drove) continue;
            steps.add(
                    0,
                    label.van < network.stops
                            ? Step.walks(network.stop(label.van).id(), walks)
                            : Step.park(
                                    network.fleet
                                            .places()
                                            .get(network.place[label.van])
                                            .id(),
                                    walks));
            walks.clear();
        }
        return FleetPlan.Route.of(type.id(), steps);
    }
}
