package io.lastmile.colgen.resources;

import io.lastmile.colgen.cuts.SubsetRowCharges;
import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PricedGraph;
import java.util.Arrays;

/** For each subset-row cut, whether a path has served one of its stops and will be charged at the next. */
public final class SubsetRowResource implements Resource {
    private final PricedGraph view;
    private final SubsetRowCharges charges;
    private final int anchor;

    SubsetRowResource(PricedGraph view) {
        this.view = view;
        charges = view.charges;
        anchor = view.graph.anchor;
    }

    @Override
    public void start(Label root) {
        if (view.forward && anchor >= 0) Arrays.setAll(root.cuts, word -> charges.members(anchor, word));
    }

    @Override
    public boolean allows(Label from, int arc) {
        return true;
    }

    @Override
    public void cross(Label from, int arc, Label to) {
        int earlier = view.forward ? from.node : view.head[arc];
        if (earlier == view.terminal && anchor >= 0) earlier = anchor;
        int later = view.forward ? view.head[arc] : from.node;
        for (int word = 0; word < to.cuts.length; word++)
            to.cuts[word] = from.cuts[word] & charges.remembered(earlier, later, word);
    }

    @Override
    public void visit(Label label) {
        for (int word = 0; word < label.cuts.length; word++) {
            long members = charges.members(label.node, word);
            label.cost += charges.sum(label.cuts[word] & members, word);
            label.cuts[word] ^= members;
        }
    }

    @Override
    public double lead(NodeLabels stored, int index, Label label, double lead) {
        double left = lead;
        for (int word = 0; word < label.cuts.length && left >= 0; word++)
            left = charges.deduct(left, stored.bits[index * stored.bitStride + 1 + word] & ~label.cuts[word], word);
        return left;
    }

    @Override
    public double join(NodeLabels stored, int index, Label other, double cost, double limit) {
        double total = cost;
        for (int word = 0; word < other.cuts.length && total < limit; word++)
            total += charges.sum(stored.bits[index * stored.bitStride + 1 + word] & other.cuts[word], word);
        return total;
    }
}
