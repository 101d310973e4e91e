package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.model.FleetLegs;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.Stay;
import io.lastmile.sa.fleet.model.StayPricing;
import io.lastmile.sa.fleet.routes.Position;
import io.lastmile.sa.fleet.routes.Routes;

/** The best that an insertion has found so far for one job: a position in a route, a new vehicle, or skipping it. */
final class BestPosition {
    private static final int BLINK_ONE_IN = 100;
    private static final int SKIP = -1;
    private static final int IN_ROUTE = -2;

    private final FleetModel model;
    private final Routes routes;
    private final RandomSource random;
    private final boolean hasRisk;
    private final Position best = new Position();
    private final Position tried = new Position();
    private final Stay bestStay;
    private final StayPricing pricing;
    private double skipDelta;
    private int risksTaken;
    private static final int MAX_RISKS = 6;

    /** The type of a new vehicle, or one of the two constants. */
    private int choice;

    /** What it adds to the cost. */
    double delta;

    /** Whether each position is priced by a scan of its route before it counts. */
    boolean confirming;

    /** Below 1 it makes vehicles look cheaper than they are for one job alone. */
    double baseFactor = 1;

    BestPosition(Routes routes, RandomSource random) {
        this.model = routes.model;
        this.routes = routes;
        this.random = random;
        hasRisk = model.fleet.risk().isPresent();
        bestStay = new Stay(model.hasRounds ? model.stops : 0);
        pricing = new StayPricing(model);
    }

    void begin(double skipCost) {
        skipDelta = skipCost;
        delta = skipCost;
        risksTaken = 0;
        choice = SKIP;
    }

    /** Under risk each position costs a drive through all scenarios, so only the few cheapest are tried. */
    boolean hasTriedEnough() {
        return risksTaken >= MAX_RISKS && choice == IN_ROUTE;
    }

    /** For a position that the segments price below {@link #delta}. */
    void offer(double estimate, int after, int first, int secondAfter, int second) {
        double value = estimate;
        if (confirming || hasRisk) {
            tried.set(after, first, secondAfter, second);
            if (hasRisk) risksTaken++;
            value = confirming ? routes.whole.delta(tried) : estimate + routes.whole.riskDelta(tried, delta - estimate);
            if (value >= delta) return;
        }
        if (random.below(BLINK_ONE_IN) == 0) return;
        delta = value;
        choice = IN_ROUTE;
        best.set(after, first, secondAfter, second);
    }

    /** The same for a priced stay. The bias is a part of the estimate that only steers the choice. */
    void offer(double estimate, double bias, int after, Stay stay, boolean replaces) {
        tried.set(after, stay, replaces);
        double value = confirming ? routes.whole.delta(tried) + bias : estimate;
        if (value >= delta || random.below(BLINK_ONE_IN) == 0) return;
        choose(value, IN_ROUTE, after, stay, replaces);
    }

    /** Tries a new vehicle for a stay that is priced for its type. */
    void offerVehicle(Stay stay) {
        double base = routes.costs.vehiclePrice(stay.type);
        if (base > 0) base *= baseFactor;
        if (base >= delta) return;
        double value = base + routes.whole.priceAlone(stay);
        if (value < delta) choose(value, stay.type, Position.NONE, stay, false);
    }

    private void choose(double value, int newChoice, int after, Stay stay, boolean replaces) {
        delta = value;
        choice = newChoice;
        bestStay.setStops(stay);
        // Only a scan of the route reads the figures.
        if (model.isScanned) pricing.price(stay.type, bestStay);
        best.set(after, bestStay, replaces);
    }

    /** Scans the best position's route. False where the segments were so wrong that another position may be better. */
    boolean confirm() {
        if (choice != IN_ROUTE) return true;
        double estimate = delta;
        delta = routes.whole.delta(best);
        if (delta >= skipDelta) begin(skipDelta);
        return choice == IN_ROUTE && delta <= estimate + 0.1 * model.usualCost;
    }

    /** Tries a new vehicle of each type for a stop, or for a shipment's two. */
    void offerVehicles(int first, int second) {
        int last = second == Position.NONE ? first : second;
        for (int type = 0; type < model.types; type++) {
            if (!routes.canOpen(type) || !model.allowed[type][first] || !model.allowed[type][last]) continue;
            FleetLegs legs = model.legs[type];
            double base = routes.costs.vehiclePrice(type);
            if (base > 0) base *= baseFactor;
            double value = base
                    + model.costScale[type]
                            * (legs.costInto.get(first, model.start(type)) + legs.cost.get(last, model.end(type)));
            if (value >= delta) continue;
            if (model.isScanned || model.durationCounts || model.countsGaps || last != first) {
                value = base + routes.whole.priceAlone(type, first, second);
            } else if (model.timed) {
                value += routes.warpPrice * warpAlone(type, first)
                        + (model.rounds.walkOnly[first] ? routes.overloadPrice : 0);
            }
            if (value < delta && (delta == Double.POSITIVE_INFINITY || random.below(BLINK_ONE_IN) != 0)) {
                delta = value;
                choice = type;
                best.set(Position.NONE, first, first, second);
            }
        }
    }

    private double warpAlone(int type, int stop) {
        int start = model.start(type);
        int end = model.end(type);
        double begin =
                Math.max(model.earliest[start] + model.legs[type].timeInto.get(stop, start), model.earliest[stop]);
        double back =
                Math.min(begin, model.latest[stop]) + model.service[type][stop] + model.legs[type].time.get(stop, end);
        return Math.max(0, begin - model.latest[stop]) + Math.max(0, back - model.latest[end]);
    }

    void apply(int held) {
        if (choice == SKIP) {
            routes.skip(held, 1);
            return;
        }
        if (choice != IN_ROUTE) best.after = routes.start(routes.open(choice));
        routes.insert(best);
    }
}
