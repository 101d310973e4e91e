package io.lastmile.api.fleet;

/** What a plan serves or skips as a whole. Each stop belongs to exactly one. */
public final class Job {
    /** Later versions may add kinds. */
    public enum Kind {
        /** One stop. */
        STOP("stop"),
        /** A pickup and then a delivery, on one route. */
        SHIPMENT("shipment"),
        /** Stops of which just one is served. */
        ALTERNATIVES("set of alternatives");

        private final String noun;

        Kind(String noun) {
            this.noun = noun;
        }
    }

    private final Kind kind;
    private final String id;
    final int[] stops;
    final double[] load;
    private final double skipCost;
    private final double maxRide;

    Job(Kind kind, String id, int[] stops, double[] load, double skipCost, double maxRide) {
        this.maxRide = maxRide;
        this.kind = kind;
        this.id = id;
        this.stops = stops;
        this.load = load;
        this.skipCost = skipCost;
    }

    public Kind kind() {
        return kind;
    }

    public String id() {
        return id;
    }

    /** The positions of its stops. A shipment's pickup comes first. */
    public int[] stops() {
        return stops.clone();
    }

    /** What is on board between a shipment's stops; 0 for other jobs. */
    public double load(int dimension) {
        return load.length == 0 ? 0 : load[dimension];
    }

    /** Infinite where it must be served. */
    public double skipCost() {
        return skipCost;
    }

    /** The longest time from the end of a shipment's pickup to the start of its delivery; infinite without a limit. */
    public double maxRide() {
        return maxRide;
    }

    /** 1 at a shipment's pickup, -1 at its delivery, and 0 at any other stop. */
    public int direction(int stop) {
        return kind != Kind.SHIPMENT ? 0 : stop == stops[0] ? 1 : -1;
    }

    @Override
    public String toString() {
        return kind.noun + " \"" + id + "\"";
    }
}
