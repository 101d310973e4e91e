package io.lastmile.bcp.tour;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.tour.ParkAndWalk;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.graph.NgSets;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.CostRange;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.pricing.PathPricing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The park-and-walk paper's branch-and-cut model, as a baseline and a second proof. It has no paths to price. */
public final class ArcFormulation implements Formulation {
    private final SolverRun run;
    private final ParkAndWalk problem;
    private final ArcStrategy strategy;
    private final int stops;
    private final Arcs arcs;
    private final ArcCuts cuts;
    private final List<Column> links = new ArrayList<>();

    /** Only for what does not depend on the model: cost limits and a first plan. */
    private final TourFormulation loops;

    public ArcFormulation(SolverRun run, ParkAndWalk problem, ArcStrategy strategy) {
        this.run = run;
        this.strategy = strategy;
        this.problem = problem;
        stops = problem.stopCount();
        arcs = new Arcs(stops);
        cuts = new ArcCuts(problem);
        loops = new TourFormulation(run, problem, true);
        for (int from = 0; from <= stops; from++) {
            for (int to = 0; to <= stops; to++) {
                if (from == to) continue;
                add(arcs.drive(from, to), problem.tourLegCost(from, to) + (to < stops ? problem.soloCost(to) : 0));
                if (!canWalk(from) || !canWalk(to)) continue;
                double time = problem.loopTravel().time(problem.startPlace(from), problem.startPlace(to));
                if (time <= problem.maxLoopTime() + Problem.TOLERANCE)
                    add(arcs.walk(from, to), problem.loopTimeCost() * time);
            }
            if (canWalk(from)) add(arcs.park(from), 0);
        }
    }

    private boolean canWalk(int node) {
        return node < stops && problem.allowsLoops() && !cuts.isOversize(node);
    }

    private void add(Column link, double cost) {
        if (Double.isFinite(cost)) links.add(Column.link(link.from(), link.to(), cost));
    }

    @Override
    public int stops() {
        return arcs.nodes();
    }

    @Override
    public int graphs() {
        return 0;
    }

    /** The paper's (2) to (4) and (6) to (9). Together they let at most one arc of each kind into a stop. */
    @Override
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>(List.of(Row.exactly(new RowExpression.LinksInto(stops), 1)));
        for (int stop = 0; stop < stops; stop++) {
            Arcs.Sum degree = new Arcs.Sum().add(arcs.park(stop), -1);
            Arcs.Sum drivenFrom = new Arcs.Sum().add(arcs.park(stop), -1);
            Arcs.Sum walkedFrom = new Arcs.Sum().add(arcs.park(stop), -1);
            for (int to = 0; to <= stops; to++) {
                if (to == stop) continue;
                degree.add(arcs.drive(stop, to), 1);
                drivenFrom.add(arcs.drive(stop, to), 1);
                if (to == stops) continue;
                degree.add(arcs.walk(stop, to), 1);
                walkedFrom.add(arcs.walk(stop, to), 1);
            }
            rows.add(Row.exactly(degree, 1));
            rows.add(Row.atLeast(drivenFrom, 0, Row.Role.MODEL));
            rows.add(Row.atLeast(walkedFrom, 0, Row.Role.MODEL));
            rows.add(Row.exactly(new TourRows.Balance(stop), 0));
            rows.add(Row.exactly(new TourRows.Balance(arcs.walk(stop, stop).to()), 0));
        }
        return rows;
    }

    @Override
    public boolean suitsProximal() {
        return false;
    }

    @Override
    public Pricing pricing() {
        return new PathPricing(run, arcs.nodes(), List.of(), new NgSets(0, 1, (a, b) -> 0), links, 0);
    }

    @Override
    public List<Column> firstColumns() {
        return links;
    }

    @Override
    public List<Row> separate(Solution solution) {
        if (!strategy.includes(ArcStrategy.BC3) && !solution.isIntegral()) return List.of();
        return new ArcSeparation(problem, cuts, solution, strategy.includes(ArcStrategy.BC4)).run();
    }

    @Override
    public boolean rowsAreComplete() {
        return false;
    }

    @Override
    public List<List<RowExpression>> branchings(Solution solution) {
        Map<Boolean, List<RowExpression>> byKind = solution.entries().stream()
                .map(Solution.Entry::column)
                .collect(Collectors.partitioningBy(
                        link -> link.from() == link.to(),
                        Collectors.mapping(
                                link -> new RowExpression.Link(link.from(), link.to(), false), Collectors.toList())));
        return List.copyOf(byKind.values());
    }

    @Override
    public int preferredClasses() {
        return 2;
    }

    @Override
    public Plan plan(List<Column> chosen) {
        Arcs.Values values = arcs
        .new Values(chosen.stream().map(link -> new Solution.Entry(link, 1)).toList());
        return new TourPlan(follow(values.drive, stops).stream()
                .map(stop -> new TourPlan.Visit(
                        problem.stopId(stop),
                        follow(values.walk, stop).stream().map(problem::stopId).toList()))
                .toList());
    }

    /** The nodes that come after one, up to the return to it. */
    private static List<Integer> follow(double[][] arcs, int start) {
        List<Integer> nodes = new ArrayList<>();
        for (int node = start; nodes.size() < arcs.length; ) {
            double[] onward = arcs[node];
            node = IntStream.range(0, onward.length)
                    .filter(to -> onward[to] > 0)
                    .findFirst()
                    .orElse(start);
            if (node == start) break;
            nodes.add(node);
        }
        return nodes;
    }

    @Override
    public Optional<Plan> quickPlan() {
        if (stops > 0 && !strategy.includes(ArcStrategy.BC2)) return Optional.empty();
        return problem.doorToDoor().map(Plan.class::cast).or(loops::quickPlan);
    }

    @Override
    public CostRange costRange() {
        return loops.costRange();
    }
}
