package io.lastmile.bcp.tour;

import io.lastmile.api.Plan;
import io.lastmile.api.Travel;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.tour.DriverAide;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.lp.BinaryProgram;
import io.lastmile.colgen.lp.RowwiseProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The driver-aide paper's compact model, MIP1, as a baseline for branch-cut-and-price. Each stop has a second node, at
 * which the aide is picked up, and big-M rows carry the clock along the arcs. Numbers in brackets are the paper's.
 */
public final class CompactMip {
    private static final int MAX_STOPS = 100;
    /** The most that the longest time or distance may be, as a multiple of the median. */
    private static final double MAX_SPREAD = 1e4;
    /** Times are in units of the longest possible day. A cycle of arcs this short could hide in the tolerances. */
    private static final double SHORT = 1e-5;
    /** The share of the solver's bound that is given away for its tolerances. */
    private static final double BLUR = 1e-7;

    /** How the truck leaves a stop. It matters only where the stop ends at another place than it starts. */
    private enum Leaving {
        EITHER_WAY,
        AFTER_DROPPING_THE_AIDE,
        AFTER_THE_WORK
    }

    private record Arc(int from, int to, Leaving leaving, double time, int variable) {}

    private final DriverAide problem;
    private final int depot;
    private final int nodes;
    private final double timeUnit;
    private final double costUnit;
    private final RowwiseProgram program = new RowwiseProgram();
    private final List<Arc> arcs = new ArrayList<>();
    private final int[] clock;
    private final int[] helper;
    private final int[] jumper;

    /** Stops come first, then the depot, and then each stop's pick-up node. */
    private CompactMip(DriverAide problem, double bestObjective) {
        this.problem = problem;
        depot = problem.stopCount();
        nodes = problem.allowsLoops() ? 2 * depot + 1 : depot + 1;
        double longestLeg = legs(problem, Travel::time).max().orElse(0);
        double longestDay = nodes * longestLeg + stays(problem).sum();
        double rate = problem.loopTimeCost();
        double horizon = rate > 0 ? Math.min(longestDay, 1.001 * bestObjective / rate) : longestDay;
        timeUnit = horizon > 0 ? horizon : 1;
        double dearest = rate * horizon
                + problem.loopDistanceCost()
                        * legs(problem, Travel::distance).max().orElse(0);
        costUnit = dearest > 0 ? 1e-3 * dearest : 1;
        clock = IntStream.range(0, nodes)
                .map(node -> program.continuous(node == depot ? rate * timeUnit / costUnit : 0))
                .toArray();
        helper = IntStream.range(0, depot).map(stop -> program.binary(0)).toArray();
        jumper = IntStream.range(0, depot).map(stop -> program.binary(0)).toArray();
        for (int from = 0; from < nodes; from++) {
            for (int to = 0; to < nodes; to++) addArcs(from, to);
        }
        addFlow();
        arcs.forEach(this::addRoles);
        arcs.forEach(this::addClock);
        if (arcs.stream().anyMatch(arc -> arc.time < SHORT)) addOrder();
    }

    private interface LegFigure {
        double of(Travel travel, int from, int to);
    }

    private static DoubleStream legs(DriverAide problem, LegFigure figure) {
        int[] places = IntStream.rangeClosed(0, problem.stopCount())
                .flatMap(stop -> IntStream.of(problem.startPlace(stop), problem.endPlace(stop)))
                .distinct()
                .toArray();
        return Arrays.stream(places)
                .boxed()
                .flatMapToDouble(
                        from -> Arrays.stream(places).mapToDouble(to -> figure.of(problem.loopTravel(), from, to)))
                .filter(Double::isFinite);
    }

    private static DoubleStream stays(DriverAide problem) {
        return IntStream.range(0, problem.stopCount())
                .mapToDouble(stop -> Math.max(problem.loopService(stop), problem.minLoopTime(stop)));
    }

    public static Optional<String> refusal(DriverAide problem) {
        if (problem.stopCount() > MAX_STOPS)
            return Optional.of(
                    "formulation=compact takes up to " + MAX_STOPS + " stops, and there are " + problem.stopCount());
        return isSpread(DoubleStream.concat(legs(problem, Travel::time), stays(problem)))
                        || isSpread(legs(problem, Travel::distance))
                ? Optional.of(
                        "formulation=compact would lose its precision beside a time or distance that is so much larger than the rest")
                : Optional.empty();
    }

    private static boolean isSpread(DoubleStream numbers) {
        double[] sorted = numbers.filter(number -> number > 0).sorted().toArray();
        return sorted.length > 0 && sorted[sorted.length - 1] > MAX_SPREAD * sorted[(sorted.length - 1) / 2];
    }

    public static void solve(SolverRun run, DriverAide problem) {
        SolveContext context = run.context;
        if (context.bestPlan().isEmpty()) GreedyTour.of(problem).ifPresent(context::offer);
        if (problem.stopCount() == 0) {
            context.offerBound(context.bestObjective());
            return;
        }
        CompactMip model = new CompactMip(problem, context.bestObjective());
        // SCIP needs a moment to hand back what it has.
        BinaryProgram.Answer answer =
                model.program.build().solve(context.remaining().multipliedBy(19).dividedBy(20), run::shouldStop);
        answer.chosen().ifPresent(chosen -> run.offerIfValid(model.plan(chosen)));
        if (answer.chosen().isEmpty() && answer.proved() && context.bestPlan().isEmpty())
            context.offerInfeasible("The compact model has no solution.");
        context.offerBound(
                Math.min(context.bestObjective(), Math.max(0, (1 - BLUR) * answer.bound() * model.costUnit)));
    }

    private boolean isStop(int node) {
        return node < depot;
    }

    private int pickUpNode(int stop) {
        return depot + 1 + stop;
    }

    /** Where the truck is when it has done at a node. */
    private int endPlace(int node) {
        return problem.endPlace(node > depot ? node - depot - 1 : node);
    }

    /** The aide is picked up only after a loop with a stop in it. */
    private void addArcs(int from, int to) {
        if (from == to || (to > depot && (!isStop(from) || to == pickUpNode(from)))) return;
        int place = to > depot ? endPlace(to) : problem.startPlace(to);
        if (isStop(from) && isStop(to) && problem.startPlace(from) != endPlace(from)) {
            addArc(from, to, Leaving.AFTER_DROPPING_THE_AIDE, problem.startPlace(from), place);
            addArc(from, to, Leaving.AFTER_THE_WORK, endPlace(from), place);
        } else {
            addArc(from, to, Leaving.EITHER_WAY, endPlace(from), place);
        }
    }

    private void addArc(int from, int to, Leaving leaving, int fromPlace, int toPlace) {
        double time = problem.loopTravel().time(fromPlace, toPlace);
        if (!Double.isFinite(time)) return;
        double cost = problem.loopDistanceCost() * problem.loopTravel().distance(fromPlace, toPlace);
        arcs.add(new Arc(from, to, leaving, time / timeUnit, program.binary(cost / costUnit)));
    }

    /**
     * (2) to (5), (9) and (13): flow through the nodes, one role at each stop, and the aide's time before the pick-up.
     */
    private void addFlow() {
        List<RowwiseProgram.Constraint> entering = new ArrayList<>();
        List<RowwiseProgram.Constraint> balance = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            entering.add(node <= depot ? program.exactly(1) : program.exactly(0).plus(-1, helper[node - depot - 1]));
            balance.add(program.exactly(0));
        }
        for (Arc arc : arcs) {
            entering.get(arc.to).plus(1, arc.variable);
            balance.get(arc.to).plus(1, arc.variable);
            balance.get(arc.from).plus(-1, arc.variable);
        }
        for (int stop = 0; stop < depot; stop++) {
            program.atMost(1).plus(1, helper[stop]).plus(1, jumper[stop]);
            if (problem.allowsLoops()) {
                double big = 1 + problem.minLoopTime(stop) / timeUnit;
                program.atLeast(-1)
                        .plus(1, clock[pickUpNode(stop)])
                        .plus(-1, clock[stop])
                        .plus(-big, helper[stop]);
            } else {
                program.exactly(0).plus(1, helper[stop]);
            }
        }
    }

    /** (6) to (8) and (10): the aide works at a stop exactly when the truck comes with the aide on board. */
    private void addRoles(Arc arc) {
        if (arc.leaving == Leaving.AFTER_DROPPING_THE_AIDE)
            program.atMost(0).plus(1, arc.variable).plus(-1, helper[arc.from]);
        if (arc.leaving == Leaving.AFTER_THE_WORK)
            program.atMost(1).plus(1, arc.variable).plus(1, helper[arc.from]);
        if (!isStop(arc.to)) {
            // Not in the paper, whose loops may be empty.
            if (isStop(arc.from)) program.atMost(1).plus(1, arc.variable).plus(1, helper[arc.from]);
        } else if (isStop(arc.from)) {
            aideAt(arc.to, program.atMost(1)).plus(-1, jumper[arc.from]).plus(1, arc.variable);
            aideAt(arc.to, program.atLeast(-1)).plus(-1, jumper[arc.from]).plus(-1, arc.variable);
        } else {
            aideAt(arc.to, program.atLeast(0)).plus(-1, arc.variable);
        }
    }

    private RowwiseProgram.Constraint aideAt(int stop, RowwiseProgram.Constraint row) {
        return row.plus(1, helper[stop]).plus(1, jumper[stop]);
    }

    /** (11) and (12): the clock advances along each arc that is used. */
    private void addClock(Arc arc) {
        if (arc.from == depot) {
            program.atLeast(0).plus(1, clock[arc.to]).plus(-arc.time, arc.variable);
            return;
        }
        double alone = isStop(arc.from) ? problem.loopService(arc.from) / timeUnit : 0;
        double big = 1 + alone;
        RowwiseProgram.Constraint row = program.atLeast(alone - big)
                .plus(1, clock[arc.to])
                .plus(-1, clock[arc.from])
                .plus(-big - arc.time, arc.variable);
        if (!isStop(arc.from)) return;
        double rate = problem.loopTimeCost();
        double together = rate > 0 ? problem.soloCost(arc.from) / rate / timeUnit : alone;
        row.plus(alone - together, jumper[arc.from]).plus(alone, helper[arc.from]);
    }

    /** The clock rules out no cycle that takes no time, so each node also gets its position along the route. */
    private void addOrder() {
        int[] position =
                IntStream.range(0, nodes).map(node -> program.continuous(0)).toArray();
        for (Arc arc : arcs) {
            if (arc.from != depot) follows(position[arc.to], position[arc.from], arc.variable);
        }
        for (int stop = 0; stop < depot && problem.allowsLoops(); stop++)
            follows(position[pickUpNode(stop)], position[stop], helper[stop]);
    }

    private void follows(int later, int earlier, int condition) {
        program.atLeast(1.0 - nodes).plus(1, later).plus(-1, earlier).plus(-nodes, condition);
    }

    private Plan plan(int[] chosen) {
        BitSet isChosen = new BitSet();
        Arrays.stream(chosen).forEach(isChosen::set);
        int[] next = new int[nodes];
        arcs.stream().filter(arc -> isChosen.get(arc.variable)).forEach(arc -> next[arc.from] = arc.to);
        List<TourPlan.Visit> tour = new ArrayList<>();
        for (int stop = next[depot]; isStop(stop) && tour.size() < depot; ) {
            List<String> loop = new ArrayList<>();
            int last = stop;
            if (isChosen.get(helper[stop])) {
                for (last = next[stop]; isStop(last) && loop.size() < depot; last = next[last])
                    loop.add(problem.stopId(last));
            }
            tour.add(new TourPlan.Visit(problem.stopId(stop), loop));
            stop = next[last];
        }
        return new TourPlan(tour);
    }
}
