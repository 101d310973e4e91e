package io.lastmile.sa.fleet.pricing;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;

/** Finds the positions in a route for a shipment's two stops by their legs, windows and load, and offers the best pair. */
public final class ShipmentInsertion {
    private final FleetModel model;
    private final Pricing pricing;
    private final Cheapest cheapest;
    private final Proposal proposal;
    private final Clock carrying = new Clock();
    private final Clock delivering = new Clock();

    /** By position: the least that the delivery adds there or later. */
    private double[] leastDetour = {};

    private final double[][] spare;

    /** Rows of the table of costs. */
    private double[] intoPickup = {}, fromPickup = {}, intoDelivery = {}, fromDelivery = {};

    private Route route;
    private int pickup;
    private int delivery;
    private double best;
    private int bestPickup;
    private int bestDelivery;

    public ShipmentInsertion(Pricing pricing, Cheapest cheapest) {
        model = pricing.model;
        this.pricing = pricing;
        this.cheapest = cheapest;
        proposal = pricing.newProposal();
        route = proposal.route;
        spare = new double[4][model.jobs.hasShipments ? model.opens.length : 0];
    }

    public void scan(Route into, int job) {
        route = into;
        pickup = job;
        delivery = model.jobs.partner(job);
        Vehicle vehicle = route.vehicle;
        double base = vehicle.visitCost[pickup] + vehicle.visitCost[delivery] - route.waitingPay - pricing.doubt(route);
        if (base == Double.POSITIVE_INFINITY) return;
        base += route.size == 0
                ? pricing.basePrice(vehicle) - cheapest.discount(route)
                : -pricing.warpPrice(route) * Timetable.warp(route);
        if (leastDetour.length < route.size + 2) leastDetour = new double[2 * route.size + 4];
        best = cheapest.change;
        if (base >= best && pricing.care != Pricing.Care.THOROUGH) return;
        LegTable cost = vehicle.legs.cost;
        intoPickup = vehicle.legs.costInto.row(pickup, route.sites, 0, route.size + 1, spare[0]);
        fromPickup = cost.row(pickup, route.sites, 0, route.size + 1, spare[1]);
        intoDelivery = vehicle.legs.costInto.row(delivery, route.sites, 0, route.size + 1, spare[2]);
        fromDelivery = cost.row(delivery, route.sites, 0, route.size + 1, spare[3]);
        double between = cost.get(pickup, delivery);
        double warpPrice = pricing.warpPrice(route);
        double least = Double.POSITIVE_INFINITY;
        leastDetour[route.size + 1] = least;
        for (int at = route.size; at >= 0; at--) {
            double added = detour(at, intoDelivery, fromDelivery);
            if (added < least) added += warpPrice * leastLateness(at, delivery);
            if (added < least) least = added;
            leastDetour[at] = least;
        }
        bestPickup = -1;
        for (int after = 0; after <= route.size; after++) {
            double together = base + detour(after, intoPickup, fromDelivery) + vehicle.scale * between;
            double apart = base + detour(after, intoPickup, fromPickup);
            double room =
                    best - (together < apart + leastDetour[after + 1] ? together : apart + leastDetour[after + 1]);
            if (room > 0 && room > warpPrice * leastLateness(after, pickup)) pickUpAfter(after, together, apart);
        }
        if (bestPickup >= 0) offer(bestPickup, bestDelivery);
    }

    /** The warp that a stop's window causes after a node, even without driving. */
    private double leastLateness(int after, int stop) {
        if (!route.vehicle.isTimed) return 0;
        double late = route.leaves(after) - model.closes[stop];
        double early = model.opens[stop]
                + route.vehicle.work[stop]
                - route.times[Timetable.WIDTH * (after + 1) + Timetable.DUE];
        return late > 0 ? late : early > 0 ? early : 0;
    }

    private double detour(int after, double[] into, double[] from) {
        return route.vehicle.scale * (into[route.sites[after]] + from[route.sites[after + 1]] - route.legs[after]);
    }

    private void pickUpAfter(int after, double together, double apart) {
        Vehicle vehicle = route.vehicle;
        double warpPrice = pricing.warpPrice(route);
        double overload = pricing.cargo.addedByCarrying(route, after, pickup);
        if (vehicle.isTimed) {
            Timetable.leave(carrying, route, after);
            visit(carrying, route.sites[after], pickup);
        } else {
            carrying.start(0);
        }
        deliverAfter(after, after, together + pricing.overloadPrice(route) * overload);
        for (int at = after + 1; at <= route.size; at++) {
            if (vehicle.isTimed) {
                int node = Timetable.WIDTH * at;
                carrying.pass(
                        at == after + 1
                                ? vehicle.legs.time.get(pickup, route.sites[at])
                                : route.times[node - Timetable.WIDTH + Timetable.DRIVE]);
                carrying.work(
                        route.times[node + Timetable.OPENS],
                        route.times[node + Timetable.CLOSES],
                        route.times[node + Timetable.WORK]);
            }
            double more = pricing.cargo.addedByCarrying(route, at, pickup);
            if (more > overload) overload = more;
            double soFar = apart + pricing.overloadPrice(route) * overload;
            double late = carrying.time - model.closes[delivery];
            if (soFar + leastDetour[at] + warpPrice * carrying.warp >= best
                    || (late > 0 && soFar + warpPrice * late >= best)) return;
            deliverAfter(after, at, soFar + detour(at, intoDelivery, fromDelivery));
        }
    }

    private void deliverAfter(int pickupAfter, int after, double untimed) {
        if (untimed >= best) return;
        double change = untimed;
        if (route.vehicle.isTimed) {
            delivering.copy(carrying);
            visit(delivering, after == pickupAfter ? pickup : route.sites[after], delivery);
            double arrival = delivering.time + route.vehicle.legs.time.get(delivery, route.sites[after + 1]);
            change +=
                    pricing.warpPrice(route) * (delivering.warp + Timetable.warpFrom(route.times, after + 1, arrival));
        }
        if (change >= best) return;
        if (cheapest.scans(route) || route.vehicle.waitingCounts || pricing.care == Pricing.Care.THOROUGH) {
            offer(pickupAfter, after);
            best = cheapest.change;
        } else {
            best = change;
            bestPickup = pickupAfter;
            bestDelivery = after;
        }
    }

    private void visit(Clock clock, int from, int stop) {
        clock.pass(route.vehicle.legs.time.get(from, stop));
        clock.work(model.opens[stop], model.closes[stop], route.vehicle.work[stop]);
    }

    private void offer(int pickupAfter, int deliveryAfter) {
        proposal.keep(route, pickupAfter)
                .add(pickup)
                .add(route, pickupAfter + 1, deliveryAfter)
                .add(delivery);
        cheapest.offer(proposal.resume(deliveryAfter + 1), 0);
    }
}
