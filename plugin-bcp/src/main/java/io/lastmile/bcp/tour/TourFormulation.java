package io.lastmile.bcp.tour;

import io.lastmile.api.Plan;
import io.lastmile.api.Travel;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.generation.CostStep;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.graph.NgSets;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.CostRange;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.pricing.PathPricing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A tour with loops: a variable per leg of the tour and a column per loop (the driver-aide paper's IP3). */
public final class TourFormulation implements Formulation {
    private static final int FIRST_LEGS_PER_STOP = 5;

    private final SolverRun run;
    private final TourProblem problem;
    private final boolean lifted;
    private final int stops;
    private final List<PathGraph> graphs = new ArrayList<>();
    private final List<Column> links = new ArrayList<>();
    private final CostStep step = new CostStep();
    private double ceiling;
    private double magnitude;

    public TourFormulation(SolverRun run, TourProblem problem, boolean lifted) {
        this.run = run;
        this.problem = problem;
        this.lifted = lifted;
        stops = problem.stopCount();
        for (int to = 0; to <= stops; to++) {
            DoubleSummaryStatistics costs = new DoubleSummaryStatistics();
            for (int from = 0; from <= stops; from++) {
                Column link = link(from, to);
                if (from == to || !Double.isFinite(link.cost)) continue;
                links.add(link);
                costs.accept(link.cost);
                step.add(link.cost);
            }
            if (costs.getCount() == 0) continue;
            ceiling += costs.getMax();
            magnitude += costs.getMin();
        }
        if (problem.allowsLoops()) surveyLoops();
    }

    private void surveyLoops() {
        Travel travel = problem.loopTravel();
        int[] places = IntStream.range(0, stops)
                .flatMap(stop -> IntStream.of(problem.startPlace(stop), problem.endPlace(stop)))
                .distinct()
                .toArray();
        double dearestLeg = 0;
        for (int from : places) {
            for (int to : places) {
                if (!Double.isFinite(travel.time(from, to))) continue;
                double cost = problem.loopTimeCost() * travel.time(from, to)
                        + problem.loopDistanceCost() * travel.distance(from, to);
                dearestLeg = Math.max(dearestLeg, cost);
                step.add(problem.loopTimeCost() * travel.time(from, to));
                step.add(problem.loopDistanceCost() * travel.distance(from, to));
            }
        }
        for (int stop = 0; stop < stops; stop++) {
            double service = problem.loopTimeCost() * problem.loopService(stop);
            double minimum = problem.loopTimeCost() * problem.minLoopTime(stop);
            ceiling += 2 * dearestLeg + service + minimum + problem.anchorCost(stop);
            DoubleStream.of(service, minimum, problem.anchorCost(stop), problem.soloCost(stop))
                    .forEach(step::add);
        }
    }

    private Column link(int from, int to) {
        return Column.link(from, to, problem.tourLegCost(from, to) + (to < stops ? problem.soloCost(to) : 0));
    }

    @Override
    public int stops() {
        return stops;
    }

    @Override
    public int graphs() {
        return problem.allowsLoops() ? stops : 0;
    }

    @Override
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>(List.of(Row.exactly(new RowExpression.LinksInto(stops), 1)));
        for (int stop = 0; stop < stops; stop++) {
            rows.add(Row.exactly(new RowExpression.Cover(stop), 1));
            rows.add(Row.exactly(new TourRows.Balance(stop), 0));
            if (problem.allowsLoops()) rows.add(Row.atMost(new TourRows.Anchoring(stop), 0, Row.Role.MODEL));
        }
        return rows;
    }

    @Override
    public boolean suitsProximal() {
        return problem.allowsLoops() && problem.loadDimensions() > 0;
    }

    @Override
    public Pricing pricing() {
        LoopGraphs loops = new LoopGraphs(problem);
        for (int anchor = 0; anchor < graphs(); anchor++) graphs.add(loops.of(anchor, run.context.bestObjective()));
        if (problem.loadDimensions() > 0) graphs.forEach(graph -> graph.variants = this::rotations);
        NgSets ng =
                new NgSets(stops, run.option(Techniques.NG), (a, b) -> loops.roundTrip(a, b) + problem.loopService(b));
        return new PathPricing(run, stops, graphs, ng, links, stops / 2);
    }

    /** The same cycle of stops, with each of its other stops as the anchor. */
    private List<Column> rotations(Column loop) {
        int[] cycle = IntStream.concat(Arrays.stream(loop.stops), IntStream.of(loop.graph))
                .toArray();
        List<Column> rotations = new ArrayList<>();
        for (int start = 0; start < loop.stops.length; start++) {
            int[] path = new int[loop.stops.length];
            for (int at = 0; at < path.length; at++) path[at] = cycle[(start + 1 + at) % cycle.length];
            PathGraph graph = graphs.get(cycle[start]);
            if (graph.isFeasible(path)) rotations.add(graph.column(path));
        }
        return rotations;
    }

    @Override
    public List<Column> firstColumns() {
        List<Column> columns = new ArrayList<>();
        links.stream()
                .collect(Collectors.groupingBy(Column::to))
                .values()
                .forEach(into -> into.stream()
                        .sorted(Comparator.comparingDouble(link -> link.cost))
                        .limit(FIRST_LEGS_PER_STOP)
                        .forEach(columns::add));
        List<Plan.Part> loops = new ArrayList<>(run.context.pool());
        TourPlan plan = run.context.bestPlan().map(problem::tourOf).orElse(null);
        if (plan != null) {
            int previous = stops;
            for (TourPlan.Visit visit : plan.tour()) {
                columns.add(link(previous, problem.stopIndex(visit.stop())));
                previous = problem.stopIndex(visit.stop());
            }
            columns.add(link(previous, stops));
            loops.addAll(plan.tour());
        }
        for (Plan.Part part : loops) {
            if (!(part instanceof TourPlan.Visit visit) || graphs.isEmpty()) continue;
            int anchor = problem.stopIndex(visit.stop());
            int[] path = visit.loop().stream().mapToInt(problem::stopIndex).toArray();
            if (anchor >= 0
                    && Arrays.stream(path).allMatch(stop -> stop >= 0)
                    && graphs.get(anchor).isValid(path)) {
                columns.add(graphs.get(anchor).column(path));
            }
        }
        graphs.forEach(graph -> columns.addAll(LoopGraphs.promising(graph)));
        return columns;
    }

    @Override
    public List<Row> separate(Solution solution) {
        List<Row> cuts = new ArrayList<>(ConnectivityCuts.separate(stops, solution, lifted));
        if (problem.allowsLoops() && run.option(Techniques.CAPACITY_CUTS)) {
            cuts.addAll(WalkCapacityCuts.separate(problem, solution));
            cuts.addAll(ReachCuts.separate(problem, solution));
        }
        return cuts;
    }

    @Override
    public boolean rowsAreComplete() {
        return false;
    }

    /**
     * The classes: whether a stop is on the tour (the paper's rule), whether it is an anchor, the tour's edges, which
     * anchor serves a stop, the tour's arcs, and the loops' legs.
     */
    @Override
    public List<List<RowExpression>> branchings(Solution solution) {
        List<RowExpression> onTour = new ArrayList<>();
        List<RowExpression> anchors = new ArrayList<>(List.of(new RowExpression.Paths(0, graphs() - 1)));
        List<RowExpression> edges = new ArrayList<>();
        List<RowExpression> pairs = new ArrayList<>();
        List<RowExpression> arcs = new ArrayList<>();
        List<RowExpression> loopLegs = new ArrayList<>();
        for (Solution.Entry entry : solution.entries()) {
            Column column = entry.column();
            if (column.isLink()) {
                onTour.add(new RowExpression.LinksInto(column.to()));
                edges.add(new RowExpression.Link(
                        Math.min(column.from(), column.to()), Math.max(column.from(), column.to()), true));
                arcs.add(new RowExpression.Link(column.from(), column.to(), false));
                continue;
            }
            anchors.add(new RowExpression.Paths(column.graph, column.graph));
            int previous = stops;
            for (int stop : column.stops) {
                pairs.add(new RowExpression.Visits(column.graph, stop));
                loopLegs.add(new RowExpression.Leg(previous, stop, false, stops));
                previous = stop;
            }
        }
        return List.of(onTour, anchors, edges, pairs, arcs, loopLegs);
    }

    @Override
    public int preferredClasses() {
        return 4;
    }

    @Override
    public Plan plan(List<Column> chosen) {
        int[] next = new int[stops + 1];
        Map<Integer, List<String>> loops = new HashMap<>();
        for (Column column : chosen) {
            if (column.isLink()) {
                next[column.from()] = column.to();
            } else {
                loops.put(
                        column.graph,
                        Arrays.stream(column.stops).mapToObj(problem::stopId).toList());
            }
        }
        List<TourPlan.Visit> tour = new ArrayList<>();
        for (int stop = next[stops]; stop != stops && tour.size() <= stops; stop = next[stop]) {
            tour.add(new TourPlan.Visit(problem.stopId(stop), loops.getOrDefault(stop, List.of())));
        }
        return problem.planOf(new TourPlan(tour));
    }

    @Override
    public Optional<Plan> quickPlan() {
        return GreedyTour.of(problem);
    }

    @Override
    public CostRange costRange() {
        return new CostRange(ceiling, magnitude > 0 ? magnitude : ceiling > 0 ? ceiling / (stops + 1) : 1, step.get());
    }
}
