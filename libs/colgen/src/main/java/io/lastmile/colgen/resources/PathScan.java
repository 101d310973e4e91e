package io.lastmile.colgen.resources;

import io.lastmile.colgen.graph.ArcSet;
import io.lastmile.colgen.graph.DirectedArcs;
import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NgSets;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.master.Duals;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Scans one given path with the resources of its graph's rules, so that a column costs just what labelling says. */
public final class PathScan {
    private final PathGraph graph;
    private final NgSets ng;
    private final Duals noPrices;

    public PathScan(PathGraph graph, NgSets ng) {
        this.graph = graph;
        this.ng = ng;
        noPrices = new Duals(graph.stops, graph.index + 1, List.of(), new double[0], 0);
    }

    /** See {@link PathRules#surcharge}. Each choice of windows that no other beats is followed. */
    public double surcharge(int[] path) {
        int terminal = graph.stops;
        BitSet arcs = new BitSet();
        for (int at = 0; at <= path.length; at++) arcs.set(node(path, at - 1) * (terminal + 1) + node(path, at));
        PricedGraph view =
                new PricedGraph(DirectedArcs.of(graph, new ArcSet(arcs), graph.horizon), ng, noPrices, false);
        Resources resources = new Resources(view);
        TimeResource time = new TimeResource(view);
        RuleResources rules = new RuleResources(view);
        List<Label> labels = List.of(resources.root());
        for (int at = 0; at <= path.length; at++) {
            List<Label> longer = new ArrayList<>();
            int from = node(path, at - 1);
            for (int arc = view.first[from]; arc < view.first[from + 1]; arc++) {
                for (Label label : labels) {
                    if (view.head[arc] != node(path, at) || !time.allows(label, arc) || !rules.allows(label, arc))
                        continue;
                    Label next = view.newLabel();
                    next.node = view.head[arc];
                    time.cross(label, arc, next);
                    rules.cross(label, arc, next);
                    if (at < path.length) rules.visit(next);
                    if (longer.stream().noneMatch(other -> resources.isAsGood(other, next, 0))) longer.add(next);
                }
            }
            labels = longer;
        }
        PricedGraph back = new PricedGraph(view.arcs.reversed(), ng, noPrices, false);
        NodeLabels end = NodeLabels.of(new Resources(back).root());
        RuleResources joining = new RuleResources(back);
        return labels.stream()
                .mapToDouble(label -> joining.join(end, 0, label, 0, Double.POSITIVE_INFINITY))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private int node(int[] path, int at) {
        return at < 0 || at == path.length ? graph.stops : path[at];
    }
}
