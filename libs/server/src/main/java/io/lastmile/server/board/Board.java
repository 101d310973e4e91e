package io.lastmile.server.board;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.MealPlan;
import io.lastmile.api.tour.TourPlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/** A plan as lanes of stops, among which a planner moves them. The plan need not be valid. */
public final class Board {
    private static final long PATIENCE_NANOS = 700_000_000;
    private static final Comparator<Evaluation> BETTER = Comparator.<Evaluation>comparingInt(
                    evaluation -> evaluation.violations().size())
            .thenComparingDouble(Evaluation::objective);

    private final Problem problem;
    private final Layout layout;
    private final List<Lane> lanes;

    private Board(Problem problem, Layout layout) {
        this.problem = problem;
        this.layout = layout;
        lanes = layout.lanes();
    }

    /** Empty for a family that is not bundled. */
    public static Optional<Board> of(Problem problem, Plan plan) {
        if (problem instanceof Fleet fleet)
            return Optional.of(new Board(
                    problem, new FleetLayout(fleet, (FleetPlan) fleet.named(plan, Optional.empty()))));
        if (problem instanceof Meal meal) return Optional.of(new Board(problem, new MealLayout(meal, (MealPlan) plan)));
        return plan instanceof TourPlan tour ? Optional.of(new Board(problem, new TourLayout(tour))) : Optional.empty();
    }

    public int size() {
        return lanes.size();
    }

    public boolean holds(String stop) {
        return lanes.stream().anyMatch(lane -> lane.stops().contains(stop));
    }

    /**
     * A shipment's other stop comes along to another lane.
     *
     * @param position among the lane's other stops; without one, the best
     */
    public Plan move(String stop, int lane, OptionalInt position) {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        BooleanSupplier giveUp = () -> System.nanoTime() - deadline > 0;
        List<String> moving = lanes.get(lane).stops().contains(stop) ? List.of(stop) : layout.tiedTo(stop);
        List<Lane> rest = new ArrayList<>();
        for (Lane old : lanes) {
            Lane shorter = old;
            for (String gone : moving) shorter = shorter.without(gone);
            rest.add(shorter.equals(old) || rest.size() == lane ? shorter : layout.settled(shorter, giveUp));
        }
        int last = rest.get(lane).stops().size();
        Plan best = inserted(rest, lane, moving, Math.min(last, position.orElse(last)), giveUp);
        Evaluation toBeat = problem.evaluate(best);
        for (int at = 0; at < last && position.isEmpty() && !giveUp.getAsBoolean(); at++) {
            Plan plan = inserted(rest, lane, moving, at, giveUp);
            Evaluation evaluation = problem.evaluate(plan);
            if (BETTER.compare(evaluation, toBeat) >= 0) continue;
            best = plan;
            toBeat = evaluation;
        }
        return best;
    }

    private Plan inserted(List<Lane> rest, int lane, List<String> stops, int position, BooleanSupplier giveUp) {
        Lane longer = rest.get(lane);
        for (int at = 0; at < stops.size(); at++) longer = longer.with(stops.get(at), position + at);
        List<Lane> changed = new ArrayList<>(rest);
        changed.set(lane, layout.settled(longer, giveUp));
        return problem.readPlan(Field.root("plan", layout.toData(changed)));
    }

    public Data planData() {
        return layout.toData(lanes);
    }

    /** A stop is {@code inner} where it is in a loop, a walk or a bundle. */
    public Data toData() {
        return Data.list(lanes.stream()
                .map(lane -> Data.object()
                        .put("title", lane.title())
                        .put("skipped", lane.isSkipped())
                        .put(
                                "stops",
                                lane.steps().stream()
                                        .flatMap(step -> step.stops().stream().map(stop -> describe(step, stop)))
                                        .toList())
                        .build())
                .toList());
    }

    private static Data describe(Step step, String stop) {
        return Data.object()
                .put("id", stop)
                .put("inner", step.kind() != Step.Kind.STOP || !step.id().equals(stop))
                .build();
    }
}
