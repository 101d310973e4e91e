package io.lastmile.colgen.resources;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PathRules;
import io.lastmile.colgen.graph.PricedGraph;
import java.util.ArrayList;
import java.util.List;

/** The resources for a graph's {@link PathRules}, as one. Most graphs have none. */
final class RuleResources implements Resource {
    private final Resource[] all;

    RuleResources(PricedGraph view) {
        PathRules rules = view.graph.rules;
        List<Resource> resources = new ArrayList<>();
        int offset = 0;
        if (rules.shipments != null) resources.add(new ShipmentResource(view, rules.shipments));
        for (PathRules.Peak peak : rules.peaks) {
            resources.add(new PeakLoadResource(view, peak, offset));
            offset += 3;
        }
        for (PathRules.LegLimit limit : rules.legLimits) resources.add(new LegLimitResource(view, limit, offset++));
        if (rules.timing != null) resources.add(new DurationResource(view, rules.timing, offset));
        all = resources.toArray(Resource[]::new);
    }

    boolean isEmpty() {
        return all.length == 0;
    }

    @Override
    public void start(Label root) {
        for (Resource resource : all) resource.start(root);
    }

    @Override
    public boolean allows(Label from, int arc) {
        for (Resource resource : all) {
            if (!resource.allows(from, arc)) return false;
        }
        return true;
    }

    @Override
    public void cross(Label from, int arc, Label to) {
        for (Resource resource : all) resource.cross(from, arc, to);
    }

    @Override
    public void visit(Label label) {
        for (Resource resource : all) resource.visit(label);
    }

    @Override
    public double lead(NodeLabels stored, int index, Label label, double lead) {
        double left = lead;
        for (int at = 0; at < all.length && left >= 0; at++) left = all[at].lead(stored, index, label, left);
        return left;
    }

    @Override
    public double join(NodeLabels stored, int index, Label other, double cost, double limit) {
        double total = cost;
        for (int at = 0; at < all.length && total < limit; at++)
            total = all[at].join(stored, index, other, total, limit);
        return total;
    }
}
