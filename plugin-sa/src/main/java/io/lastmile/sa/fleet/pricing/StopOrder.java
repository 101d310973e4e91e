package io.lastmile.sa.fleet.pricing;

import io.lastmile.api.fleet.Relation;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.OrderTable;

/** Holds routes against ranks and relations, and says where a stop would keep them. For one thread. */
final class StopOrder {
    /** After {@link #check}: how many relations the route has only some stops of. */
    int incomplete;

    /** After {@link #narrow}: the first and the last node after which the stop may go. */
    int first;

    int last;

    private final FleetModel model;
    private final OrderTable table;

    /** By relation: how many of its stops the route has had, and the index and the place in the route of the last. */
    private final int[] met;

    private final int[] lastIndex;
    private final int[] lastAt;

    StopOrder(FleetModel model) {
        this.model = model;
        table = model.order;
        met = new int[table.kind.length];
        lastIndex = new int[met.length];
        lastAt = new int[met.length];
    }

    /** Gives how often a stop is out of order, or on the wrong route. */
    int check(Nodes route) {
        int[] stops = route.stops(model.stops);
        int faults = 0;
        for (int at = 0; at < stops.length; at++) {
            int stop = stops[at];
            if (at > 0 && table.rank[stop] < table.rank[stops[at - 1]]) faults++;
            for (int own = 0; own < table.relations[stop].length; own++) {
                int relation = table.relations[stop][own];
                int index = table.indices[stop][own];
                if (met[relation]++ > 0 && breaks(relation, index - lastIndex[relation], at - lastAt[relation]))
                    faults++;
                lastIndex[relation] = index;
                lastAt[relation] = at;
            }
        }
        incomplete = 0;
        for (int stop : stops) {
            for (int relation : table.relations[stop]) {
                boolean ties = table.kind[relation] != Relation.Kind.APART;
                if (ties && met[relation] > 0 && met[relation] < table.size[relation]) incomplete++;
                met[relation] = 0;
            }
        }
        return faults;
    }

    /** For two of its stops, by how far they are apart in the relation and on the route. */
    private boolean breaks(int relation, int step, int distance) {
        return switch (table.kind[relation]) {
            case TOGETHER -> false;
            case ORDER -> step < 0;
            case DIRECT -> step < 0 || distance > 1;
            case APART -> step != 0;
        };
    }

    /** Narrows a range of nodes to those after which a stop keeps its rank and its relations. It may become empty. */
    void narrow(Route route, int stop, int from, int to) {
        first = from;
        last = to;
        for (int at = 1; at <= route.size && (table.hasRanks || table.relations[stop].length > 0); at++) {
            for (int index = route.stopsAt(at, model.stops) - 1; index >= 0; index--) {
                int other = route.stopAt(at, index);
                if (table.rank[other] != table.rank[stop]) keepSide(at, table.rank[other] < table.rank[stop]);
                for (int own = 0; own < table.relations[stop].length; own++) {
                    int relation = table.relations[stop][own];
                    int step = table.indices[stop][own] - table.indexIn(relation, other);
                    if (table.indexIn(relation, other) >= 0) keep(table.kind[relation], at, step);
                }
            }
        }
    }

    /** The stop comes {@code step} places after the one at this node in their relation. */
    private void keep(Relation.Kind kind, int at, int step) {
        if (kind == Relation.Kind.APART && step != 0) last = -1;
        if (kind == Relation.Kind.ORDER || kind == Relation.Kind.DIRECT) keepSide(at, step > 0);
        if (kind == Relation.Kind.DIRECT) {
            first = Math.max(first, at - Math.abs(step));
            last = Math.min(last, at + Math.abs(step) - 1);
        }
    }

    private void keepSide(int at, boolean isBehind) {
        if (isBehind) first = Math.max(first, at);
        if (!isBehind) last = Math.min(last, at - 1);
    }

    /** Whether a stop after this node would come between two that must follow each other directly. */
    boolean parts(Route route, int after, int stop) {
        int before = route.sites[after];
        int next = route.sites[after + 1];
        if (before >= model.stops || next >= model.stops) return false;
        for (int relation : table.relations[before]) {
            if (table.kind[relation] == Relation.Kind.DIRECT
                    && table.indexIn(relation, next) >= 0
                    && table.indexIn(relation, stop) < 0) return true;
        }
        return false;
    }
}
