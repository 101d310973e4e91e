package io.lastmile.colgen.labelling;

import io.lastmile.colgen.graph.ArcSet;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.Shipments;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import java.util.BitSet;

/** The few arcs of a graph that heuristic pricing keeps to: those that are cheap, and those of paths that were good lately. */
public final class PromisingArcs {
    /** With more stops, the cheap arcs are picked from a shortlist, which is renewed now and then. */
    private static final int MANY_STOPS = 250;

    private static final int SHORTLIST = 40;
    private static final int SEARCHES_PER_SHORTLIST = 12;

    private final PathGraph graph;
    private final BitSet used = new BitSet();
    private BitSet shortlist = new BitSet();
    private int searches;

    PromisingArcs(PathGraph graph) {
        this.graph = graph;
    }

    public void forget() {
        used.clear();
    }

    public void add(Column path) {
        int previous = graph.stops;
        for (int stop : path.stops) {
            used.set(previous * (graph.stops + 1) + stop);
            previous = stop;
        }
    }

    /** With so many cheap arcs from each stop. */
    public ArcSet among(ArcSet arcs, Duals prices, int count) {
        boolean many = graph.stops > MANY_STOPS && graph.anchor < 0;
        if (many && searches++ % SEARCHES_PER_SHORTLIST == 0) shortlist = cheapest(arcs.members(), prices, SHORTLIST);
        BitSet wanted = cheapest(many ? shortlist : arcs.members(), prices, count);
        wanted.or(used);
        return arcs.within(wanted);
    }

    /** The arcs at the terminal, and each stop's few cheapest that a path of the usual length can take. */
    private BitSet cheapest(BitSet arcs, Duals prices, int count) {
        int stops = graph.stops;
        double[] prize = new double[stops];
        for (int stop = 0; stop < stops; stop++) {
            boolean near = !(graph.departure + graph.time(stops, stop) + graph.time(stop, stops) > graph.usualEnd)
                    || !Double.isFinite(graph.time(stops, stop) + graph.time(stop, stops));
            prize[stop] = near ? prices.visit(graph.index, stop) : Double.NaN;
        }
        BitSet kept = new BitSet(arcs.length());
        int[] best = new int[count];
        double[] costs = new double[count];
        for (int from = 0; from < stops; from++) {
            if (Double.isNaN(prize[from])) continue;
            int base = from * (stops + 1);
            kept.set(base + stops, arcs.get(base + stops));
            kept.set(stops * (stops + 1) + from, arcs.get(stops * (stops + 1) + from));
            int size = 0;
            for (int bit = arcs.nextSetBit(base); bit >= 0 && bit < base + stops; bit = arcs.nextSetBit(bit + 1)) {
                int to = bit - base;
                double time = graph.time(from, to) - graph.service[from] + graph.service[to];
                double cost =
                        graph.cost(from, to) + graph.timeCost * time - prices.leg(graph.index, from, to) - prize[to];
                if (Double.isNaN(cost) || (size == count && cost >= costs[count - 1])) continue;
                int at = size < count ? size++ : count - 1;
                for (; at > 0 && costs[at - 1] > cost; at--) {
                    costs[at] = costs[at - 1];
                    best[at] = best[at - 1];
                }
                costs[at] = cost;
                best[at] = bit;
            }
            for (int at = 0; at < size; at++) kept.set(best[at]);
            Shipments shipments = graph.rules.shipments;
            if (shipments != null && shipments.at(from) >= 0) {
                int direct = base + shipments.first(shipments.at(from), false);
                kept.set(direct, arcs.get(direct));
            }
        }
        return kept;
    }
}
