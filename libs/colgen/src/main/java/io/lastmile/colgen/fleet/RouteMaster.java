package io.lastmile.colgen.fleet;

import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Row;
import java.util.List;

/**
 * A fleet's set partitioning problem, for a method that bounds it without an LP.
 *
 * @param graphs one per vehicle type; {@link PathGraph#finish} has not been called on them
 * @param rows those that cover the stops come first
 * @param routes those of the best plan
 * @param visitsAll whether every plan visits every stop
 */
public record RouteMaster(
        int stops,
        List<PathGraph> graphs,
        List<Row> rows,
        List<Column> skips,
        List<Column> routes,
        boolean visitsAll,
        int minRoutes,
        int maxRoutes) {}
