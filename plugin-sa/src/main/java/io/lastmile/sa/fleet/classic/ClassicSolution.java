package io.lastmile.sa.fleet.classic;

import io.lastmile.api.Plan;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.moves.Savings;
import io.lastmile.sa.fleet.pricing.Pricing;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The classic annealer's solution: plain arrays of stops, changed by moving one stop, and priced from scratch. */
final class ClassicSolution {
    private static final double OVERTIME_PER_MINUTE = 10;
    private static final double LATENESS_PER_MINUTE = 50;
    private static final double OVERLOAD_PER_UNIT = 100;

    /** A route, or with type -1 the skipped stops. */
    private static final class Sequence {
        int type;
        int[] stops = new int[4];
        int length;
        double cost;
        boolean broken;

        void insert(int at, int stop) {
            if (length == stops.length) stops = Arrays.copyOf(stops, 2 * length);
            System.arraycopy(stops, at, stops, at + 1, length++ - at);
            stops[at] = stop;
        }

        void remove(int at) {
            System.arraycopy(stops, at + 1, stops, at, --length - at);
        }
    }

    private final FleetModel model;
    private final RouteSimulation simulation;
    private final RandomSource random;
    private final Sequence skipped = new Sequence();
    private final List<Sequence> vehicles = new ArrayList<>();
    private final Sequence[] sequenceOf;
    private final int[] used;
    private int brokenSequences;
    private int moved;
    private int movedFrom;
    private Sequence source = skipped;
    double cost;

    /** Starts from a plan, or from the savings routes of one type. */
    ClassicSolution(FleetModel model, Optional<Plan> start, RandomSource random) {
        this.model = model;
        this.random = random;
        simulation = new RouteSimulation(model);
        used = new int[model.vehicles.length];
        sequenceOf = new Sequence[model.stops];
        skipped.type = -1;
        for (int vehicle = 0; vehicle < model.maxRoutes; vehicle++) vehicles.add(new Sequence());
        Fleet fleet = model.fleet;
        if (start.orElse(null) instanceof FleetPlan plan) {
            for (FleetPlan.Route route : plan.routes()) {
                add(
                        fleet.typeIndex(route.vehicleType()),
                        route.stops().stream()
                                .mapToInt(id -> model.sites.number(fleet.stopIndex(id)))
                                .toArray());
            }
        } else {
            Vehicle vehicle = Savings.mainVehicle(model);
            Savings.routes(new Pricing(model), vehicle).stream()
                    .limit(Math.min(model.maxRoutes, vehicle.count))
                    .forEach(stops -> add(vehicle.index, stops));
        }
        for (int stop = 0; stop < model.stops; stop++) {
            if (sequenceOf[stop] == null) put(skipped, skipped.length, stop);
        }
    }

    private void add(int type, int[] stops) {
        Sequence route = vehicles.get(Arrays.stream(used).sum());
        route.type = type;
        for (int stop : stops) put(route, route.length, stop);
    }

    /** Moves a random stop to a random position. False where that vehicle may not take it. */
    boolean move() {
        moved = random.below(model.stops);
        int slot = random.below(model.stops + vehicles.size() + 1) - model.stops;
        Sequence target =
                slot < 0 ? sequenceOf[slot + model.stops] : slot < vehicles.size() ? vehicles.get(slot) : skipped;
        if (target.equals(skipped)) {
            if (model.jobs.isRequired(moved)) return false;
        } else {
            if (target.length == 0) target.type = random.below(model.vehicles.length);
            if (!model.vehicles[target.type].allows(moved)
                    || (target.length == 0 && used[target.type] == model.vehicles[target.type].count)) return false;
        }
        source = sequenceOf[moved];
        movedFrom = take(moved);
        put(target, random.below(target.length + 1), moved);
        return true;
    }

    void undo() {
        take(moved);
        put(source, movedFrom, moved);
    }

    private int take(int stop) {
        Sequence sequence = sequenceOf[stop];
        int at = 0;
        while (sequence.stops[at] != stop) at++;
        sequence.remove(at);
        if (sequence.length == 0 && sequence.type >= 0) used[sequence.type]--;
        reprice(sequence);
        return at;
    }

    private void put(Sequence sequence, int at, int stop) {
        if (sequence.length == 0 && sequence.type >= 0) used[sequence.type]++;
        sequence.insert(at, stop);
        sequenceOf[stop] = sequence;
        reprice(sequence);
    }

    private void reprice(Sequence sequence) {
        cost -= sequence.cost;
        if (sequence.broken) brokenSequences--;
        if (sequence.type < 0) {
            sequence.cost = Arrays.stream(sequence.stops, 0, sequence.length)
                    .mapToDouble(model::skipPrice)
                    .sum();
            sequence.broken = Arrays.stream(sequence.stops, 0, sequence.length).anyMatch(model.jobs::isRequired);
        } else {
            simulation.drive(sequence.type, sequence.stops, sequence.length);
            double minutes = 60 / model.fleet.timeUnitsPerHour();
            sequence.cost = simulation.cost
                    + minutes * (OVERTIME_PER_MINUTE * simulation.overtime + LATENESS_PER_MINUTE * simulation.lateness)
                    + OVERLOAD_PER_UNIT * simulation.overload;
            sequence.broken = !simulation.isValid();
        }
        cost += sequence.cost;
        if (sequence.broken) brokenSequences++;
    }

    boolean isFeasible() {
        return brokenSequences == 0;
    }

    FleetPlan plan() {
        return model.fleet.plan(vehicles.stream()
                .filter(route -> route.length > 0)
                .map(route -> model.fleet.route(
                        route.type,
                        Arrays.stream(route.stops, 0, route.length)
                                .map(model.sites::position)
                                .toArray()))
                .toList());
    }
}
