package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.fleet.model.Stay;
import org.jspecify.annotations.Nullable;

/** Where one or two steps go into a route: a stop, a shipment's two stops, a stop and a reload, or a stay. */
public final class Position {
    public static final int NONE = -1;

    /** The node that {@link #first} follows. */
    public int after;

    public int first;

    /** The node that {@link #second} follows, which may be {@link #first}. */
    int secondAfter;

    int second;

    /** In place of the steps; and whether it takes the place of the next node. */
    @Nullable
    Stay stay;

    boolean replaces;

    public void set(int newAfter, Stay newStay, boolean replacing) {
        set(newAfter, NONE, NONE, NONE);
        stay = newStay;
        replaces = replacing;
    }

    public void set(int newAfter, int newFirst, int newSecondAfter, int newSecond) {
        after = newAfter;
        first = newFirst;
        secondAfter = newSecondAfter;
        second = newSecond;
        stay = null;
        replaces = false;
    }
}
