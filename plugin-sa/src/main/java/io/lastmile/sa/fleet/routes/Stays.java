package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.Stay;
import io.lastmile.sa.fleet.model.StayPricing;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stays in {@link Routes}, with undo. A stay's head is a node with the stay's site, load and duration segment, so
 * every move on stops moves whole loops and walks too. The changes here leave it to the caller to settle the route.
 */
public final class Stays {
    private record Change(int head, @Nullable Stay before) {}

    private final Routes routes;
    private final FleetModel model;
    private final StayPricing pricing;
    private final List<Change> changes = new ArrayList<>();
    private final StopList lifted;

    /** By stop; empty in a fleet without loops and walks. */
    final @Nullable Stay[] byHead;

    private final int[] heads;

    /** By route slot: the distance on foot. */
    public final double[] walked;

    /** Set by {@link #sum}. */
    double cost;

    double warp;
    double overload;

    Stays(Routes routes, FleetModel model, int slots) {
        this.routes = routes;
        this.model = model;
        pricing = new StayPricing(model);
        byHead = new Stay[model.hasRounds ? model.stops : 0];
        heads = new int[byHead.length];
        lifted = new StopList(byHead.length);
        walked = new double[model.hasRounds ? slots : 0];
    }

    /** Null where the node is no head. */
    public @Nullable Stay at(int node) {
        return node < byHead.length ? byHead[node] : null;
    }

    /** The node that stands for a stop, which is mostly the stop itself. */
    public int headOf(int stop) {
        return routes.route[stop] == Routes.IN_ROUND ? heads[stop] : stop;
    }

    /** Copies what a stop in a route stands for. */
    public void copy(int head, Stay draft) {
        Stay stay = byHead[head];
        if (stay == null) {
            draft.reset(Stay.AT_STOP, head);
        } else {
            draft.setStops(stay);
        }
    }

    /** Takes a head out of its route, and holds all its stops. */
    public void lift(int head) {
        int slot = routes.route[head];
        routes.routeJournal.save(slot);
        lifted.clear();
        routes.unlink(slot, head, lifted);
        dissolve(head, lifted);
    }

    /** Holds the other stops of a held head too, and adds them to the list. */
    public void dissolve(int head, StopList held) {
        Stay stay = byHead[head];
        if (stay == null) return;
        for (int at = 1; at < stay.length; at++) {
            routes.nodeJournal.save(stay.stops[at]);
            routes.route[stay.stops[at]] = Routes.HELD;
            held.add(stay.stops[at]);
        }
        set(head, null);
    }

    /** Puts a draft of held stops into a route, and gives its head. */
    public int put(int before, Stay draft) {
        if (!draft.isPlain()) gather(routes.type[routes.route[before]], draft);
        routes.attach(before, draft.head());
        return draft.head();
    }

    /** Makes a held stop the head of other held stops. */
    void gather(int type, Stay draft) {
        Stay stay = draft.copy();
        pricing.price(type, stay);
        for (int at = 1; at < stay.length; at++) {
            routes.release(stay.stops[at]);
            routes.nodeJournal.save(stay.stops[at]);
            routes.route[stay.stops[at]] = Routes.IN_ROUND;
        }
        set(stay.head(), stay);
    }

    /** Before a head joins a route. Where the vehicle cannot make the rounds, their stops go in one by one. */
    void adapt(int before, int head) {
        Stay stay = at(head);
        int type = routes.type[routes.route[before]];
        if (stay == null || stay.type == type) return;
        if (model.rounds.suits(type, stay)) {
            gather(type, stay);
            return;
        }
        set(head, null);
        for (int at = stay.length - 1; at > 0; at--) routes.attach(before, stay.stops[at]);
    }

    private void set(int head, @Nullable Stay stay) {
        changes.add(new Change(head, byHead[head]));
        write(head, stay);
    }

    private void write(int head, @Nullable Stay stay) {
        byHead[head] = stay;
        routes.site[head] = stay == null ? head : stay.site();
        routes.durations.setStay(head, stay);
        routes.loads.setStay(head, stay);
        for (int at = 1; stay != null && at < stay.length; at++) heads[stay.stops[at]] = head;
    }

    /** What a route's stays add to the figures of its legs and segments. */
    void sum(int slot) {
        int type = routes.type[slot];
        cost = 0;
        warp = 0;
        overload = 0;
        walked[slot] = 0;
        for (int node = routes.next[routes.start(slot)]; node < model.steps; node = routes.next[node]) {
            Stay stay = at(node);
            if (stay != null) {
                cost += stay.cost;
                warp += stay.warp;
                overload += stay.overload;
                walked[slot] += stay.walked;
            } else if (node < model.stops) {
                overload += model.rounds.faultOfDriving(type, node);
            }
        }
        overload += model.rounds.faultOfWalking(type, walked[slot]);
    }

    void clear() {
        for (int head = 0; head < byHead.length; head++) write(head, null);
    }

    void commit() {
        changes.clear();
    }

    /**
     * Must run after the journals' undo, which may have restored the site and window of a stay that was set later in
     * the move.
     */
    void undo() {
        while (!changes.isEmpty()) {
            Change change = changes.remove(changes.size() - 1);
            write(change.head, change.before);
        }
    }
}
