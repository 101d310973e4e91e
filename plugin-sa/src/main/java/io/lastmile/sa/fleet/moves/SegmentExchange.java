package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.Routes;
import io.lastmile.sa.fleet.routes.Splices;

/**
 * Cross exchange (Taillard et al. 1997): a few stops move to beside a near one, and a few from there may take their
 * place. It covers Or-opt, relocating and swapping. Most tries are ruled out by four legs. It knows no shipments.
 */
final class SegmentExchange {
    private static final int LONGEST = 3;

    private final FleetModel model;
    private final Routes routes;
    private final RandomSource random;
    private final Splices splices;
    private final int[] moved = new int[LONGEST];
    private final int[] displaced = new int[LONGEST];

    SegmentExchange(Routes routes, RandomSource random) {
        this.model = routes.model;
        this.routes = routes;
        this.random = random;
        splices = new Splices(routes);
    }

    /** Puts {@code other} right after or before {@code stop}. {@code slack} is the most that the move may cost. */
    boolean apply(int stop, int other, double slack) {
        long bits = random.next();
        int wanted = 1 + (int) (((bits & 0xFFFF) * LONGEST) >>> 16);
        int slot = routes.route[stop];
        int otherSlot = routes.route[other];
        int returned = slot == otherSlot ? 0 : (int) ((((bits >>> 16) & 0xFFFF) * (LONGEST + 1)) >>> 16);
        boolean behind = bits < 0;
        boolean reversed = !model.timed && (bits >>> 32 & 1) == 0;
        int[] onward = behind ? routes.next : routes.previous;
        int[] along = behind == reversed ? routes.previous : routes.next;
        int[] against = behind == reversed ? routes.next : routes.previous;

        int length = 0;
        int beyond = other;
        for (; length < wanted && beyond < model.stops && beyond != stop; beyond = along[beyond])
            moved[length++] = beyond;
        int count = 0;
        int resumes = onward[stop];
        if (resumes == other || resumes == moved[length - 1]) return false;
        for (; count < returned && resumes < model.stops; resumes = onward[resumes]) displaced[count++] = resumes;
        int anchor = against[other];
        boolean emptiesTrip = count == 0 && anchor >= model.stops && beyond >= model.stops;
        if (emptiesTrip && Math.min(anchor, beyond) < model.steps) return false;

        int type = routes.type[slot];
        int otherType = routes.type[otherSlot];
        LegTable outward = behind ? model.legs[type].cost : model.legs[type].costInto;
        LegTable there = behind == reversed ? model.legs[otherType].costInto : model.legs[otherType].cost;
        int[] site = routes.site;
        double[] legCost = routes.legCost;
        double here = outward.get(stop, other)
                + outward.get(moved[length - 1], site[resumes])
                - legCost[behind ? stop : onward[stop]];
        double away = -legCost[behind == reversed ? other : anchor]
                - legCost[behind == reversed ? beyond : moved[length - 1]];
        if (count == 0) {
            away += there.get(site[anchor], site[beyond]);
        } else {
            here -= legCost[behind ? displaced[count - 1] : resumes];
            away += there.get(site[anchor], displaced[0]) + there.get(displaced[count - 1], site[beyond]);
        }
        double change = routes.costScale[slot] * here + routes.costScale[otherSlot] * away;
        if (change > slack) return false;
        if (slot != otherSlot) {
            if (!model.loads.varies) {
                double load = load(moved, length) - load(displaced, count);
                int dimensions = model.loads.dimensions;
                change += routes.overloadPrice
                        * (model.loads.overload(type, 0, routes.loads.totals[slot * dimensions] + load)
                                + model.loads.overload(
                                        otherType, 0, routes.loads.totals[otherSlot * dimensions] - load));
                if (change > slack) return false;
            }
            if (!allows(type, moved, length) || !allows(otherType, displaced, count)) return false;
        }
        if (!behind) Rebuilding.flip(moved, 0, length - 1);
        if (behind == reversed) Rebuilding.flip(displaced, 0, count - 1);
        int before = behind ? stop : resumes;
        int otherBefore = behind == reversed ? beyond : anchor;
        if (model.timed && slot != otherSlot) {
            change += routes.warpPrice
                    * (routes.durations.warpThrough(type, before, moved, length, behind ? resumes : stop)
                            + routes.durations.warpThrough(
                                    otherType, otherBefore, displaced, count, behind == reversed ? anchor : beyond));
            if (change > slack) return false;
        }
        splices.replace(otherBefore, length, displaced, count, before, moved);
        return true;
    }

    private double load(int[] stops, int length) {
        double load = 0;
        for (int at = 0; at < length; at++) load += routes.loads.delivered[stops[at] * model.loads.dimensions];
        return load;
    }

    private boolean allows(int type, int[] stops, int length) {
        for (int at = 0; at < length; at++) {
            if (!model.allowed[type][stops[at]]) return false;
        }
        return true;
    }
}
