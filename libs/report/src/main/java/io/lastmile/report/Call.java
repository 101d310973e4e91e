package io.lastmile.report;

/**
 * One line of a route sheet: a leg, a wait, and the work at its end.
 *
 * @param stop empty at a depot
 * @param at the place reached
 * @param endAt the place where the work finishes
 */
record Call(
        Leg leg,
        String action,
        String stop,
        String at,
        String endAt,
        double setOut,
        double arrive,
        double start,
        double leave) {
    /** How a place is reached. */
    enum Leg {
        NONE(""),
        DRIVING("driving"),
        WALKING("walking"),
        DRIVER_ALONE("driver alone");

        final String label;

        Leg(String label) {
            this.label = label;
        }
    }
}
