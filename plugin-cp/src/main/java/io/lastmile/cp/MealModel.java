package io.lastmile.cp;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.meal.Courier;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.MealPlan;
import io.lastmile.api.meal.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;

/** A meal day with one lane per courier. An order's mode is the restaurant where its trip starts, or that it joins a trip. */
final class MealModel implements Relaxation {
    private final Meal meal;
    private final int orders;
    private final int joinMode;
    private final Lanes lanes;
    private final Circuit circuit;
    private final Model model;
    private final double origin;
    private final Scale clock;
    private final Scale scale;
    private final IntVar[] pickup;
    private final IntVar[] dropoff;
    private final IntVar[] free;
    private final BoolVar[] joins;
    private final List<Integer> byReadyTime;
    private final IntVar cost;
    private final IntVar unserved;

    MealModel(Meal meal, double worthCounting, BooleanSupplier stopped) {
        this.meal = meal;
        orders = meal.orders().size();
        joinMode = restaurantModes(meal);
        lanes = new Lanes(orders, meal.couriers().size(), modes(meal), this::allows, stopped);
        circuit = lanes.circuit;
        model = circuit.model;
        origin = DoubleStream.concat(
                        meal.orders().stream().mapToDouble(Order::placed),
                        meal.couriers().stream().mapToDouble(Courier::on))
                .min()
                .orElse(0);
        double horizon = horizon();
        clock = Scale.upTo(horizon);
        double maxPay = meal.couriers().stream().mapToDouble(Courier::guarantee).sum() + orders * meal.payPerOrder();
        double maxCost =
                orders * skipCost() + (minimisesPay() ? maxPay : orders * Math.min(horizon, meal.maxClickToDoor() + 1));
        scale = Scale.upTo(Math.min(maxCost, worthCounting * (minimisesPay() ? 1 : Math.max(1, orders))));
        pickup = perNode(order -> circuit.range(time(order(order).ready()), Scale.TOP), lane -> 0);
        dropoff = perNode(
                order -> circuit.range(0, clock.limit(order(order).placed() + meal.maxClickToDoor() - origin)),
                lane -> 0);
        free = perNode(
                order -> circuit.range(0, 2 * Scale.TOP),
                lane -> lane < lanes.count ? time(courier(lane).on()) : 0);
        joins = IntStream.range(0, circuit.nodes)
                .mapToObj(node -> circuit.isWay(node, (own, before, mode) -> mode == joinMode))
                .toArray(BoolVar[]::new);
        IntVar[] firstPlaced = bundle();
        for (int order = 0; order < orders; order++) schedule(order, firstPlaced[order]);
        List<IntVar> costs = new ArrayList<>(
                IntStream.range(0, orders).mapToObj(this::charge).toList());
        if (minimisesPay()) costs.add(pay(scale));
        if (Double.isFinite(meal.costCap())) {
            Scale money = Scale.upTo(maxPay + 1);
            model.arithm(pay(money), "<=", money.limit(meal.costCap())).post();
        }
        cost = circuit.sum(costs);
        unserved = lanes.unserved(order -> !Double.isFinite(meal.skipCost()));
        byReadyTime = IntStream.range(0, orders)
                .boxed()
                .sorted(Comparator.comparingDouble(order -> order(order).ready()))
                .toList();
    }

    private static int restaurantModes(Meal meal) {
        return meal.anyRestaurant() ? Math.max(1, meal.restaurants().size()) : 1;
    }

    static int modes(Meal meal) {
        return restaurantModes(meal) + (meal.maxBundle() > 1 ? 1 : 0);
    }

    private Order order(int index) {
        return meal.orders().get(index);
    }

    private Courier courier(int lane) {
        return meal.couriers().get(lane);
    }

    private boolean minimisesPay() {
        return meal.objective() == Meal.Objective.COST;
    }

    private double skipCost() {
        return Double.isFinite(meal.skipCost()) ? meal.skipCost() : 0;
    }

    private int time(double moment) {
        return clock.down(moment - origin);
    }

    private int place(int node) {
        return node < orders ? order(node).place() : courier(node - orders).place();
    }

    private int restaurant(int order, int mode) {
        return meal.anyRestaurant()
                ? meal.restaurants().get(mode)
                : order(order).restaurant();
    }

    private IntVar[] perNode(IntFunction<IntVar> ofOrder, IntUnaryOperator ofLane) {
        return IntStream.range(0, circuit.nodes)
                .mapToObj(node -> node < orders ? ofOrder.apply(node) : model.intVar(ofLane.applyAsInt(node - orders)))
                .toArray(IntVar[]::new);
    }

    /** From setting out to the pickup. */
    private double approach(int order, int before, int mode) {
        return before == order || mode == joinMode
                ? 0
                : meal.travel().time(place(before), restaurant(order, mode)) + meal.pickupService() / 2;
    }

    /** To the drop-off, from the pickup or, within a bundle, from the door before. */
    private double ride(int order, int before, int mode) {
        if (before == order) return 0;
        double toDoor = mode == joinMode
                ? meal.travel().time(place(before), place(order))
                : meal.pickupService() / 2 + meal.travel().time(restaurant(order, mode), place(order));
        return toDoor + meal.dropoffService() / 2;
    }

    private boolean allows(int node, int before, int mode) {
        if (node >= orders) return true;
        if (mode == joinMode
                && (before >= orders
                        || !(meal.anyRestaurant()
                                || order(before).restaurant() == order(node).restaurant()))) return false;
        double earliest = (before < orders
                        ? order(before).ready()
                        : courier(before - orders).on())
                + approach(node, before, mode)
                + ride(node, before, mode);
        return Double.isFinite(earliest)
                && earliest <= order(node).placed() + meal.maxClickToDoor() + 2 * Problem.TOLERANCE;
    }

    /** Nothing happens later than this after the origin. */
    private double horizon() {
        double latest = Math.max(
                Scale.largest(orders, order -> order(order).ready() - origin),
                Scale.largest(lanes.count, lane -> courier(lane).on() - origin));
        int modes = modes(meal);
        double busy = IntStream.range(0, orders)
                .mapToDouble(order -> meal.dropoffService()
                        + Scale.largest(
                                (orders + lanes.count) * modes,
                                way -> approach(order, way / modes, way % modes)
                                        + ride(order, way / modes, way % modes)))
                .sum();
        return latest + Math.min(busy, meal.maxClickToDoor() + meal.dropoffService() + 1);
    }

    /** Ties the orders of a trip together, and gives each the earliest click among itself and the rest of its trip. */
    private IntVar[] bundle() {
        IntVar[] clicks = perNode(order -> model.intVar(time(order(order).placed())), lane -> 0);
        if (meal.maxBundle() == 1) return clicks;
        IntVar[] first = perNode(order -> circuit.range(0, clicks[order].getValue()), lane -> 0);
        IntVar[] position = perNode(order -> circuit.range(1, Math.min(orders, meal.maxBundle())), lane -> 0);
        IntVar[] passedBack = IntStream.range(0, circuit.nodes)
                .mapToObj(node -> circuit.pick(joins[node], model.intVar(Scale.TOP), first[node]))
                .toArray(IntVar[]::new);
        for (int order = 0; order < orders; order++) {
            model.min(first[order], clicks[order], circuit.pick(circuit.next[order], passedBack))
                    .post();
            model.ifThen(joins[order], model.arithm(position[order], ">", circuit.before(order, position, 0)));
            model.ifThen(joins[order], model.arithm(pickup[order], "=", circuit.before(order, pickup, 0)));
        }
        return first;
    }

    private void schedule(int order, IntVar firstPlaced) {
        IntVar freeBefore = circuit.before(order, free, 0);
        IntVar approach = circuit.byWay(order, (before, mode) -> clock.down(approach(order, before, mode)));
        IntVar ride = circuit.byWay(order, (before, mode) -> clock.down(ride(order, before, mode)));
        circuit.fit(circuit.pick(joins[order], freeBefore, model.intVar(0)), approach, pickup[order]);
        circuit.fit(firstPlaced, approach, pickup[order]);
        // A skipped order has no deadline, even where it is ready too late for one.
        IntVar from = circuit.pick(
                lanes.skipped[order], circuit.pick(joins[order], pickup[order], freeBefore), model.intVar(0));
        circuit.fit(from, ride, dropoff[order]);
        circuit.fit(dropoff[order], model.intVar(clock.down(meal.dropoffService() / 2)), free[order]);
        model.arithm(
                        pickup[order],
                        "<=",
                        lanes.byLane(order, lane -> clock.limit(courier(lane).off() - origin), Scale.TOP))
                .post();
    }

    private IntVar charge(int index) {
        Order order = order(index);
        double rate = scale.factor() / clock.factor();
        IntVar served =
                switch (meal.objective()) {
                    case CLICK_TO_DOOR -> Proportional.of(dropoff[index], rate, clock.up(order.placed() - origin));
                    case OVERAGE ->
                        Proportional.of(
                                dropoff[index], rate, clock.up(order.placed() + meal.targetClickToDoor() - origin));
                    case READY_TO_DOOR -> Proportional.of(dropoff[index], rate, clock.up(order.ready() - origin));
                    case READY_TO_PICKUP -> Proportional.of(pickup[index], rate, clock.up(order.ready() - origin));
                    case COST -> model.intVar(0);
                };
        return circuit.pick(lanes.skipped[index], served, model.intVar(scale.down(skipCost())));
    }

    private IntVar pay(Scale money) {
        IntVar[] delivered = lanes.pack(order -> 1, lane -> orders);
        return circuit.sum(IntStream.range(0, lanes.count)
                .mapToObj(lane -> circuit.lookUp(
                        delivered[lane], orders + 1, count -> money.down(meal.pay(courier(lane), count))))
                .toList());
    }

    @Override
    public Circuit circuit() {
        return circuit;
    }

    @Override
    public Objective objective() {
        return new Objective(unserved, cost, scale.factor() * (minimisesPay() ? 1 : Math.max(1, orders)));
    }

    /** Takes the orders as they get ready, and gives each to the courier who can deliver it first. */
    @Override
    public Optional<Choice> branch() {
        return byReadyTime.stream()
                .filter(order -> !circuit.way[order].isInstantiated())
                .findFirst()
                .map(order -> circuit.bestWay(order, (before, mode) -> soonest(order, before, mode)))
                .or(circuit::anyOpenWay);
    }

    private double soonest(int order, int before, int mode) {
        if (before == order) return Double.MAX_VALUE;
        double approach = approach(order, before, mode);
        double setOut = Math.max(order(order).placed(), origin + free[before].getLB() / clock.factor());
        double taken = Math.max(setOut + approach, order(order).ready());
        IntVar lane = lanes.lane[before];
        boolean onDuty = lane.isInstantiated()
                && lane.getValue() < lanes.count
                && taken <= courier(lane.getValue()).off();
        return (onDuty ? 0 : 2.0 * Scale.TOP / clock.factor()) + taken + ride(order, before, mode) + approach / 4;
    }

    @Override
    public double separation(int stop, int other) {
        return Math.abs(order(stop).ready() - order(other).ready())
                + meal.travel().time(order(stop).restaurant(), order(other).restaurant()) / 2;
    }

    @Override
    public Plan plan(Assignment solution) {
        List<MealPlan.Itinerary> itineraries = new ArrayList<>();
        for (int lane = 0; lane < lanes.count; lane++) {
            int[] served = solution.stopsAfter(lanes.start(lane), orders);
            List<MealPlan.Trip> trips = new ArrayList<>();
            int from = 0;
            for (int to = 1; to <= served.length; to++) {
                if (to < served.length && solution.mode()[served[to]] == joinMode) continue;
                trips.add(meal.trip(
                        restaurant(served[from], solution.mode()[served[from]]), Arrays.copyOfRange(served, from, to)));
                from = to;
            }
            if (!trips.isEmpty())
                itineraries.add(new MealPlan.Itinerary(courier(lane).id(), trips));
        }
        return meal.plan(itineraries);
    }

    @Override
    public Assignment assignment(Plan plan) {
        Map<Integer, List<Integer>> served = new HashMap<>();
        int[] mode = new int[circuit.nodes];
        for (MealPlan.Itinerary itinerary : ((MealPlan) plan).couriers()) {
            List<Integer> own =
                    served.computeIfAbsent(meal.courierIndex(itinerary.courier()), lane -> new ArrayList<>());
            for (MealPlan.Trip trip : itinerary.trips()) {
                List<Integer> bundle =
                        trip.orders().stream().map(meal::orderIndex).toList();
                bundle.forEach(order -> mode[order] = joinMode);
                mode[bundle.get(0)] =
                        meal.anyRestaurant() ? meal.restaurants().indexOf(meal.placeIndex(trip.restaurant())) : 0;
                own.addAll(bundle);
            }
        }
        return lanes.assignment(lane -> served.getOrDefault(lane, List.of()), mode);
    }
}
