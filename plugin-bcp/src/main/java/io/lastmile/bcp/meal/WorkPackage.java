package io.lastmile.bcp.meal;

import java.util.Optional;

/** A bundle that a courier drives from a node, free there at {@code start} and free again at {@code end}. */
record WorkPackage(int courier, int node, Bundle bundle, MealNetwork.Way way, double start, double end, double cost) {
    /** Empty where it would be too late. */
    static Optional<WorkPackage> of(
            MealNetwork network, int courier, int node, Bundle bundle, MealNetwork.Way way, double free) {
        double pickup = MealNetwork.pickup(bundle, way, free, network.latestPickup(courier));
        if (!Double.isFinite(pickup)) return Optional.empty();
        double arrival = pickup + way.out();
        return Optional.of(new WorkPackage(
                courier,
                node,
                bundle,
                way,
                Math.max(free, bundle.placed),
                arrival + bundle.end,
                network.cost(bundle, pickup, arrival)));
    }

    /**
     * The time that it takes of the shift. It leaves out waiting, and a ride that might end after the shift, so that it
     * does not depend on the start and pricing stays exact.
     */
    double busy(MealNetwork network) {
        boolean within =
                bundle.latestArrival + bundle.end <= network.courier(courier).off();
        return way.in() + (within ? way.out() + bundle.end : 0);
    }
}
