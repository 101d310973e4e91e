package io.lastmile.colgen.graph;

/**
 * A partial path in labelling: where it ends, what it has cost and which resources it has used. This is the scratch
 * form on which extensions work; {@link NodeLabels} stores them.
 */
public final class Label {
    public int node;

    /** Forward: the start of service. Backward: minus the latest arrival, so that less is better in both. */
    public double time;

    /** The reduced cost so far, without the cost of time. */
    public double cost;

    /** Backward: a path that arrives here at t ends at {@code max(t + duration, earliestEnd)}. */
    public double duration;

    public double earliestEnd;
    /** The stops that it may not visit next, as bits; see {@link NgSets}. */
    public int memory;

    public final double[] load;
    /** Its remainders in the rank-1 cuts, as bit fields. */
    public final long[] cuts;

    /** The numbers of the {@link PathRules}, each rule at its own offset. */
    public final double[] state;

    /** A bit for each shipment of which the path has just one stop. */
    public final long[] open;

    public int bucket;

    /**
     * Its key plus the weight of its remainders in the cuts. A label with more cannot dominate one with less, which is
     * a quick test.
     */
    public double burden;

    /**
     * Its time where the {@link Lead} is the load, and otherwise its load, scaled to a whole number from 0 to 32. A
     * label with a higher rank cannot dominate one with a lower.
     */
    public int rank;

    /** The index of the label from the other direction that it has joined last. */
    public int partner;

    Label(PathGraph graph, int words) {
        state = new double[graph.rules.values()];
        open = new long[graph.rules.words()];
        load = new double[graph.capacity.length];
        cuts = new long[words];
    }

    public double firstLoad() {
        return load.length == 0 ? 0 : load[0];
    }

    /** A label can dominate another only where all these bits are among the other's. */
    public long signature() {
        return Integer.toUnsignedLong(memory) | ((1L << rank) - 1) << 32;
    }
}
