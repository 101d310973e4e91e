package io.lastmile.sa.fleet.pricing;

/**
 * The stops that are served from one place of a route: a stop with its loop or walks, or the walks from a parking
 * place. It is one node of its route. Drafts are edited in place, but a stay in a route never changes.
 */
public final class Stay {
    public static final int AT_STOP = -1;

    /** The site where the van stands, unless that is the first stop. */
    public int parking = AT_STOP;

    public final int[] stops;
    public int length;
    private final boolean[] startsWalk;

    final boolean isDraft;

    /** The vehicle type that {@link StayPricing} has set the other figures for, or -1. */
    int vehicle = -1;

    /** As a node: the van gets there between these two, and leaves after the duration. */
    double opens;

    double closes;
    double duration;
    double warp;

    /** Its cost with the pay for its duration, and without the leg to it. */
    double cost;

    /** The part of that for the distance and the tolls of its rounds, and for their time at the wheel. */
    double travelCost;

    /** Every broken rule other than lateness, in units of overload. */
    double overload;

    /** How long the driver waits for the aide, where no window binds. */
    public double idle;

    public double walked;
    double driving;
    double distance;

    /** A draft. */
    public Stay(int capacity) {
        this(capacity, true);
    }

    private Stay(int capacity, boolean isDraft) {
        this.isDraft = isDraft;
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
        return length <= firstAway();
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
        vehicle = -1;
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
        vehicle = -1;
    }

    /** Without its first stop, a stay at a stop moves to the second. */
    public int remove(int at) {
        int stop = stops[at];
        if (at + 1 < length) startsWalk[at + 1] |= startsWalk[at];
        length--;
        System.arraycopy(stops, at + 1, stops, at, length - at);
        System.arraycopy(startsWalk, at + 1, startsWalk, at, length - at);
        vehicle = -1;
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
        vehicle = -1;
    }

    /** Becomes what a route does at a position, which must not be a reload. */
    public void setStops(Nodes route, int at) {
        Stay stay = route.stay(at);
        if (stay == null) {
            reset(AT_STOP, route.sites[at]);
        } else {
            setStops(stay);
        }
    }

    /** Reverses the stops from one position to another. */
    public void reverse(int first, int last) {
        for (int low = first, high = last; low < high; low++, high--) {
            int stop = stops[low];
            stops[low] = stops[high];
            stops[high] = stop;
        }
        vehicle = -1;
    }

    public void parkAt(int site) {
        parking = site;
        vehicle = -1;
    }

    /** A copy that is no draft, and has no figures yet. */
    public Stay copy() {
        Stay copy = new Stay(length, false);
        copy.setStops(this);
        return copy;
    }

    long hash() {
        long key = (parking + 2L) << 32;
        for (int at = 0; at < length; at++) {
            key = (key + 2L * stops[at] + (startsWalk(at) ? 3 : 2)) * 0x9E3779B97F4A7C15L;
            key ^= key >>> 29;
        }
        return key;
    }
}
