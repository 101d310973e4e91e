package io.lastmile.cp;

import io.lastmile.api.Plan;
import io.lastmile.api.Travel;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.api.tour.TourProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;

/** A tour with loops as one circuit, in which a loop's stops follow their anchor. */
final class TourModel implements Relaxation {
    static final int MODES = 4;

    // The low bit says that a stop is in a loop, and the high bit that its predecessor is.
    private static final int ON_TOUR = 0;
    private static final int OPENS_LOOP = 1;
    private static final int AFTER_LOOP = 2;

    private final TourProblem problem;
    private final Travel travel;
    private final int depot;
    private final Circuit circuit;
    private final Model model;
    private final Scale scale;
    private final BoolVar[] inLoop;

    /** For the last stop of a loop, its anchor; for every other node, the depot. */
    private final IntVar[] closes;

    private final List<IntVar> costs = new ArrayList<>();
    private final IntVar cost;

    TourModel(TourProblem problem, double worthCounting, BooleanSupplier stopped) {
        this.problem = problem;
        travel = problem.loopTravel();
        depot = problem.stopCount();
        circuit = new Circuit(depot, 1, MODES, this::allows, stopped);
        model = circuit.model;
        scale = Scale.upTo(Math.min(
                worthCounting,
                IntStream.rangeClosed(0, depot).mapToDouble(this::maxCost).sum()));
        inLoop = IntStream.rangeClosed(0, depot)
                .mapToObj(node -> circuit.isWay(node, (own, before, mode) -> isInLoop(mode)))
                .toArray(BoolVar[]::new);
        closes = new IntVar[depot + 1];
        for (int node = 0; node <= depot; node++) chargeWay(node);
        if (problem.allowsLoops() && depot > 1) {
            findAnchors();
            for (int node = 0; node <= depot; node++) chargeReturn(node);
            chargeIdleTime();
            limitTime();
            for (int dimension = 0; dimension < problem.loadDimensions(); dimension++) limitLoad(dimension);
        }
        cost = circuit.sum(costs);
    }

    private static boolean isInLoop(int mode) {
        return (mode & OPENS_LOOP) != 0;
    }

    private boolean allows(int node, int before, int mode) {
        if (node == before) return depot == 0 && mode == ON_TOUR;
        if (mode == ON_TOUR) return Double.isFinite(problem.tourLegCost(before, node));
        if (!problem.allowsLoops() || depot < 2 || before == depot) return false;
        return mode == AFTER_LOOP
                || (node != depot
                        && Double.isFinite(timeInto(node, before, mode)
                                + travel.distance(exit(before, mode), problem.startPlace(node))));
    }

    /** The driver leaves an anchor from its start, and any other stop from its end. */
    private int exit(int before, int mode) {
        return mode == OPENS_LOOP ? problem.startPlace(before) : problem.endPlace(before);
    }

    private double timeInto(int stop, int before, int mode) {
        return isInLoop(mode)
                ? travel.time(exit(before, mode), problem.startPlace(stop)) + problem.loopService(stop)
                : 0;
    }

    private double timeBack(int stop, int anchor) {
        return anchor == depot ? 0 : travel.time(problem.endPlace(stop), problem.endPlace(anchor));
    }

    private double distanceCost(int from, int to) {
        return problem.loopDistanceCost() * travel.distance(from, to);
    }

    /** At least what a node and the leg into it can add to any plan. */
    private double maxCost(int node) {
        double most = Scale.largest(depot + 1, other -> problem.tourLegCost(other, node));
        if (node == depot) return most;
        most += problem.soloCost(node) + problem.anchorCost(node);
        if (!problem.allowsLoops()) return most;
        most += problem.loopTimeCost() * (problem.minLoopTime(node) + problem.loopService(node));
        return most
                + Scale.largest(depot, other -> loopLegCost(problem.startPlace(other), problem.startPlace(node)))
                + Scale.largest(depot, other -> loopLegCost(problem.endPlace(other), problem.startPlace(node)))
                + Scale.largest(depot, other -> loopLegCost(problem.endPlace(other), problem.endPlace(node)));
    }

    private double loopLegCost(int from, int to) {
        return problem.loopTimeCost() * travel.time(from, to) + distanceCost(from, to);
    }

    private int paid(double time) {
        return scale.down(problem.loopTimeCost() * time);
    }

    private int leastLegInto(int node) {
        return IntStream.rangeClosed(0, depot)
                .filter(other -> other != node)
                .map(other -> scale.down(problem.tourLegCost(other, node)))
                .min()
                .orElse(0);
    }

    /** Whether a tour stop anchors a loop shows only in its successor's mode, so the successor pays for it. */
    private void chargeWay(int node) {
        int least = leastLegInto(node);
        costs.add(circuit.byWay(node, (before, mode) -> {
            if (before == node) return 0;
            if (mode == AFTER_LOOP) return least;
            if (isInLoop(mode)) {
                double anchor = mode == OPENS_LOOP ? problem.anchorCost(before) : 0;
                return paid(timeInto(node, before, mode))
                        + scale.down(anchor + distanceCost(exit(before, mode), problem.startPlace(node)));
            }
            int solo = problem.allowsLoops() ? before : node;
            return scale.down(problem.tourLegCost(before, node) + (solo == depot ? 0 : problem.soloCost(solo)));
        }));
    }

    private void findAnchors() {
        IntVar[] anchor = model.intVarArray(depot + 1, 0, depot, false);
        BoolVar[] rejoins = IntStream.rangeClosed(0, depot)
                .mapToObj(node -> circuit.isWay(node, (own, before, mode) -> mode == AFTER_LOOP))
                .toArray(BoolVar[]::new);
        for (int node = 0; node <= depot; node++) {
            int stop = node;
            model.element(
                            circuit.isWay(node, (own, before, mode) -> mode >= AFTER_LOOP),
                            inLoop,
                            circuit.previous[node],
                            0)
                    .post();
            model.element(
                            anchor[node],
                            new IntVar[] {model.intVar(node), circuit.before(node, anchor, node)},
                            inLoop[node],
                            0)
                    .post();
            closes[node] = model.intVar(IntStream.rangeClosed(0, depot)
                    .filter(other -> other == depot
                            || (stop != depot
                                    && other != stop
                                    && Double.isFinite(loopLegCost(problem.endPlace(stop), problem.endPlace(other)))))
                    .toArray());
            IntVar isLast = circuit.pick(circuit.next[node], rejoins);
            model.element(closes[node], new IntVar[] {model.intVar(depot), anchor[node]}, isLast, 0)
                    .post();
        }
    }

    /** The leg from a loop's last stop back to its anchor, and the tour's leg on from there. */
    private void chargeReturn(int node) {
        costs.add(byAnchor(
                node,
                anchor -> paid(timeBack(node, anchor))
                        + scale.down(distanceCost(problem.endPlace(node), problem.endPlace(anchor)))));
        IntVar from = model.intVar(IntStream.rangeClosed(0, depot)
                .filter(other -> other == depot || (other != node && Double.isFinite(problem.tourLegCost(other, node))))
                .toArray());
        model.element(from, closes, circuit.previous[node], 0).post();
        int least = leastLegInto(node);
        costs.add(circuit.lookUp(
                from,
                depot + 1,
                anchor -> anchor == depot || !from.contains(anchor)
                        ? 0
                        : scale.down(problem.tourLegCost(anchor, node)) - least));
    }

    private IntVar byAnchor(int node, IntUnaryOperator value) {
        return circuit.lookUp(
                closes[node],
                depot + 1,
                anchor -> anchor == depot || !closes[node].contains(anchor) ? 0 : value.applyAsInt(anchor));
    }

    /** A sum that starts afresh at each tour stop. */
    private IntVar[] alongLoops(IntFunction<IntBinaryOperator> step) {
        IntVar[] total = model.intVarArray(depot + 1, 0, Scale.TOP, true);
        for (int node = 0; node <= depot; node++) {
            IntVar carried = circuit.pick(inLoop[node], model.intVar(0), circuit.before(node, total, 0));
            model.arithm(carried, "+", circuit.byWay(node, step.apply(node)), "=", total[node])
                    .post();
        }
        return total;
    }

    private void chargeIdleTime() {
        if (Scale.largest(depot, problem::minLoopTime) == 0) return;
        IntVar[] busy = alongLoops(node -> (before, mode) -> paid(timeInto(node, before, mode)));
        IntStream.range(0, depot).forEach(stop -> {
            IntVar due = byAnchor(
                    stop, anchor -> Math.max(0, paid(problem.minLoopTime(anchor)) - paid(timeBack(stop, anchor))));
            IntVar idle = circuit.range(0, due.getUB());
            model.arithm(idle, "+", busy[stop], ">=", due).post();
            costs.add(idle);
        });
    }

    private void limitTime() {
        if (!Double.isFinite(problem.maxLoopTime())) return;
        Scale clock = Scale.upTo(problem.maxLoopTime() + 1);
        IntVar[] elapsed = alongLoops(node -> (before, mode) -> clock.down(timeInto(node, before, mode)));
        IntVar limit = model.intVar(clock.limit(problem.maxLoopTime()));
        IntStream.range(0, depot)
                .forEach(stop -> circuit.fit(
                        elapsed[stop], byAnchor(stop, anchor -> clock.down(timeBack(stop, anchor))), limit));
    }

    private void limitLoad(int dimension) {
        if (!Double.isFinite(problem.loopCapacity(dimension))) return;
        Scale size = Scale.upTo(problem.loopCapacity(dimension) + 1);
        IntVar[] load =
                alongLoops(node -> (before, mode) -> node == depot ? 0 : size.down(problem.load(node, dimension)));
        for (int stop = 0; stop < depot; stop++) {
            model.ifThen(inLoop[stop], model.arithm(load[stop], "<=", size.limit(problem.loopCapacity(dimension))));
        }
    }

    @Override
    public Circuit circuit() {
        return circuit;
    }

    @Override
    public Objective objective() {
        return new Objective(model.intVar(0), cost, scale.factor());
    }

    @Override
    public Optional<Choice> branch() {
        return circuit.followPath(from -> to -> separation(from, to));
    }

    @Override
    public double separation(int stop, int other) {
        return problem.tourLegCost(stop, other);
    }

    @Override
    public Plan plan(Assignment solution) {
        List<TourPlan.Visit> tour = new ArrayList<>();
        int[] order = solution.stopsAfter(depot, depot);
        for (int at = 0; at < order.length; ) {
            String anchor = problem.stopId(order[at++]);
            List<String> loop = new ArrayList<>();
            while (at < order.length && isInLoop(solution.mode()[order[at]])) loop.add(problem.stopId(order[at++]));
            tour.add(new TourPlan.Visit(anchor, loop));
        }
        return problem.planOf(new TourPlan(tour));
    }

    @Override
    public Assignment assignment(Plan plan) {
        List<Integer> order = new ArrayList<>();
        int[] mode = new int[depot + 1];
        for (TourPlan.Visit visit : problem.tourOf(plan).tour()) {
            order.add(problem.stopIndex(visit.stop()));
            for (String stop : visit.loop()) {
                order.add(problem.stopIndex(stop));
                mode[problem.stopIndex(stop)] = OPENS_LOOP;
            }
        }
        order.add(depot);
        for (int at = 1; at < order.size(); at++) {
            if (isInLoop(mode[order.get(at - 1)])) mode[order.get(at)] |= AFTER_LOOP;
        }
        return Assignment.of(order, mode);
    }
}
