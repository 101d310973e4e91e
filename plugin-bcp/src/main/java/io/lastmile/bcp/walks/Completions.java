package io.lastmile.bcp.walks;

import io.lastmile.api.fleet.VehicleType;
import io.lastmile.colgen.fleet.WalkPrice;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/**
 * Lower bounds on the rest of a plan, by dynamic programming over sets of stops (Held and Karp 1962). They leave out
 * windows and waiting, and put a price in place of the limit on walking.
 */
final class Completions {
    /** Walking to a stop and back is about twice the way that the van is spared. */
    private static final double SAVED_SHARE = 0.5;

    final WalkPrice price;

    /** By set. */
    final boolean[] fitsOneVan;

    /** By set: the cost of serving it with routes of their own. */
    final double[] apart;

    private final WalkNetwork network;
    private final int positions;
    private final double[][] drive;
    private final double[] home;
    private final int[][] walkSets;
    private final double[][] walkCosts;

    /** By the set that is left and the van's position. */
    private final double[] rest;

    Completions(WalkNetwork network) {
        this.network = network;
        VehicleType type = network.type;
        price = WalkPrice.of(network.fleet, type, SAVED_SHARE);
        positions = network.place.length;
        drive = new double[positions][positions];
        home = new double[positions];
        walkSets = new int[positions][];
        walkCosts = new double[positions][];
        for (int from = 0; from < positions; from++) {
            for (int to = 0; to < network.start; to++)
                drive[from][to] = cost(
                        network.place[from], network.place[to], network.driving(from, to) + network.work(from, to));
            home[from] = cost(network.place[from], type.end(), type.time(network.place[from], type.end()));
            Map<Integer, Double> least = new TreeMap<>();
            for (WalkNetwork.Round round : network.rounds.get(from))
                least.merge(
                        round.set(),
                        (network.walk.perDistance() + price.perDistance()) * round.distance()
                                + type.perTime() * round.busy(),
                        Math::min);
            walkSets[from] = least.keySet().stream().mapToInt(Integer::intValue).toArray();
            walkCosts[from] =
                    least.values().stream().mapToDouble(Double::doubleValue).toArray();
        }
        fitsOneVan = new boolean[1 << network.stops];
        apart = new double[fitsOneVan.length];
        rest = new double[fitsOneVan.length * positions];
    }

    static long bytes(WalkNetwork network) {
        return (8L * (network.place.length + 2)) << network.stops;
    }

    private double cost(int from, int to, double time) {
        return Double.isFinite(time)
                ? network.type.legCost(from, to) + network.type.perTime() * time
                : Double.POSITIVE_INFINITY;
    }

    /** False where it gave up. */
    boolean compute(BooleanSupplier giveUp) {
        int all = apart.length - 1;
        double perVan = network.type.baseCost() - price.refund();
        int others = Math.min(network.stops, Math.min(network.type.count(), network.fleet.maxVehicles())) - 1;
        // First all routes in a row, free of charge for the vans. That gives the cost of the other routes.
        for (int left = 0; left <= all; left++) {
            if (left % 1024 == 0 && giveUp.getAsBoolean()) return false;
            fill(left, true);
            double vans = network.vans(left);
            fitsOneVan[left] = vans == 1;
            apart[left] = left == 0
                    ? 0
                    : vans > others
                            ? Double.POSITIVE_INFINITY
                            : of(left, network.start)
                                    + perVan * (perVan >= 0 ? vans : Math.min(others, Integer.bitCount(left)));
        }
        for (int left = 0; left <= all; left++) {
            if (left % 1024 == 0 && giveUp.getAsBoolean()) return false;
            if (fitsOneVan[all ^ left]) {
                fill(left, false);
            } else {
                Arrays.fill(rest, left * positions, (left + 1) * positions, Double.POSITIVE_INFINITY);
            }
        }
        return true;
    }

    /** For a plan's first route, without its van: the rest of it, and the other routes. */
    double of(int left, int position) {
        return rest[left * positions + position];
    }

    private void fill(int left, boolean inARow) {
        int[] targets = new int[positions];
        double[] onward = new double[positions];
        int count = 0;
        for (int to = 0; to < network.start; to++) {
            if (to < network.stops && (left >> to & 1) == 0) continue;
            targets[count] = to;
            onward[count++] = to < network.stops ? of(left ^ (1 << to), to) : byWalk(left, to);
        }
        for (int from = network.start; from >= 0; from--) {
            if (from < network.stops && (left >> from & 1) != 0) continue;
            double least = from == network.start
                    ? Double.POSITIVE_INFINITY
                    : home[from] + (inARow && left != 0 ? of(left, network.start) : apart[left]);
            double[] legs = drive[from];
            for (int at = 0; at < count; at++) {
                double value = legs[targets[at]] + onward[at];
                if (value < least) least = value;
            }
            rest[left * positions + from] = Math.min(least, byWalk(left, from));
        }
    }

    private double byWalk(int left, int van) {
        int[] sets = walkSets[van];
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < sets.length; at++) {
            if ((sets[at] & ~left) == 0) least = Math.min(least, walkCosts[van][at] + of(left ^ sets[at], van));
        }
        return least;
    }
}
