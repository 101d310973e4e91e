package io.lastmile.sa.fleet.model;

import org.jspecify.annotations.Nullable;

/** A route's steps, and the stays that some of them stand for. */
public final class Path {
    private static final @Nullable Stay[] NO_STAYS = {};

    public final int[] steps;

    /** By position; empty in a fleet without loops and walks. */
    private final @Nullable Stay[] stays;

    public int length;

    public Path(int... steps) {
        this.steps = steps;
        stays = NO_STAYS;
        length = steps.length;
    }

    /** An empty one. */
    public Path(FleetModel model, int capacity) {
        steps = new int[capacity];
        stays = model.hasRounds ? new Stay[capacity] : NO_STAYS;
    }

    public @Nullable Stay stay(int at) {
        return stays.length == 0 ? null : stays[at];
    }

    public void add(int step, @Nullable Stay stay) {
        if (stays.length > 0) stays[length] = stay;
        steps[length++] = step;
    }
}
