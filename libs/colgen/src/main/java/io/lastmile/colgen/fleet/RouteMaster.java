package io.lastmile.colgen.fleet;

import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Row;
import java.util.List;

/**
 * A set of routes, as dual ascent needs it.
 *
 * @param rows first those that cover the stops
 * @param graphs not yet finished
 * @param visitsAll whether every plan visits every stop
 * @param routes those of the best plan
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
