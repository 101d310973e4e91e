package io.lastmile.colgen.resources;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.rankone.RankOneCharges;

/** For each rank-1 cut, the remainder that a path's visits have left; see {@link RankOneCharges}. */
public final class RankOneResource implements Resource {
    private final PricedGraph view;
    private final RankOneCharges charges;
    private final int anchor;

    RankOneResource(PricedGraph view) {
        this.view = view;
        charges = view.charges;
        anchor = view.graph.anchor;
    }

    @Override
    public void start(Label root) {
        if (view.forward && anchor >= 0) charges.visit(root.cuts, anchor, true);
    }

    @Override
    public boolean allows(Label from, int arc) {
        return true;
    }

    @Override
    public void cross(Label from, int arc, Label to) {
        int leg = leg(from, arc);
        for (int word = 0; word < to.cuts.length; word++)
            to.cuts[word] = from.cuts[word] & charges.remembered(leg, word);
    }

    /** The most that the label's remainders can still cost it, once it has taken the arc. */
    double handicap(Label from, int arc) {
        int leg = leg(from, arc);
        double sum = 0;
        for (int word = 0; word < from.cuts.length; word++)
            sum += charges.sum(from.cuts[word] & charges.remembered(leg, word), word);
        return sum;
    }

    private int leg(Label from, int arc) {
        int earlier = view.forward ? from.node : view.head[arc];
        if (earlier == view.terminal && anchor >= 0) earlier = anchor;
        return charges.leg(earlier, view.forward ? view.head[arc] : from.node);
    }

    @Override
    public void visit(Label label) {
        label.cost += charges.visit(label.cuts, label.node, view.forward);
    }

    @Override
    public double lead(NodeLabels stored, int index, Label label, double lead) {
        long[] bits = stored.bits;
        int at = index * stored.bitStride;
        double left = lead;
        for (int word = 0; word < label.cuts.length; word++)
            left -= charges.atLeast(bits[at + word] & ~label.cuts[word], word);
        if (left < 0) return left;
        left = lead;
        for (int word = 0; word < label.cuts.length && left >= 0; word++)
            left = charges.deduct(left, bits[at + word] & ~label.cuts[word], word);
        return left;
    }

    @Override
    public double join(NodeLabels stored, int index, Label other, double cost, double limit) {
        double total = cost;
        for (int word = 0; word < other.cuts.length; word++)
            total += charges.atLeast(stored.bits[index * stored.bitStride + word] & other.cuts[word], word);
        if (total >= limit) return total;
        total = cost;
        for (int word = 0; word < other.cuts.length && total < limit; word++)
            total += charges.sum(stored.bits[index * stored.bitStride + word] & other.cuts[word], word);
        return total;
    }
}
