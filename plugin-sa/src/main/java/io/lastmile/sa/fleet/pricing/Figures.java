package io.lastmile.sa.fleet.pricing;

/** What a route costs, and how far it breaks the rules. */
final class Figures {
    double cost;

    /** Lateness, and what passes the limits on duration, driving and distance, as a time. */
    double warp;

    /** Every other broken rule, in usual stops' loads. */
    double overload;

    void set(double newCost, double newWarp, double newOverload) {
        cost = newCost;
        warp = newWarp;
        overload = newOverload;
    }

    void copy(Figures other) {
        set(other.cost, other.warp, other.overload);
    }
}
