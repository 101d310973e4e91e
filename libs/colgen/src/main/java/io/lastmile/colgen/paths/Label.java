package io.lastmile.colgen.paths;

/** A partial path, as the scratch record on which extensions work. */
final class Label {
    int node;

    /** Forward: the start of service. Backward: minus the latest arrival, so that less is better in both. */
    double time;

    /** The reduced cost so far, without the cost of time. */
    double cost;

    /** Backward: a path that arrives here at t ends at {@code max(t + duration, earliestEnd)}. */
    double duration;

    double earliestEnd;
    long memory;
    final double[] load;
    final long[] cuts;

    Label(int dimensions, int words) {
        load = new double[dimensions];
        cuts = new long[words];
    }
}
