package io.lastmile.colgen.resources;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PricedGraph;

/** All the resources of one direction of a graph, with the reduced cost. Each has a field of its own type, so that its calls are inlined. */
public final class Resources {
    private final PricedGraph view;
    private final TimeResource time;
    private final LoadResource load;
    private final NgResource ng;
    private final RankOneResource cuts;
    private final RuleResources rules;
    private final boolean hasRules;
    private final boolean checksLoad;
    private final double leadFactor;

    public Resources(PricedGraph view) {
        this.view = view;
        time = new TimeResource(view);
        load = new LoadResource(view);
        ng = new NgResource(view);
        cuts = new RankOneResource(view);
        rules = new RuleResources(view);
        hasRules = !rules.isEmpty();
        checksLoad = view.checksLoad;
        leadFactor = 1 / view.cutWeight;
    }

    public Label root() {
        Label root = view.newLabel();
        root.node = view.terminal;
        time.start(root);
        cuts.start(root);
        rules.start(root);
        return root;
    }

    public boolean allows(Label from, int arc) {
        return time.allows(from, arc)
                && ng.allows(from, arc)
                && (!checksLoad || load.allows(from, arc))
                && (!hasRules || rules.allows(from, arc));
    }

    /** The same, with the capacities even where pricing leaves them out for now. */
    public boolean allowsWithLoad(Label from, int arc) {
        return allows(from, arc) && (checksLoad || load.allows(from, arc));
    }

    public void cross(Label from, int arc, Label to) {
        to.node = view.head[arc];
        to.cost = from.cost + view.cost[arc];
        time.cross(from, arc, to);
        ng.cross(from, arc, to);
        load.cross(from, arc, to);
        cuts.cross(from, arc, to);
        if (hasRules) rules.cross(from, arc, to);
    }

    public void visit(Label label) {
        time.visit(label);
        ng.visit(label);
        load.visit(label);
        cuts.visit(label);
        if (hasRules) rules.visit(label);
    }

    /**
     * Whether only time, cost, one load, the ng memory and the cuts decide dominance, which is what a table of ceilings
     * needs.
     */
    public boolean fewDecide() {
        return !hasRules && (!checksLoad || view.graph.capacity.length <= 1);
    }

    /**
     * Where {@link #fewDecide}: the lead in cost with which a label that takes this arc dominates every later, heavier arrival at
     * its head. Infinite where no lead is enough.
     */
    public double handicap(Label from, int arc) {
        return ng.forgetsAll(from, arc) ? view.cutWeight * cuts.handicap(from, arc) : Double.POSITIVE_INFINITY;
    }

    /** Of two paths over the same stops to the same node: whether the one with this lead in real cost is as good. */
    public boolean isAsGood(Label one, Label other, double lead) {
        if (lead < 0 || one.time > other.time) return false;
        if (!hasRules) return true;
        return rules.lead(NodeLabels.of(one), 0, other, lead) >= 0;
    }

    /**
     * Whether a stored label with this lead is as good in every way.
     *
     * @param anyStart backward: whether that must hold for arrivals before the halfway point too
     */
    public boolean dominates(NodeLabels stored, int index, Label label, double keyLead, boolean anyStart) {
        if (ng.lead(stored, index, label, 0) < 0) return false;
        double lead = time.lead(stored, index, label, keyLead);
        if (lead < 0 || (checksLoad && load.lead(stored, index, label, 0) < 0)) return false;
        if (anyStart) lead = Math.min(lead, time.leadFromTheStart(stored, index, label));
        if (hasRules) lead = rules.lead(stored, index, label, lead);
        return cuts.lead(stored, index, label, lead * leadFactor) >= 0;
    }

    /** The reduced cost of the whole path; see {@link Resource#join}. */
    public double join(NodeLabels stored, int index, Label other, double limit) {
        if (ng.join(stored, index, other, 0, limit) > 0) return Double.POSITIVE_INFINITY;
        double cost = time.join(
                stored, index, other, other.cost + stored.values[index * stored.valueStride + NodeLabels.COST], limit);
        if (checksLoad && cost < limit) cost = load.join(stored, index, other, cost, limit);
        if (hasRules) cost = rules.join(stored, index, other, cost, limit);
        return cuts.join(stored, index, other, cost, limit);
    }
}
