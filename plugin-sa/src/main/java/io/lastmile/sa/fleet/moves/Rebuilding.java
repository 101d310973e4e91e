package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.Routes;

/** Takes whole routes apart and adds new ones, for the moves that rearrange them in arrays. */
final class Rebuilding {
    private final FleetModel model;
    private final Routes routes;
    private final StopList held;
    private final int[] pickedUpIn;
    private int checks;

    Rebuilding(Routes routes) {
        this.model = routes.model;
        this.routes = routes;
        held = new StopList(model.stops);
        pickedUpIn = new int[model.stops];
    }

    /** Takes out the steps from this one to its route's end. */
    void cut(int first) {
        held.clear();
        routes.remove(first, model.steps, held);
    }

    static void flip(int[] stops, int from, int to) {
        for (int low = from, high = to; low < high; low++, high--) {
            int stop = stops[low];
            stops[low] = stops[high];
            stops[high] = stop;
        }
    }

    void dissolve(int slot) {
        cut(routes.next[routes.start(slot)]);
    }

    /** Leaves out the reloads of empty trips. False where the type may not take these steps, or they part a shipment. */
    boolean add(int type, int[] steps, int length) {
        int kept = 0;
        int open = 0;
        checks++;
        for (int at = 0; at < length; at++) {
            int step = steps[at];
            if (step >= model.stops && (kept == 0 || at + 1 == length || steps[at + 1] >= model.stops)) continue;
            if (!model.allowed[type][step]) return false;
            int direction = model.jobs.direction[step];
            if (direction > 0) pickedUpIn[step] = checks;
            if (direction < 0 && pickedUpIn[model.jobs.partner(step)] != checks) return false;
            open += direction;
            steps[kept++] = step;
        }
        if (open == 0 && kept > 0) routes.add(type, steps, kept);
        return open == 0;
    }
}
