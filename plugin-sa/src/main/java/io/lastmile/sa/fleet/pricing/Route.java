package io.lastmile.sa.fleet.pricing;

import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One vehicle's nodes from its start to its end, with what {@link Pricing} keeps of them. Only that changes a route. */
public final class Route extends Nodes {
    private static final int FIRST_ROOM = 8;

    /** Its place among a solution's routes, or -1. */
    public final int slot;

    /** By position: the entry of the table of costs for the leg that starts there. */
    public double[] legs = new double[FIRST_ROOM];

    /** What a unit of warp and of overload costs on this route. */
    public double warpPrice;

    public double overloadPrice;

    /** The cost with all penalties. */
    public double price;

    /** How much more it can deliver in the first dimension; infinite where it reloads. */
    public double room;

    /** The measure of lateness under uncertain travel times. */
    public double risk;

    /** How many relations it has only some stops of. */
    public int incomplete;

    /** Of its last scan, for a vehicle that has forecasts. */
    @Nullable
    Forecast forecast;

    /** See {@link Timetable}. */
    double[] times;

    double[] spans;

    /** See {@link Cargo}. */
    double[] peaks;

    final Tally tally;

    /** By the rules that merge in constant time. */
    final Figures rough = new Figures();

    /** What the last scan added to that. */
    final Figures extra = new Figures();

    /** The part of the rough cost that is for waiting, overtime and the square of the duration. */
    double waitingPay;

    /** The part of the rough warp that is for too long a duration. */
    double overrun;

    /** Whether it has changed since it was last scanned. */
    boolean needsScan;

    private final int peaksPerNode;

    /** An empty one. */
    Route(FleetModel model, Vehicle vehicle, int slot) {
        super(vehicle, FIRST_ROOM, model.hasRounds);
        this.slot = slot;
        peaksPerNode = model.loads.comeOn || model.hasReloads ? Cargo.WIDTH * model.loads.dimensions : 0;
        times = new double[model.hasAny(any -> any.isTimed) ? Timetable.WIDTH * FIRST_ROOM : 0];
        spans = new double[model.hasAny(any -> any.waitingCounts) ? Timetable.SPAN_WIDTH * FIRST_ROOM : 0];
        peaks = new double[peaksPerNode * FIRST_ROOM];
        tally = new Tally(model);
    }

    @Override
    void grow(int room) {
        super.grow(room);
        legs = Arrays.copyOf(legs, room);
        if (times.length > 0) times = Arrays.copyOf(times, Timetable.WIDTH * room);
        if (spans.length > 0) spans = Arrays.copyOf(spans, Timetable.SPAN_WIDTH * room);
        peaks = Arrays.copyOf(peaks, peaksPerNode * room);
    }

    public void copy(Route other) {
        copyNodes(other);
        int count = size + 2;
        System.arraycopy(other.legs, 0, legs, 0, count);
        if (vehicle.isTimed) System.arraycopy(other.times, 0, times, 0, Timetable.WIDTH * count);
        if (vehicle.waitingCounts) System.arraycopy(other.spans, 0, spans, 0, Timetable.SPAN_WIDTH * count);
        if (vehicle.loadVaries) System.arraycopy(other.peaks, 0, peaks, 0, peaksPerNode * count);
        tally.copy(other.tally);
        rough.copy(other.rough);
        extra.copy(other.extra);
        warpPrice = other.warpPrice;
        overloadPrice = other.overloadPrice;
        price = other.price;
        room = other.room;
        risk = other.risk;
        incomplete = other.incomplete;
        forecast = other.forecast;
        waitingPay = other.waitingPay;
        overrun = other.overrun;
        needsScan = other.needsScan;
    }

    /** Moves the nodes from one position on, with their legs and times, so that they start at another. */
    void shift(int from, int to) {
        int count = size + 2 - from;
        size += to - from;
        reserve(size);
        System.arraycopy(sites, from, sites, to, count);
        System.arraycopy(legs, from, legs, to, count);
        if (stays.length > 0) System.arraycopy(stays, from, stays, to, count);
        if (vehicle.isTimed)
            System.arraycopy(times, Timetable.WIDTH * from, times, Timetable.WIDTH * to, Timetable.WIDTH * count);
    }

    /** Without penalties. */
    public double cost() {
        return rough.cost + extra.cost;
    }

    public double warp() {
        return rough.warp + extra.warp;
    }

    public double overload() {
        return rough.overload + extra.overload;
    }

    /** When the vehicle leaves a node, at the earliest. */
    public double leaves(int at) {
        return times[Timetable.WIDTH * at + Timetable.LEAVES];
    }

    public double walked() {
        return tally.walked;
    }

    public int reloads() {
        return tally.reloads;
    }

    /** What it delivers in the first dimension. */
    public double load() {
        return tally.load[0];
    }

    public double legCost() {
        return vehicle.scale * tally.legs;
    }
}
