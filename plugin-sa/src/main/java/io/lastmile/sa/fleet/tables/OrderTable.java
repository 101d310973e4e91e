package io.lastmile.sa.fleet.tables;

import io.lastmile.api.Feature;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Relation;
import java.util.Arrays;
import java.util.List;

/** Ranks and relations by stop. Jobs that relations tie to one route form a group. */
public final class OrderTable {
    private static final int[] NONE = {};

    /** Whether the fleet has any. */
    public final boolean isUsed;

    public final boolean hasRanks;
    public final double[] rank;

    /** By relation. */
    public final Relation.Kind[] kind;

    public final int[] size;

    /** By stop: its relations, and its {@link Relation#indexOf index} in each. */
    public final int[][] relations;

    public final int[][] indices;

    /** By job: the jobs of its group; empty where it is tied to none. */
    public final int[][] group;

    OrderTable(Sites sites, JobTable jobs) {
        List<Relation> given = sites.fleet.relations();
        int stops = sites.stops.size();
        hasRanks = sites.fleet.features().contains(Feature.RANKS);
        isUsed = hasRanks || !given.isEmpty();
        rank = sites.stops.stream().mapToDouble(FleetStop::rank).toArray();
        kind = given.stream().map(Relation::kind).toArray(Relation.Kind[]::new);
        size = new int[kind.length];
        relations = new int[stops][];
        Arrays.fill(relations, NONE);
        indices = relations.clone();
        group = relations.clone();
        for (int relation = 0; relation < kind.length; relation++) {
            int[] positions = given.get(relation).stops();
            size[relation] = positions.length;
            for (int position : positions) {
                int stop = sites.number(position);
                relations[stop] = with(relations[stop], relation);
                indices[stop] = with(indices[stop], given.get(relation).indexOf(position));
            }
            if (kind[relation] == Relation.Kind.APART) continue;
            int[] tied = Arrays.stream(positions)
                    .map(position -> jobs.jobOf[sites.number(position)])
                    .flatMap(job -> Arrays.stream(with(group[job], job)))
                    .distinct()
                    .toArray();
            for (int job : tied) group[job] = tied.length > 1 ? tied : NONE;
        }
    }

    private static int[] with(int[] list, int item) {
        int[] longer = Arrays.copyOf(list, list.length + 1);
        longer[list.length] = item;
        return longer;
    }

    /** A stop's index in a relation, or -1. */
    public int indexIn(int relation, int stop) {
        for (int at = 0; at < relations[stop].length; at++) {
            if (relations[stop][at] == relation) return indices[stop][at];
        }
        return -1;
    }
}
