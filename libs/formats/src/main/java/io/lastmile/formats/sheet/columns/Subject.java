package io.lastmile.formats.sheet.columns;

/** What a list is of. It settles what such words as start, end and pickup mean in a heading. */
public enum Subject {
    FLEET_STOPS,
    TOUR_STOPS,
    MEAL_ORDERS,
    /** Vehicles or couriers. */
    CREW
}
