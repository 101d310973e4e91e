package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.moves.StringRemoval;
import io.lastmile.sa.fleet.routes.Routes;
import io.lastmile.sa.fleet.routes.RoutesSnapshot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a cheaper set of vehicles where fixed costs dominate. It imposes one, with fewer vehicles or cheaper types,
 * and then either anneals the broken rules away by raising their price, or keeps the rules and counts {@link Absences}. The sets that came closest get longer tries.
 */
public final class FleetMinimisation {
    private static final int WIDEST_CHANGE = 6;
    private static final int MAX_TARGETS = 16;
    private static final int STEPS = 40;

    /** The smallest of this many random routes is the first to go. */
    private static final int RIVALS = 4;

    /** At the start of a try, lateness or overload of this share of a typical stop costs as much as the temperature. */
    private static final double FIRST_SOFTNESS = 0.05;

    /** Vehicles by type, and how close the tries have come. */
    private static final class Target {
        final int[] counts;
        double leastViolation;
        int tries;

        Target(int[] counts) {
            this.counts = counts;
        }
    }

    private final FleetModel model;
    private final Routes routes;
    private final StringRemoval ruin;
    private final Penalties penalties;
    private final RandomSource random;
    private final Map<List<Integer>, Target> known = new HashMap<>();
    private @Nullable Target target;
    private @Nullable RoutesSnapshot fallback;
    private double temperature;
    private double leastViolation;
    private final Absences absences;

    /**
     * Whether the next try counts absences rather than raising penalties. A method is kept for as long as it succeeds.
     */
    private boolean byAbsences = true;

    private int movesPerStep;
    private int moves;

    public FleetMinimisation(Routes routes, StringRemoval ruin, Penalties penalties, RandomSource random) {
        this.model = routes.model;
        this.routes = routes;
        this.ruin = ruin;
        this.penalties = penalties;
        this.random = random;
        absences = new Absences(routes);
    }

    public boolean isActive() {
        return target != null;
    }

    public boolean isWorthIt() {
        return isActive() || baseCost(routes.used) >= 0.4 * (routes.cost - routes.costs.skipCosts());
    }

    /** Starts a try from a feasible solution, where one is worth it. */
    public void begin(double currentTemperature) {
        if (!isWorthIt()) return;
        Target chosen = targets().stream()
                .min(Comparator.comparingDouble(candidate -> candidate.leastViolation * Math.pow(1.5, candidate.tries)))
                .orElse(null);
        if (chosen == null) return;
        target = chosen;
        fallback = new RoutesSnapshot(routes);
        temperature = currentTemperature;
        leastViolation = Double.POSITIVE_INFINITY;
        movesPerStep = (int) ((5 + model.stops / 4.0) * Math.pow(2, Math.min(chosen.tries, 5)));
        moves = 0;
        routes.baseShare = 0;
        if (byAbsences) {
            absences.begin();
            penalties.forbid();
        }
        impose(chosen.counts);
        if (!byAbsences) penalties.set(temperature / FIRST_SOFTNESS);
    }

    private double baseCost(int[] counts) {
        return IntStream.range(0, model.types)
                .mapToDouble(type -> counts[type] * model.baseCost[type])
                .sum();
    }

    /** For each change in one type, the most vehicles of another that still save something. */
    private List<Target> targets() {
        Set<List<Integer>> found = new LinkedHashSet<>();
        int[] paid = IntStream.range(0, model.types)
                .filter(type -> model.baseCost[type] > 0)
                .toArray();
        random.shuffle(paid, paid.length);
        double current = baseCost(routes.used);
        for (int one : paid) {
            for (int other : paid) {
                for (int change = -WIDEST_CHANGE; change <= WIDEST_CHANGE && found.size() < MAX_TARGETS; change++) {
                    int[] counts = Arrays.copyOf(routes.used, model.types);
                    if (one != other) counts[one] += change;
                    int room = (int) Math.ceil((current - baseCost(counts)) / model.baseCost[other] - 1e-9) - 1;
                    counts[other] = Math.min(model.count[other], counts[other] + room);
                    int total = Arrays.stream(counts).sum();
                    boolean possible = counts[one] >= 0
                            && counts[other] >= 0
                            && counts[one] <= model.count[one]
                            && total > 0
                            && total <= model.maxRoutes;
                    if (possible && Math.abs(total - routes.used[model.types]) <= 1)
                        found.add(Arrays.stream(counts).boxed().toList());
                }
            }
        }
        return found.stream()
                .map(counts -> known.computeIfAbsent(
                        counts,
                        key -> new Target(
                                key.stream().mapToInt(Integer::intValue).toArray())))
                .toList();
    }

    /** Surplus routes change to a type that has room, or else are dissolved. */
    private void impose(int[] counts) {
        System.arraycopy(counts, 0, routes.limit, 0, model.types);
        int[] slots = IntStream.range(0, routes.slots)
                .filter(slot -> routes.size[slot] > 0)
                .toArray();
        random.shuffle(slots, slots.length);
        for (int at = 1; at < Math.min(slots.length, RIVALS); at++) {
            if (routes.size[slots[at]] < routes.size[slots[0]]) {
                int smaller = slots[at];
                slots[at] = slots[0];
                slots[0] = smaller;
            }
        }
        StopList taken = new StopList(model.stops);
        ruin.begin();
        for (int slot : slots) {
            if (routes.used[routes.type[slot]] <= counts[routes.type[slot]]) continue;
            taken.clear();
            int[] stops = routes.whole.path(slot).steps;
            routes.remove(stops[0], stops.length, taken);
            IntStream.range(0, model.types)
                    .filter(type ->
                            routes.canOpen(type) && Arrays.stream(stops).allMatch(stop -> model.allowed[type][stop]))
                    .findFirst()
                    .ifPresentOrElse(
                            type -> routes.add(type, stops, stops.length),
                            () -> IntStream.range(0, taken.size())
                                    .map(taken::get)
                                    .forEach(ruin.held::add));
        }
        ruin.recreate(Double.POSITIVE_INFINITY);
    }

    /** Called after every move of a try. */
    public void observe() {
        if (routes.isFeasible()) {
            finish();
            return;
        }
        if (byAbsences) absences.count();
        if (++moves % movesPerStep == 0) {
            leastViolation = Math.min(leastViolation, violation());
            int step = moves / movesPerStep;
            if (!byAbsences) penalties.set(temperature / FIRST_SOFTNESS * Math.pow(30, (double) step / STEPS));
            if (step == STEPS) finish();
        }
    }

    private double violation() {
        return routes.missingStops
                + IntStream.range(0, routes.slots)
                        .filter(routes.costs::isFaulty)
                        .mapToDouble(slot -> routes.costs.warp(slot) / model.usualTime + routes.overload[slot])
                        .sum();
    }

    /** Keeps a feasible outcome, and otherwise goes back. */
    public void finish() {
        if (target == null || fallback == null) return;
        absences.end();
        if (!routes.isFeasible()) {
            byAbsences = !byAbsences;
            target.leastViolation =
                    target.tries == 0 ? leastViolation : Math.min(target.leastViolation, leastViolation);
            target.tries++;
            fallback.restore(routes);
        }
        target = null;
        routes.resetLimits();
        routes.baseShare = 1;
        penalties.resume();
    }
}
