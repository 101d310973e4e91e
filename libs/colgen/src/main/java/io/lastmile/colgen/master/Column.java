package io.lastmile.colgen.master;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A variable of the master problem. A path is a route or loop: the stops that it serves, in one pricing graph. A link
 * is a plain variable on a pair of nodes, such as a leg of the tour, or the skipping of a stop (a link to itself).
 */
public final class Column {
    private static final int LINK = -1;

    public final int graph;
    public final int[] stops;
    public final double cost;

    /** What it takes of a budget, where {@link #cost} is another objective than money. */
    public final double spend;

    /** The stop at which a loop starts and ends; -1 for any other column. */
    public final int anchor;

    public Column(int graph, int[] stops, double cost) {
        this(graph, -1, stops, cost, 0);
    }

    public Column(int graph, int anchor, int[] stops, double cost) {
        this(graph, anchor, stops, cost, 0);
    }

    private Column(int graph, int anchor, int[] stops, double cost, double spend) {
        this.graph = graph;
        this.anchor = anchor;
        this.stops = stops;
        this.cost = cost;
        this.spend = spend;
    }

    /** The same column under another objective; its cost becomes its spend. */
    public Column withObjective(double objective) {
        return new Column(graph, anchor, stops, objective, cost);
    }

    public static Column link(int from, int to, double cost) {
        return new Column(LINK, new int[] {from, to}, cost);
    }

    public boolean isLink() {
        return graph == LINK;
    }

    public int from() {
        return stops[0];
    }

    public int to() {
        return stops[1];
    }

    /** A path's stops after its anchor, if any. In a plan, no two paths share one of these. */
    public int[] withAnchor() {
        return anchor < 0
                ? stops
                : IntStream.concat(IntStream.of(anchor), Arrays.stream(stops)).toArray();
    }

    /** How often a path serves a stop; more than once where the pricing is relaxed. */
    public int visits(int stop) {
        if (isLink()) return 0;
        int count = 0;
        for (int visited : stops) {
            if (visited == stop) count++;
        }
        return count;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column that && graph == that.graph && Arrays.equals(stops, that.stops);
    }

    @Override
    public int hashCode() {
        int hash = graph;
        for (int stop : stops) hash = hash * 1_000_003 + stop;
        return hash;
    }

    @Override
    public String toString() {
        return graph + ":" + Arrays.toString(stops);
    }
}
