package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.Position;
import io.lastmile.sa.fleet.routes.Routes;
import java.util.Arrays;

/** Moves for routes with reloads: a reload in or out, and trips or their tails from one place to another. */
final class TripMoves {
    private final FleetModel model;
    private final Routes routes;
    private final StringRemoval ruin;
    private final Rebuilding rebuilding;
    private final RandomSource random;

    TripMoves(Routes routes, StringRemoval ruin, Rebuilding rebuilding, RandomSource random) {
        this.model = routes.model;
        this.routes = routes;
        this.ruin = ruin;
        this.rebuilding = rebuilding;
        this.random = random;
    }

    /** For a stop in a route, and a near one. See {@link RouteMoves#apply}. */
    boolean apply(int stop, int near, double limit) {
        int choice = random.below(100);
        boolean made;
        if (choice < 10) {
            made = addReload(stop);
        } else if (choice < 20) {
            made = dropReload(stop) && (random.chance(0.5) || addReload(random.chance(0.5) ? stop : near));
        } else if (choice < 60) {
            made = exchange(stop, near, false);
        } else {
            made = exchange(stop, random.below(model.stops), true);
        }
        if (!made || routes.cost <= limit || random.chance(choice < 20 ? 0.2 : 0.9)) return made;
        ruin.begin();
        ruin.ruinAround(stop);
        return ruin.recreate(limit);
    }

    private int spareReload(int type) {
        int reload = routes.spareReload(random.below(model.sites.reloadPlaces));
        return reload != Position.NONE && model.allowed[type][reload] ? reload : Position.NONE;
    }

    private boolean addReload(int stop) {
        if (routes.route[stop] < 0 || routes.next[stop] >= model.stops) return false;
        int reload = spareReload(routes.type[routes.route[stop]]);
        if (reload != Position.NONE) routes.insertAfter(stop, reload);
        return reload != Position.NONE;
    }

    private boolean dropReload(int stop) {
        int head = routes.trips.head[stop];
        if (head < model.steps) routes.remove(head, 1, ruin.held);
        return head < model.steps;
    }

    /** Swaps what follows a stop in its trip with another trip from a stop on; or swaps or moves whole trips. */
    private boolean exchange(int stop, int other, boolean wholeTrips) {
        int slot = routes.route[stop];
        int otherSlot = routes.route[other];
        if (otherSlot < 0 || routes.trips.head[stop] == routes.trips.head[other]) return false;
        if (!wholeTrips && isHopeless(stop, other)) return false;
        int type = routes.type[slot];
        int otherType = routes.type[otherSlot];
        int[] path = routes.whole.path(slot).steps;
        int[] otherPath = routes.whole.path(otherSlot).steps;
        int[] own = span(path, stop, wholeTrips, 1);
        int[] others = span(otherPath, other, wholeTrips, 0);
        int[] moved = Arrays.copyOfRange(path, own[0], own[1]);
        if (wholeTrips && random.chance(0.5)) {
            // The trip goes before or after the other one, which stays.
            int reload = spareReload(otherType);
            if (reload == Position.NONE) return false;
            boolean before = random.chance(0.5);
            others[before ? 1 : 0] = others[before ? 0 : 1];
            moved = before ? splice(moved, moved.length, moved.length, reload) : splice(moved, 0, 0, reload);
        }
        int[] back = Arrays.copyOfRange(otherPath, others[0], others[1]);
        rebuilding.dissolve(slot);
        if (slot == otherSlot) {
            return add(
                    type,
                    own[0] < others[0]
                            ? splice(splice(path, others[0], others[1], moved), own[0], own[1], back)
                            : splice(splice(path, own[0], own[1], back), others[0], others[1], moved));
        }
        rebuilding.dissolve(otherSlot);
        return add(type, splice(path, own[0], own[1], back))
                && add(otherType, splice(otherPath, others[0], others[1], moved));
    }

    private boolean isHopeless(int stop, int other) {
        int type = routes.type[routes.route[stop]];
        LegTable cost = model.legs[type].cost;
        int loose = routes.previous[other];
        double change = cost.get(stop, other)
                + cost.get(routes.site[loose], routes.site[routes.next[stop]])
                - routes.legCost[stop]
                - routes.legCost[loose];
        return model.costScale[type] * change > 3 * model.usualCost && random.chance(0.9);
    }

    /** From a stop, plus an offset, to its trip's end; or its whole trip. */
    private int[] span(int[] path, int stop, boolean wholeTrip, int offset) {
        int at = 0;
        while (path[at] != stop) at++;
        int from = at;
        while (wholeTrip && from > 0 && path[from - 1] < model.stops) from--;
        int to = at;
        while (to < path.length && path[to] < model.stops) to++;
        return new int[] {wholeTrip ? from : from + offset, to};
    }

    private static int[] splice(int[] path, int from, int to, int... part) {
        int[] spliced = Arrays.copyOf(path, path.length - (to - from) + part.length);
        System.arraycopy(part, 0, spliced, from, part.length);
        System.arraycopy(path, to, spliced, from + part.length, path.length - to);
        return spliced;
    }

    private boolean add(int type, int[] path) {
        return rebuilding.add(type, path, path.length);
    }
}
