package io.lastmile.colgen.labelling;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.graph.Lead;
import io.lastmile.colgen.graph.PathGraph;
import java.util.Optional;
import java.util.stream.IntStream;

/** Picks a graph's {@link Lead}: first the resource that runs out sooner, and then the one that has needed fewer labels. */
final class LeadChoice {
    private static final long WORTH_A_TRIAL = 3000;
    private static final int GROWTH_BETWEEN_TRIALS = 4;

    /** A route's legs are longer than each stop's shortest. */
    private static final double USUAL_DETOUR = 1.5;

    private final Lead time;
    private final Optional<Lead> load;
    private boolean byLoad;
    private long nextTrial;

    LeadChoice(PathGraph graph, SolverRun run) {
        String wanted = run.option(Techniques.LEAD);
        time = new Lead(graph, false);
        load = Lead.canBeLoad(graph) && !wanted.equals("time") ? Optional.of(new Lead(graph, true)) : Optional.empty();
        byLoad = load.isPresent() && (wanted.equals("load") || loadRunsOutFirst(graph));
        nextTrial = wanted.equals("auto") ? WORTH_A_TRIAL : Long.MAX_VALUE;
        if (run.option(Techniques.BIDIRECTIONAL)) return;
        time.halfway = time.last();
        load.ifPresent(lead -> lead.halfway = lead.last());
    }

    private static boolean loadRunsOutFirst(PathGraph graph) {
        double times = 0;
        double loads = 0;
        for (int stop = 0; stop < graph.stops; stop++) {
            int from = stop;
            double nearest = IntStream.rangeClosed(0, graph.stops)
                    .filter(to -> to != from)
                    .mapToDouble(to -> graph.time(from, to) - graph.service[from])
                    .min()
                    .orElse(0);
            if (!graph.serves[stop] || !Double.isFinite(nearest)) continue;
            times += graph.service[stop] + USUAL_DETOUR * nearest;
            loads += graph.load[stop * graph.capacity.length];
        }
        return loads * (graph.usualEnd - graph.departure) > times * graph.capacity[0];
    }

    /** Loads that pricing leaves out cannot lead. */
    Lead current(boolean checksLoad) {
        return byLoad && checksLoad ? load.orElse(time) : time;
    }

    /** The resource that is not the lead now, where searches have grown enough to try it again. */
    Optional<Lead> rival(boolean checksLoad, long work) {
        if (!checksLoad || load.isEmpty() || work < nextTrial) return Optional.empty();
        nextTrial = GROWTH_BETWEEN_TRIALS * work;
        return byLoad ? Optional.of(time) : load;
    }

    void prefer(Lead lead) {
        byLoad = lead.isLoad;
    }
}
