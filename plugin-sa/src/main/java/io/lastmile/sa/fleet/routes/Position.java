package io.lastmile.sa.fleet.routes;

/** Where one or two steps go into a route: a stop, a shipment's two stops, or a stop and a reload. */
public final class Position {
    public static final int NONE = -1;

    /** The node that {@link #first} follows. */
    public int after;

    public int first;

    /** The node that {@link #second} follows, which may be {@link #first}. */
    int secondAfter;

    int second;

    public void set(int newAfter, int newFirst, int newSecondAfter, int newSecond) {
        after = newAfter;
        first = newFirst;
        secondAfter = newSecondAfter;
        second = newSecond;
    }
}
