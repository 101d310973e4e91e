package io.lastmile.sa.fleet.model;

/**
 * The stops that are served from one place of a route: a stop with its loop or walks, or the walks from a parking
 * place. Its first stop, the head, stands for it in the route. Drafts are edited in place, but a stay in a route never
 * changes.
 */
public final class Stay {
    public static final int AT_STOP = -1;

    /** The site where the van stands, unless that is the first stop. */
    public int parking = AT_STOP;

    public final int[] stops;
    public int length;
    private final boolean[] startsWalk;

    /** The vehicle type that {@link StayPricing} has set the other figures for, or -1. */
    public int type = -1;

    /** Its duration segment: the van gets there between these two, and leaves after the duration. */
    public double earliest;

    public double latest;
    public double duration;
    public double warp;

    /** Its cost, without the leg to it and without the pay for the route's duration. */
    public double cost;

    /** Every broken rule other than lateness, in units of overload. */
    public double overload;

    /** How long the driver waits for the aide, where no window binds. */
    public double idle;

    public double walked;
    double driving;
    double distance;

    public Stay(int capacity) {
        stops = new int[capacity];
        startsWalk = new boolean[capacity];
    }

    public int head() {
        return stops[0];
    }

    public int site() {
        return parking == AT_STOP ? stops[0] : parking;
    }

    /** The position of the first stop in a loop or walk. */
    public int firstAway() {
        return parking == AT_STOP ? 1 : 0;
    }

    public boolean isPlain() {
        return length == firstAway();
    }

    /**
     * Whether a walk starts at this position, or it is the one after the last stop. For an aide's van, all walks count
     * as one loop.
     */
    public boolean startsWalk(int at) {
        return at == length || at == firstAway() || startsWalk[at];
    }

    public void setStartsWalk(int at, boolean starts) {
        startsWalk[at] = starts;
    }

    public int indexOf(int stop) {
        int at = 0;
        while (stops[at] != stop) at++;
        return at;
    }

    /** One stop alone. */
    public void reset(int site, int stop) {
        parking = site;
        length = 0;
        insert(0, stop, false);
    }

    public void insert(int at, int stop, boolean starts) {
        for (int to = length++; to > at; to--) {
            stops[to] = stops[to - 1];
            startsWalk[to] = startsWalk[to - 1];
        }
        stops[at] = stop;
        startsWalk[at] = starts;
        type = -1;
    }

    /** Without its first stop, a stay at a stop moves to the second. */
    public int remove(int at) {
        int stop = stops[at];
        if (at + 1 < length) startsWalk[at + 1] |= startsWalk[at];
        length--;
        System.arraycopy(stops, at + 1, stops, at, length - at);
        System.arraycopy(startsWalk, at + 1, startsWalk, at, length - at);
        type = -1;
        return stop;
    }

    /** Takes over another's stops, without its figures. */
    public void setStops(Stay other) {
        parking = other.parking;
        length = other.length;
        for (int at = 0; at < length; at++) {
            stops[at] = other.stops[at];
            startsWalk[at] = other.startsWalk[at];
        }
        type = -1;
    }

    public Stay copy() {
        Stay copy = new Stay(length);
        copy.setStops(this);
        return copy;
    }

    public long hash() {
        long key = (parking + 2L) << 32;
        for (int at = 0; at < length; at++) {
            key = (key + 2L * stops[at] + (startsWalk(at) ? 3 : 2)) * 0x9E3779B97F4A7C15L;
            key ^= key >>> 29;
        }
        return key;
    }
}
