package io.lastmile.colgen.master;

import io.lastmile.colgen.rankone.RankOneCharges;
import io.lastmile.colgen.rankone.RankOneCut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A dual solution spread over stops, legs and links, so that a column's reduced cost follows from its parts. */
public final class Duals {
    private final int stops;
    private final int nodes;
    private final double[] stop;
    private final double[] path;
    private final double[] @Nullable [] visit;
    private final double[] @Nullable [] firstLeg;
    private final double[] @Nullable [] ownLeg;
    private final double[] linksInto;
    private final double[] linksFrom;
    private double @Nullable [] leg;
    private double @Nullable [] link;
    private final List<RankOneCut> subsetRows = new ArrayList<>();
    private final List<Double> subsetDuals = new ArrayList<>();
    private final RankOneCharges charges;
    private double spend;
    private final double tie;
    private double rowValue;

    /** Reduced costs that differ by no more than {@code tie} may count as equal. */
    public Duals(int stops, int graphs, List<Row> rows, double[] duals, double tie) {
        this.tie = tie;
        this.stops = stops;
        nodes = stops + 1;
        stop = new double[nodes];
        path = new double[graphs];
        visit = new double[graphs][];
        firstLeg = new double[graphs][];
        ownLeg = new double[graphs][];
        linksInto = new double[nodes];
        linksFrom = new double[nodes];
        double size = 0;
        for (int index = 0; index < duals.length; index++) {
            Row row = rows.get(index);
            double dual = row.clamp(duals[index]);
            if (dual == 0) continue;
            double limit = dual > 0 ? row.lower : row.upper;
            rowValue += dual * limit;
            size += Math.abs(dual) * Math.max(1, Math.abs(limit));
            row.expression.addTo(this, dual);
        }
        rowValue -= roundingError(size, stops);
        charges = new RankOneCharges(nodes, subsetRows, subsetDuals);
    }

    /**
     * What a Lagrangian bound must give up because its terms, of this total size, were summed in doubles. It matters only
     * where huge duals cancel. The errors of a plan's legs are independent, so they grow with the root of their number.
     */
    public static double roundingError(double size, int stops) {
        return Math.ulp(1.0) * size * (2 + Math.sqrt(stops));
    }

    public double tie() {
        return tie;
    }

    public int stops() {
        return stops;
    }

    public int graphs() {
        return path.length;
    }

    /** The duals times the rows' bounds. With the least sum of reduced costs it is a true bound, whatever the duals. */
    public double rowValue() {
        return rowValue;
    }

    public void addStop(int served, double dual) {
        stop[served] += dual;
    }

    public void addPath(int graph, double dual) {
        path[graph] += dual;
    }

    public void addVisit(int graph, int served, double dual) {
        rowOf(visit, graph, nodes)[served] += dual;
    }

    public void addFirstLeg(int graph, int served, double dual) {
        rowOf(firstLeg, graph, nodes)[served] += dual;
    }

    private double[] rowOf(double[] @Nullable [] table, int graph, int length) {
        double[] row = table[graph];
        if (row == null) {
            row = new double[length];
            table[graph] = row;
        }
        return row;
    }

    public void addLeg(int from, int to, double dual) {
        if (leg == null) leg = new double[nodes * nodes];
        leg[from * nodes + to] += dual;
    }

    /** For the paths of one graph. */
    public void addLeg(int graph, int from, int to, double dual) {
        rowOf(ownLeg, graph, nodes * nodes)[from * nodes + to] += dual;
    }

    public void addLink(int from, int to, double dual) {
        if (link == null) link = new double[nodes * nodes];
        link[from * nodes + to] += dual;
    }

    public void addLinksInto(int node, double dual) {
        linksInto[node] += dual;
    }

    public void addLinksFrom(int node, double dual) {
        linksFrom[node] += dual;
    }

    void addSpend(double dual) {
        spend += dual;
    }

    void addRankOne(RankOneCut cut, double dual) {
        subsetRows.add(cut);
        subsetDuals.add(dual);
    }

    /** The dual of a unit of spend, at most 0. */
    public double spend() {
        return spend;
    }

    public double path(int graph) {
        return path[graph];
    }

    public double visit(int graph, int served) {
        double[] row = visit[graph];
        return stop[served] + (row == null ? 0 : row[served]);
    }

    public double leg(int from, int to) {
        return leg == null ? 0 : leg[from * nodes + to];
    }

    /** For the paths of one graph. */
    public double leg(int graph, int from, int to) {
        double[] own = ownLeg[graph];
        return leg(from, to) + (own == null ? 0 : own[from * nodes + to]);
    }

    /** What a graph's leg from the terminal earns beside {@link #leg}. */
    public double firstLeg(int graph, int served) {
        double[] row = firstLeg[graph];
        return row == null ? 0 : row[served];
    }

    /** Whether two graphs' paths earn the same at each stop and on each leg. */
    public boolean areAlikeOnTheWay(int graph, int other) {
        return Arrays.equals(visit[graph], visit[other])
                && Arrays.equals(firstLeg[graph], firstLeg[other])
                && Arrays.equals(ownLeg[graph], ownLeg[other]);
    }

    /** The most that any leg earns the paths of all graphs alike, and at least 0. */
    public double bestLeg() {
        return leg == null ? 0 : Math.max(0, Arrays.stream(leg).max().orElse(0));
    }

    public RankOneCharges charges() {
        return charges;
    }

    public double reducedCost(Column column) {
        if (column.isLink()) {
            double own = link == null ? 0 : link[column.from() * nodes + column.to()];
            return column.cost - spend * column.spend - own - linksFrom[column.from()] - linksInto[column.to()];
        }
        return reducedCostBeforeCharges(column) + charges.of(column.anchor, column.stops);
    }

    /** A path's reduced cost without the rank-1 cuts, which can only raise it. */
    public double reducedCostBeforeCharges(Column column) {
        double value =
                column.cost - spend * column.spend - path[column.graph] - firstLeg(column.graph, column.stops[0]);
        int previous = stops;
        for (int served : column.stops) {
            value -= visit(column.graph, served) + leg(column.graph, previous, served);
            previous = served;
        }
        return value - leg(column.graph, previous, stops);
    }
}
