package io.lastmile.colgen.pricing;

import static java.util.Objects.requireNonNull;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.labelling.Completions;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.StopSet;
import io.lastmile.colgen.resources.Resources;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lists the paths without cycles whose reduced cost is below a gap (Baldacci, Christofides and Mingozzi 2008). Paths
 * over the same stops compete, unless a branching row tells them apart: one is dropped where another is as good in both
 * cost and {@link Column#spend}.
 */
final class Enumeration {
    /** A partial path. Those with equal keys compete. */
    private static final class Partial {
        final Label label;
        final @Nullable Partial parent;
        final Key key;
        final double realCost;

        /** Dropped once the path has been extended, as it may be large. */
        PathState state = PathState.NONE;

        @Nullable
        Partial rival;

        Partial(Label label, @Nullable Partial parent, Key key, double realCost) {
            this.label = label;
            this.parent = parent;
            this.key = key;
            this.realCost = realCost;
        }

        boolean beats(Partial other, Resources resources) {
            return resources.isAsGood(label, other.label, other.realCost - realCost) && state.isAsGoodAs(other.state);
        }
    }

    private record Key(StopSet visited, int node, double mark, int order) {}

    private final PricedGraph view;
    private final Resources resources;
    private final Completions completions;
    private final double gap;
    private final Duals branchMarks;
    private final Map<Key, List<Column>> paths = new LinkedHashMap<>();
    private int pathCount;
    private Label scratch;
    private long labels;

    Enumeration(PricedGraph view, Completions completions, double gap, Duals branchMarks) {
        this.view = view;
        resources = new Resources(view);
        this.completions = completions;
        this.gap = gap;
        this.branchMarks = branchMarks;
        scratch = view.newLabel();
    }

    /** Empty where a limit was reached: an incomplete list proves nothing. */
    Optional<List<Column>> run(PathState state, int maxPaths, long maxLabels, BooleanSupplier shouldStop) {
        Partial root =
                new Partial(resources.root(), null, new Key(StopSet.empty(view.terminal), view.terminal, 0, 0), 0);
        root.state = state;
        Collection<Partial> level = List.of(root);
        while (!level.isEmpty()) {
            Map<Key, Partial> next = new LinkedHashMap<>();
            for (Partial first : level) {
                for (Partial partial = first; partial != null; partial = partial.rival) {
                    extend(partial, next);
                    partial.state = PathState.NONE;
                }
                if (pathCount > maxPaths || labels > maxLabels || shouldStop.getAsBoolean()) return Optional.empty();
            }
            level = next.values();
        }
        return Optional.of(paths.values().stream().flatMap(List::stream).toList());
    }

    private void extend(Partial partial, Map<Key, Partial> next) {
        Label from = partial.label;
        StopSet visited = partial.key.visited;
        for (int arc = view.first[from.node]; arc < view.first[from.node + 1]; arc++) {
            int to = view.head[arc];
            double progress = view.progress(from, to, view.arrival(from, arc));
            if (from.cost + view.cost[arc] + completions.atLeast(to, progress) >= gap) continue;
            if (hasServed(visited, to) || !resources.allowsWithLoad(from, arc)) continue;
            resources.cross(from, arc, scratch);
            if (!completions.completes(scratch, gap)) continue;
            PathState state =
                    partial.state.extend(from.node == view.terminal ? -1 : from.node, to == view.terminal ? -1 : to);
            if (state == null) continue;
            double mark = partial.key.mark + branchMarks.leg(view.graph.index, from.node, to);
            if (to == view.terminal) {
                Column path = state.finish(column(partial));
                if (path != null) list(new Key(visited, to, mark, 0), path);
                continue;
            }
            resources.visit(scratch);
            Key key = new Key(visited.with(to), to, mark, state.order());
            Partial longer = new Partial(scratch, partial, key, partial.realCost + view.graph.cost(from.node, to));
            longer.state = state;
            if (enter(longer, next)) {
                scratch = view.newLabel();
                labels++;
            }
        }
    }

    private boolean hasServed(StopSet visited, int node) {
        if (node == view.terminal) return false;
        for (int stop : view.ng.alternatives(node)) {
            if (visited.contains(stop)) return true;
        }
        return false;
    }

    private void list(Key key, Column path) {
        List<Column> alike = paths.computeIfAbsent(key, same -> new ArrayList<>(1));
        if (alike.stream().anyMatch(other -> other.cost <= path.cost && other.spend <= path.spend)) return;
        pathCount -= alike.size();
        alike.removeIf(other -> path.cost <= other.cost && path.spend <= other.spend);
        alike.add(path);
        pathCount += alike.size();
    }

    private boolean enter(Partial entrant, Map<Key, Partial> level) {
        Partial first = level.get(entrant.key);
        for (Partial rival = first; rival != null; rival = rival.rival) {
            if (rival.beats(entrant, resources)) return false;
        }
        Partial last = entrant;
        for (Partial rival = first; rival != null; rival = rival.rival) {
            if (entrant.beats(rival, resources)) continue;
            last.rival = rival;
            last = rival;
        }
        last.rival = null;
        level.put(entrant.key, entrant);
        return true;
    }

    private Column column(Partial end) {
        int[] stops = new int[end.key.visited.size()];
        Partial partial = end;
        for (int at = stops.length - 1; at >= 0; at--) {
            stops[at] = partial.label.node;
            partial = requireNonNull(partial.parent);
        }
        return view.graph.column(stops);
    }
}
