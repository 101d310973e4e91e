package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.Search;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.Path;
import io.lastmile.sa.fleet.routes.Routes;
import io.lastmile.sa.fleet.routes.RoutesSnapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One plan as groups of near routes, each annealed by a thread of its own (Santini et al. 2023). The border runs
 * another way each time, so that all routes meet.
 */
public final class RouteGroups implements Search.Division {
    private static final int MIN_STOPS = 160;
    private static final int MIN_ROUTES = 6;

    /** A route's type and steps, or with type -1 a skipped job. */
    private record Piece(int type, Path path) {}

    private final List<Group> groups;

    /** What one thread holds, and the best that it has seen of that. */
    public static final class Group {
        private final Routes routes;
        private @Nullable RoutesSnapshot best;
        private double bestCost;
        private boolean active;

        public Group(Routes routes) {
            this.routes = routes;
        }

        public boolean isActive() {
            return active;
        }

        /** Called after each move that is kept. */
        public void observe() {
            if (active && routes.isFeasible() && routes.costs.unbiasedCost() < bestCost) {
                bestCost = routes.costs.unbiasedCost() - 1e-9 * routes.model.usualCost;
                best = new RoutesSnapshot(routes);
            }
        }

        private void take(List<Piece> pieces) {
            routes.clear();
            for (Piece piece : pieces) {
                if (piece.type >= 0) routes.add(piece.type, piece.path);
                if (piece.type < 0) routes.skip(piece.path.steps[0], 1);
            }
            routes.leaveOutHeld();
            routes.costs.reprice();
            active = true;
            best = null;
            bestCost = Double.POSITIVE_INFINITY;
            observe();
        }
    }

    private RouteGroups(List<Group> groups) {
        this.groups = groups;
    }

    public static boolean isLargeEnough(Routes whole, int threads) {
        FleetModel model = whole.model;
        return model.steps == model.stops
                && model.stops >= MIN_STOPS * threads
                && whole.used[model.types] >= MIN_ROUTES * threads;
    }

    /** The first group holds the whole plan. */
    public static Search.Division divide(List<Group> groups, RandomSource random) {
        Routes whole = groups.get(0).routes;
        FleetModel model = whole.model;
        List<Piece> pieces = pieces(whole, random);
        int[] spare = IntStream.rangeClosed(0, model.types)
                .map(type -> whole.limit[type] - whole.used[type])
                .toArray();
        int total = pieces.stream().mapToInt(piece -> piece.path.length).sum();
        int favoured = random.below(groups.size());
        for (int index = 0, at = 0, taken = 0; index < groups.size(); index++) {
            int first = at;
            while (at < pieces.size()
                    && (taken + pieces.get(at).path.length / 2.0) * groups.size() < (index + 1.0) * total)
                taken += pieces.get(at++).path.length;
            Group group = groups.get(index);
            group.take(pieces.subList(first, at));
            for (int type = 0; type <= model.types; type++)
                group.routes.limit[type] =
                        group.routes.used[type] + (spare[type] + (index + favoured) % groups.size()) / groups.size();
        }
        return new RouteGroups(groups);
    }

    /** The routes and skipped jobs, sorted along the axis between two random stops. */
    private static List<Piece> pieces(Routes whole, RandomSource random) {
        FleetModel model = whole.model;
        LegTable cost = model.legs[0].cost;
        int one = random.below(model.stops);
        int other = random.below(model.stops);
        return Stream.concat(
                        IntStream.range(0, whole.slots)
                                .filter(slot -> whole.size[slot] > 0)
                                .mapToObj(slot -> new Piece(whole.type[slot], whole.whole.path(slot))),
                        IntStream.range(0, model.stops)
                                .filter(stop -> whole.route[stop] == Routes.SKIPPED)
                                .mapToObj(stop -> new Piece(-1, new Path(stop))))
                .map(piece -> Map.entry(
                        piece,
                        Arrays.stream(piece.path.steps)
                                .mapToDouble(stop -> square(cost.get(stop, one)) - square(cost.get(stop, other)))
                                .average()
                                .orElseThrow()))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static double square(double value) {
        return value * value;
    }

    @Override
    public void unite(Runnable onBest) {
        List<RoutesSnapshot> current =
                groups.stream().map(group -> new RoutesSnapshot(group.routes)).toList();
        List<RoutesSnapshot> best = groups.stream()
                .map(group -> group.best)
                .filter(Objects::nonNull)
                .toList();
        for (Group group : groups) {
            group.active = false;
            group.routes.resetLimits();
        }
        Routes whole = groups.get(0).routes;
        if (best.size() == groups.size()) {
            RoutesSnapshot.restore(best, whole);
            onBest.run();
        }
        RoutesSnapshot.restore(current, whole);
    }
}
