package io.lastmile.colgen.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.Window;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PathRules;
import io.lastmile.colgen.graph.Shipments;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a real day's rules for one vehicle type into the {@link PathRules} of its graph. Times count from the shift's start. */
final class RouteRules {
    private final Fleet fleet;
    private final List<FleetStop> stops;
    private final VehicleType type;
    private final TypeLegs legs;
    private final int nodes;

    RouteRules(Fleet fleet, int index, TypeLegs legs) {
        this.fleet = fleet;
        this.legs = legs;
        stops = fleet.stops();
        type = fleet.vehicleTypes().get(index);
        nodes = stops.size() + 1;
    }

    private boolean hasArcWindows() {
        return fleet.isTimed()
                && legs.keepsWindows()
                && IntStream.range(0, stops.size()).anyMatch(this::hasArcWindows);
    }

    private boolean hasArcWindows(int stop) {
        return stops.get(stop).windows().size() > (legs.savableSetup(stop) > 0 ? 0 : 1);
    }

    /** With reloads, a release holds up only one trip. */
    private double release(int node) {
        return node == stops.size() || type.reload().max() > 0
                ? 0
                : Math.max(0, stops.get(node).release() - type.shiftStart());
    }

    /**
     * Whether paths need a duration resource, because their cost or limits do not follow from the time at which they
     * end.
     */
    boolean needsTiming() {
        if (!fleet.isTimed()) return false;
        boolean leavesLate = type.latestStart() > type.shiftStart();
        return type.perOvertime() + type.perTimeSquared() > 0
                || (type.perTime() > 0 && (leavesLate || hasArcWindows()))
                || (leavesLate && Double.isFinite(type.maxDuration()))
                || IntStream.range(0, stops.size()).anyMatch(stop -> release(stop) > 0);
    }

    void addTo(PathGraph graph) {
        PathRules rules = graph.rules;
        if (hasArcWindows()) rules.windows = this::windows;
        for (int stop = 0; stop < stops.size() && fleet.isTimed(); stop++) {
            for (Window window : stops.get(stop).windows())
                rules.lastOpening =
                        Math.max(rules.lastOpening, window.opens() - type.shiftStart() + legs.savableSetup(stop));
        }

        if (needsTiming())
            rules.timing = new PathRules.Timing(
                    perNode(this::release),
                    type.latestStart() - type.shiftStart(),
                    type.maxDuration() + Problem.TOLERANCE,
                    type::durationCost,
                    type.perTime(),
                    type.perTime()
                            + type.perOvertime()
                            + (type.perTimeSquared() > 0 ? type.perTimeSquared() * graph.longest() : 0));
        IntStream.range(0, fleet.loadDimensions()).forEach(dimension -> addPeak(rules, dimension));
        if (!legs.hasRounds) {
            addLimit(rules, type.maxDriving(), arc -> legs.driving(arc / nodes, arc % nodes));
            addLimit(rules, type.maxDistance(), arc -> legs.distance(arc / nodes, arc % nodes));
        }
        List<int[]> pairs = fleet.jobs().stream()
                .filter(job -> job.kind() == Job.Kind.SHIPMENT)
                .map(Job::stops)
                .toList();
        if (!pairs.isEmpty())
            rules.shipments = new Shipments(
                    graph,
                    pairs.stream().mapToInt(pair -> pair[0]).toArray(),
                    pairs.stream().mapToInt(pair -> pair[1]).toArray());
    }

    private double @Nullable [] windows(int from, int to) {
        if (to == stops.size() || !hasArcWindows(to)) return null;
        double shift = legs.setup(from, to) - type.shiftStart();
        List<Window> windows = stops.get(to).windows();
        double[] pairs = new double[2 * windows.size()];
        for (int at = 0; at < windows.size(); at++) {
            pairs[2 * at] = windows.get(at).opens() + shift;
            pairs[2 * at + 1] = (at + 1 < windows.size()
                            ? windows.get(at).closes()
                            : stops.get(to).deadline())
                    + shift
                    + Problem.TOLERANCE;
        }
        return pairs;
    }

    /** With reloads, only the shipments are sure to be on board together. */
    private void addPeak(PathRules rules, int d) {
        double share = type.reload().max() > 0 ? 0 : 1;
        double[] delivered = perStop(stop -> share * stops.get(stop).load(d));
        double[] collected = perStop(stop -> share * stops.get(stop).pickup(d));
        double[] shipped = perStop(
                stop -> fleet.jobOf(stop).direction(stop) * fleet.jobOf(stop).load(d));
        double takenOn = Arrays.stream(collected).sum()
                + Arrays.stream(shipped).filter(amount -> amount > 0).sum();
        if (takenOn > 0 && takenOn + Arrays.stream(delivered).sum() > type.capacity(d))
            rules.peaks.add(new PathRules.Peak(delivered, collected, shipped, type.capacity(d) + Problem.TOLERANCE));
    }

    private void addLimit(PathRules rules, double limit, IntToDoubleFunction amount) {
        if (Double.isFinite(limit))
            rules.legLimits.add(new PathRules.LegLimit(
                    IntStream.range(0, nodes * nodes).mapToDouble(amount).toArray(), limit + Problem.TOLERANCE));
    }

    private double[] perStop(IntToDoubleFunction value) {
        return perNode(node -> node == stops.size() ? 0 : value.applyAsDouble(node));
    }

    private double[] perNode(IntToDoubleFunction value) {
        return IntStream.range(0, nodes).mapToDouble(value).toArray();
    }
}
