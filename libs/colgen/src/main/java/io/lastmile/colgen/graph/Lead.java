package io.lastmile.colgen.graph;

/**
 * The main resource of labelling, time or load: labels are put in buckets by it, and the two directions meet at its
 * halfway point. Where windows are wide, a whole route fits into half of the day, so only the load splits it evenly.
 */
public final class Lead {
    private final PathGraph graph;

    /** Whether it is the first load dimension, and not time. */
    public final boolean isLoad;

    public double halfway;

    public Lead(PathGraph graph, boolean isLoad) {
        this.graph = graph;
        this.isLoad = isLoad;
        halfway = (first() + usualLast()) / 2;
    }

    /** Whether a graph's load can lead. */
    public static boolean canBeLoad(PathGraph graph) {
        return graph.capacity.length > 0 && graph.timeCost == 0 && graph.rules.isEmpty();
    }

    public double first() {
        return isLoad ? 0 : graph.departure;
    }

    public double usualLast() {
        return isLoad ? graph.capacity[0] : graph.usualEnd;
    }

    public double last() {
        return isLoad ? graph.capacity[0] : graph.horizon;
    }

    /** Moves the halfway point so that the two directions will make about as many labels. */
    public void balance(long forward, long backward) {
        double imbalance = (double) (backward - forward) / (backward + forward + 50);
        halfway = Math.max(first(), Math.min(usualLast(), halfway + 0.1 * imbalance * (usualLast() - first())));
    }
}
