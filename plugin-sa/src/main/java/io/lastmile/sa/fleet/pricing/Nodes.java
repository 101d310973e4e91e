package io.lastmile.sa.fleet.pricing;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.tables.Vehicle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A row of nodes from position 1 to {@link #size}, with one more before it and one after. A node is a site: a stop, a
 * reload, or the place where the van stands for a {@link Stay}.
 */
public class Nodes {
    private static final @Nullable Stay[] NO_STAYS = {};

    public Vehicle vehicle;
    public int size;
    public int[] sites;

    /** Empty in a fleet without loops and walks. */
    @Nullable
    Stay[] stays;

    Nodes(Vehicle vehicle, int room, boolean hasStays) {
        this.vehicle = vehicle;
        sites = new int[room];
        stays = hasStays ? new Stay[room] : NO_STAYS;
    }

    /** A copy that keeps no figures. */
    public Nodes(Nodes other) {
        this(other.vehicle, other.size + 2, other.stays.length > 0);
        copyNodes(other);
    }

    public final @Nullable Stay stay(int at) {
        return stays.length == 0 ? null : stays[at];
    }

    /** How many stops a node serves, where the fleet has this many. */
    public final int stopsAt(int at, int stops) {
        Stay stay = stay(at);
        return stay != null ? stay.length : sites[at] < stops ? 1 : 0;
    }

    /** One of the stops that a node serves. */
    public final int stopAt(int at, int index) {
        Stay stay = stay(at);
        return stay != null ? stay.stops[index] : sites[at];
    }

    /** All stops that it serves, where the fleet has this many. */
    public final int[] stops(int stops) {
        int count = 0;
        for (int at = 1; at <= size; at++) count += stopsAt(at, stops);
        int[] served = new int[count];
        for (int at = size; at > 0; at--) {
            for (int index = stopsAt(at, stops) - 1; index >= 0; index--) served[--count] = stopAt(at, index);
        }
        return served;
    }

    final void reserve(int nodes) {
        if (nodes + 2 > sites.length) grow(2 * nodes + 2);
    }

    void grow(int room) {
        sites = Arrays.copyOf(sites, room);
        if (stays.length > 0) stays = Arrays.copyOf(stays, room);
    }

    final void copyNodes(Nodes other) {
        vehicle = other.vehicle;
        size = other.size;
        reserve(size);
        System.arraycopy(other.sites, 0, sites, 0, size + 2);
        if (stays.length > 0) System.arraycopy(other.stays, 0, stays, 0, size + 2);
    }

    public final long hash() {
        long hash = vehicle.index + 1L;
        for (int at = 1; at <= size; at++) {
            Stay stay = stay(at);
            hash = (Long.rotateLeft(hash, 23) ^ (stay == null ? sites[at] + 1L : stay.hash())) * 0x9E3779B97F4A7C15L;
        }
        return RandomSource.mix(hash);
    }
}
