package io.lastmile.sa.fleet.pricing;

import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Risk;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.tables.FleetModel;
import java.util.Arrays;

/**
 * A route's lateness under risk, leg by leg. It remembers what each leg did to the scenarios' clocks, so only the legs
 * after a change are driven again, and only until all scenarios wait for the same window.
 */
final class RouteRisk {
    private static final int MAX_CLOCKS = 1 << 22;
    private static final int MAX_ENTRIES = 1 << 16;
    private static final int END = -1;

    private final FleetModel model;
    private final Risk risk;
    private final int mask;

    /** Two per entry: a hash of the clocks before the leg and of its end, and one of the clocks after it. */
    private final long[] keys;

    private final double[] lateness;
    private final double[][] clocks;

    RouteRisk(FleetModel model, Risk risk) {
        this.model = model;
        this.risk = risk;
        int entries = Integer.highestOneBit(Math.max(1, Math.min(MAX_ENTRIES, MAX_CLOCKS / risk.scenarios())));
        mask = entries - 1;
        keys = new long[2 * entries];

        lateness = new double[entries];
        clocks = new double[entries][];
    }

    double of(Route route) {
        int type = route.vehicle.index;
        double start = route.times[Timetable.LEAVES];
        long state = hash(type, END, start);
        double sum = 0;
        for (int at = 0, from = END, before = END; at <= route.size; at++) {
            int to = at < route.size ? route.sites[at + 1] : END;
            long key = RandomSource.mix(state + to);
            int entry = (int) key & mask;
            if (keys[2 * entry] != key) {
                if (clocks[entry] == null) clocks[entry] = new double[risk.scenarios()];
                if (before == END) {
                    Arrays.fill(clocks[entry], start);
                } else {
                    System.arraycopy(clocks[before], 0, clocks[entry], 0, clocks[entry].length);
                }
                keys[2 * entry] = key;
                drive(type, from, to, entry);
            }
            sum += lateness[entry];
            state = keys[2 * entry + 1];
            before = entry;
            from = to;
        }
        return sum;
    }

    private void drive(int type, int from, int to, int entry) {
        double[] own = clocks[entry];
        double measure = risk.advance(
                type, from == END ? END : model.sites.position(from), to == END ? END : model.sites.position(to), own);
        lateness[entry] = Double.isNaN(measure) ? Double.POSITIVE_INFINITY : measure;
        if (to == END) return;
        FleetStop stop = stop(to);
        double setup = stop.place()
                        == (from == END
                                ? model.vehicles[type].type.start()
                                : stop(from).place())
                ? 0
                : stop.setup(type);
        for (int scenario = 0; setup > 0 && scenario < own.length; scenario++) own[scenario] += setup;
        int alike = 1;
        while (alike < own.length && own[alike] == own[0]) alike++;
        keys[2 * entry + 1] = alike == own.length ? hash(type, to, own[0]) : keys[2 * entry];
    }

    private FleetStop stop(int number) {
        return model.fleet.stops().get(model.sites.position(number));
    }

    private static long hash(int type, int stop, double clock) {
        return RandomSource.mix(RandomSource.mix(((type + 1L) << 32) + stop) + Double.doubleToLongBits(clock));
    }
}
