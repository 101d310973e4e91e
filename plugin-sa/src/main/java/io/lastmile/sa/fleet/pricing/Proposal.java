package io.lastmile.sa.fleet.pricing;

import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;
import org.jspecify.annotations.Nullable;

/**
 * A change to one route: it keeps a beginning and an end, and has other nodes between them. Moves describe changes so,
 * and {@link Pricing} says what they cost. A reload that would leave a trip without a stop is dropped.
 */
public final class Proposal extends Nodes {
    public Route route;

    /** The positions in the route of the last node that it keeps before the new ones, and of the first after them. */
    public int before;

    public int after;

    /** False where the vehicle may not go to one of the nodes. */
    public boolean isAllowed;

    private final FleetModel model;
    private final StayPricing stayPricing;

    Proposal(FleetModel model, StayPricing stayPricing, Route any) {
        super(any.vehicle, 16, model.hasRounds);
        this.model = model;
        this.stayPricing = stayPricing;
        route = any;
    }

    /** Keeps a route's nodes up to a position. */
    public Proposal keep(Route changed, int upTo) {
        route = changed;
        vehicle = changed.vehicle;
        before = upTo;
        size = 0;
        sites[0] = changed.sites[upTo];
        isAllowed = true;
        return this;
    }

    /** Keeps nothing of a route, and gives it a vehicle. */
    public Proposal replace(Route changed, Vehicle newVehicle) {
        keep(changed, 0);
        vehicle = newVehicle;
        sites[0] = newVehicle.start;
        return this;
    }

    /** A stop or a reload. */
    public Proposal add(int site) {
        if (site < model.stops || model.sites.isStanding(sites[size])) append(site, null);
        return this;
    }

    public Proposal add(int[] stops) {
        for (int stop : stops) append(stop, null);
        return this;
    }

    /** A vehicle that cannot make the stay's rounds drives to each of its stops. A draft may be edited once this is priced. */
    public Proposal add(Stay stay) {
        if (stay.isPlain() || !vehicle.hasRounds || !vehicle.allows(stay.site())) {
            for (int at = 0; at < stay.length; at++) append(stay.stops[at], null);
        } else {
            Stay own = stay.isDraft || stay.vehicle == vehicle.index ? stay : stay.copy();
            if (own.vehicle != vehicle.index) stayPricing.price(vehicle, own);
            for (int at = 0; at < own.length; at++) isAllowed &= vehicle.allows(own.stops[at]);
            append(own.site(), own);
        }
        return this;
    }

    /** The nodes from {@code first} to {@code last}, which may be none. */
    public Proposal add(Nodes from, int first, int last) {
        for (int at = first; at <= last; at++) addNode(from, at);
        return this;
    }

    /** The same nodes, the last first. */
    public Proposal addReversed(Nodes from, int first, int last) {
        for (int at = last; at >= first; at--) addNode(from, at);
        return this;
    }

    private void addNode(Nodes from, int at) {
        Stay stay = from.stay(at);
        if (stay == null) {
            add(from.sites[at]);
        } else {
            add(stay);
        }
    }

    private void append(int site, @Nullable Stay stay) {
        reserve(++size);
        sites[size] = site;
        if (stays.length > 0) stays[size] = stay;
        isAllowed &= vehicle.allows(site) && (vehicle.hasRounds || !model.rounds.walkOnly[site]);
    }

    /** Goes on with the route's own nodes from a position. */
    public Proposal resume(int from) {
        after = from;
        if (model.hasReloads && !model.sites.isStanding(sites[size]) && !model.sites.isStanding(route.sites[after])) {
            if (after <= route.size) {
                after++;
            } else if (size > 0) {
                size--;
            } else if (before > 0) {
                sites[0] = route.sites[--before];
            }
        }
        sites[size + 1] = after > route.size ? vehicle.end : route.sites[after];
        return this;
    }

    /** Ends the route. */
    public Proposal end() {
        return resume(route.size + 1);
    }

    boolean keepsNothing() {
        return before == 0 && after > route.size;
    }

    /** How many nodes the route would have. */
    public int newSize() {
        return before + size + route.size + 1 - after;
    }

    /** Takes over another, with copies of its drafts. */
    void copy(Proposal other) {
        copyNodes(other);
        route = other.route;
        before = other.before;
        after = other.after;
        isAllowed = other.isAllowed;
        settleDrafts();
    }

    void settleDrafts() {
        for (int at = 1; at <= size && stays.length > 0; at++) {
            Stay stay = stays[at];
            if (stay == null || !stay.isDraft) continue;
            Stay copy = stay.copy();
            stayPricing.price(vehicle, copy);
            stays[at] = copy;
        }
    }
}
