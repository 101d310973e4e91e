package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.pricing.Nodes;
import io.lastmile.sa.fleet.solution.Snapshot;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a plan into groups of near routes, so that each thread can anneal one (Santini et al. 2023). The border runs
 * another way each time, so that all routes meet.
 */
public final class RouteGroups {
    private static final int MIN_STOPS = 120;
    private static final int MIN_ROUTES = 5;

    /** A route, or else a skipped job, and where it lies along the axis across the border. */
    private record Piece(@Nullable Nodes route, int job, int size, double side) {}

    private RouteGroups() {}

    public static boolean canDivide(Solution whole, int threads) {
        for (int slot = 0; slot < whole.slots; slot++) {
            if (whole.routes[slot].incomplete > 0) return false;
        }
        return whole.model.stops >= MIN_STOPS * threads && whole.vehicles() >= MIN_ROUTES * threads;
    }

    /** Shares the first solution out among all. Each also gets a share of the spare vehicles. */
    public static void divide(List<Solution> team, RandomSource random) {
        Solution whole = team.get(0);
        List<Piece> pieces = pieces(whole, random);
        int[] spare = new int[whole.limit.length];
        for (int type = 0; type < spare.length; type++) spare[type] = whole.limit[type] - whole.used[type];
        int total = 0;
        for (Piece piece : pieces) total += piece.size;
        int favoured = random.below(team.size());
        // The first is last, since the others take their prices from it.
        for (int index = team.size() - 1, at = 0, left = total; index >= 0; index--) {
            Snapshot group = new Snapshot(new ArrayList<>(), new ArrayList<>());
            for (;
                    at < pieces.size() && (left - pieces.get(at).size / 2.0) * team.size() > (double) index * total;
                    at++) {
                Piece piece = pieces.get(at);
                left -= piece.size;
                if (piece.route == null) addSkipped(whole, piece.job, group.skipped());
                if (piece.route != null) group.routes().add(piece.route);
            }
            Solution part = team.get(index);
            group.restore(part, group.prices(List.of(whole)));
            for (int type = 0; type < spare.length; type++)
                part.limit[type] = part.used[type] + (spare[type] + (index + favoured) % team.size()) / team.size();
        }
    }

    /** Jobs that are tied together stay in one part. */
    private static void addSkipped(Solution whole, int job, List<Integer> skipped) {
        int[] tied = whole.model.order.group[job];
        if (tied.length == 0) skipped.add(job);
        for (int member : tied) skipped.add(member);
    }

    /** Sorted along the axis between two random stops. */
    private static List<Piece> pieces(Solution whole, RandomSource random) {
        int one = random.below(whole.model.stops);
        int other = random.below(whole.model.stops);
        Snapshot all = Snapshot.of(whole);
        List<Piece> pieces = new ArrayList<>();
        for (Nodes route : all.routes()) {
            double side = 0;
            for (int at = 1; at <= route.size; at++) side += side(whole.model, route.sites[at], one, other);
            pieces.add(new Piece(route, -1, route.size, side / route.size));
        }
        for (int job : all.skipped()) {
            int[] tied = whole.model.order.group[job];
            if (tied.length == 0 || tied[0] == job)
                pieces.add(new Piece(null, job, 1, side(whole.model, job, one, other)));
        }
        pieces.sort(Comparator.comparingDouble(Piece::side));
        return pieces;
    }

    private static double side(FleetModel model, int site, int one, int other) {
        LegTable cost = model.vehicles[0].legs.cost;
        double toOne = Math.min(cost.get(site, one), cost.get(one, site));
        double toOther = Math.min(cost.get(site, other), cost.get(other, site));
        return toOne * toOne - toOther * toOther;
    }

    /** All parts as one plan. */
    public static Snapshot whole(List<Solution> team) {
        Snapshot whole = new Snapshot(new ArrayList<>(), new ArrayList<>());
        for (Solution part : team) {
            Snapshot own = Snapshot.of(part);
            whole.routes().addAll(own.routes());
            whole.skipped().addAll(own.skipped());
        }
        return whole;
    }
}
