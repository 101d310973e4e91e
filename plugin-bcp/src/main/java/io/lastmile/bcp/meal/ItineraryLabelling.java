package io.lastmile.bcp.meal;

import io.lastmile.colgen.graph.NgSets;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.rankone.RankOneCharges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Forward labelling of one courier's itineraries over ng-routes, one trip per extension. It sweeps the day in order of
 * time. When a bundle's first order is placed, the labels that are free by then are extended by it. A label that
 * becomes free later is extended by the bundles that are waiting.
 */
final class ItineraryLabelling {
    private static final int COLUMNS = 4;
    private static final long[] NO_CUTS = {};

    private static final class Label {
        final @Nullable Label before;
        final int[] trip;
        final int node;
        final double free;
        final double cost;
        final int served;
        final int memory;
        final long[] cuts;
        boolean dominated;

        Label(@Nullable Label before, int[] trip, int node, double free, double cost, int memory, long[] cuts) {
            this.before = before;
            this.trip = trip;
            this.node = node;
            this.free = free;
            this.cost = cost;
            this.memory = memory;
            this.cuts = cuts;
            served = before == null ? 0 : before.served + trip.length;
        }
    }

    /** The best itineraries, the least reduced cost (at most 0), and whether that is proved. */
    record Found(List<Column> columns, double least, boolean exact, long work) {}

    private final MealNetwork network;
    private final int courier;
    private final Bundle[] bundles;
    private final double latestPickup;
    private final NgSets ng;
    private final Duals prices;
    private final RankOneCharges charges;
    private final boolean exact;
    private final double payWeight;

    /** Where the objective is pay, heuristic dominance ignores differences in time up to this. */
    private final double timeSlack;

    private final double[] prize;
    private final Label[][] labels;
    private final int[] labelCount;
    private final PriorityQueue<Label> open = new PriorityQueue<>(Comparator.comparingDouble(label -> label.free));
    private final long[] cuts;

    /** The labels that have been taken from {@link #open}, and the least cost up to each. */
    private final List<Label> settled = new ArrayList<>();

    private double[] cheapestUpTo = new double[64];

    /** By bundle: a label that costs more than this before the trip is sure to be dominated after it. */
    private final double[] ceiling;

    private final double bestLeg;

    /** The bundles before this one have been placed. */
    private int placed;

    /** None before this one can still be in time. */
    private int firstInTime;

    /** Whether a path with cycles could serve more than all orders. Only then must labels be told apart by their count. */
    private final boolean countBinds;

    /** The bundles are in the order of their placing. {@code bestLeg} is {@link Duals#bestLeg}. */
    ItineraryLabelling(
            MealNetwork network,
            int courier,
            Bundle[] bundles,
            NgSets ng,
            Duals prices,
            double bestLeg,
            boolean exact) {
        this.network = network;
        this.courier = courier;
        this.bundles = bundles;
        this.ng = ng;
        this.prices = prices;
        this.exact = exact;
        latestPickup = network.latestPickup(courier);
        charges = prices.charges();
        cuts = new long[charges.words];
        payWeight = network.payWeight - prices.spend();
        labels = new Label[network.orders][];
        labelCount = new int[network.orders];
        prize = new double[bundles.length];
        ceiling = new double[bundles.length];
        Arrays.fill(ceiling, Double.POSITIVE_INFINITY);
        this.bestLeg = bestLeg;
        double quickest = Double.POSITIVE_INFINITY;
        double lastFree = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < bundles.length; index++) {
            Bundle bundle = bundles[index];
            int previous = -1;
            for (int order : bundle.orders) {
                prize[index] += prices.visit(courier, order)
                        - payWeight * network.meal.payPerOrder()
                        + (previous < 0 ? 0 : prices.leg(previous, order));
                previous = order;
            }
            quickest = Math.min(
                    quickest,
                    (network.meal.pickupService() / 2 + network.quickestOut[bundle.orders[0]] + bundle.end)
                            / bundle.orders.length);
            lastFree = Math.max(lastFree, bundle.latestArrival);
        }
        timeSlack = exact || network.payWeight == 0 || bundles.length == 0 ? 0 : quickest;
        double span =
                Math.min(latestPickup, lastFree) - network.courier(courier).on();
        countBinds = !(span / quickest + network.meal.maxBundle() < network.orders);
    }

    Found run(long maxLabels, BooleanSupplier shouldStop) {
        double guarantee = network.courier(courier).guarantee();
        open.add(new Label(
                null,
                new int[0],
                network.orders,
                network.courier(courier).on(),
                -prices.path(courier) - payWeight * guarantee,
                0,
                cuts.clone()));
        long work = 0;
        List<Label> improving = new ArrayList<>();
        while (!isDone() && work < maxLabels && ((work & 63) != 0 || !shouldStop.getAsBoolean())) {
            if (placed < bundles.length && (open.isEmpty() || bundles[placed].placed <= open.element().free)) {
                gather(placed++);
                continue;
            }
            Label label = open.remove();
            if (label.dominated) continue;
            work++;
            if (label.served > 0 && reducedCost(label) < 0) improving.add(label);
            spread(label);
        }
        improving.sort(Comparator.comparingDouble(this::reducedCost));
        List<Column> columns = improving.stream()
                .limit(COLUMNS)
                .flatMap(label -> Schedule.column(network, courier, sequence(label)).stream())
                .toList();
        return new Found(columns, improving.isEmpty() ? 0 : reducedCost(improving.get(0)), exact && isDone(), work);
    }

    private boolean isDone() {
        return open.isEmpty() && placed == bundles.length;
    }

    private double reducedCost(Label label) {
        return label.cost + shortfall(label.served) - prices.leg(label.node, network.orders);
    }

    /** What the guarantee adds to the pay by order. */
    private double shortfall(int served) {
        double shortfall = network.courier(courier).guarantee() - network.meal.payPerOrder() * served;
        return shortfall > 0 ? payWeight * shortfall : 0;
    }

    private void spread(Label from) {
        int count = settled.size();
        if (count == cheapestUpTo.length) cheapestUpTo = Arrays.copyOf(cheapestUpTo, 2 * count);
        cheapestUpTo[count] = count == 0 ? from.cost : Math.min(from.cost, cheapestUpTo[count - 1]);
        settled.add(from);
        while (firstInTime < placed && bundles[firstInTime].latestArrival < from.free) firstInTime++;
        for (int index = firstInTime; index < placed; index++) {
            if (from.cost <= ceiling[index] && bundles[index].latestArrival >= from.free) take(from, index);
        }
    }

    /** Extends the settled labels by a newly placed bundle: the latest first, as they tend to be the cheapest. */
    private void gather(int index) {
        for (int at = settled.size() - 1; at >= 0 && cheapestUpTo[at] <= ceiling[index]; at--) {
            if (settled.get(at).cost <= ceiling[index]) take(settled.get(at), index);
        }
    }

    private void take(Label from, int index) {
        Bundle bundle = bundles[index];
        int first = bundle.orders[0];
        int served = from.served + bundle.orders.length;
        if (served > network.orders) return;
        for (MealNetwork.Way way :
                network.waysFrom(from.before == null ? network.orders + courier : from.node)[first]) {
            double pickup = MealNetwork.pickup(bundle, way, from.free, latestPickup);
            if (pickup == Double.POSITIVE_INFINITY) continue;
            double arrival = pickup + way.out();
            double leg = prices.leg(from.node, first);
            double step = network.cost(bundle, pickup, arrival) - prize[index] - leg;
            // A trip that raises the reduced cost may still end at a useful place, so only the heuristic drops it.
            if (!exact && step + shortfall(served) >= shortfall(from.served)) continue;
            extend(from, bundle, arrival + bundle.end, from.cost + step, served);
            // No other label can make this trip sooner, and so none more cheaply.
            boolean soonest = pickup == bundle.ready && way.out() <= network.quickestOut[first];
            if (soonest
                    && !countBinds
                    && ng.kept(from.node, from.memory, first) == 0
                    && !ng.remembers(from.node, from.memory, first))
                ceiling[index] = Math.min(ceiling[index], from.cost - leg + bestLeg + handicap(from, first));
        }
    }

    /** The most by which a label's past can make its future dearer than another's. */
    private double handicap(Label from, int next) {
        double sum = shortfall(from.served);
        for (int word = 0; word < cuts.length; word++)
            sum += charges.sum(from.cuts[word] & charges.remembered(charges.leg(from.node, next), word), word);
        return sum;
    }

    private void extend(Label from, Bundle bundle, double free, double costBeforeCuts, int served) {
        double cost = costBeforeCuts;
        int memory = from.memory;
        int previous = from.node;
        for (int word = 0; word < cuts.length; word++) cuts[word] = from.cuts[word];
        for (int order : bundle.orders) {
            if (ng.remembers(previous, memory, order)) return;
            memory = ng.carry(previous, memory, order) | 1;
            cost += charges.extend(cuts, previous, order);
            previous = order;
        }
        Label[] here = labels[bundle.last];
        int count = labelCount[bundle.last];
        for (int index = 0; index < count; index++) {
            if (dominates(here[index], free, cost, served, memory, cuts)) return;
        }
        Label label = new Label(
                from, bundle.orders, bundle.last, free, cost, memory, cuts.length == 0 ? NO_CUTS : cuts.clone());
        int kept = 0;
        for (int index = 0; index < count; index++) {
            Label old = here[index];
            old.dominated = dominates(label, old.free, old.cost, old.served, old.memory, old.cuts);
            if (!old.dominated) here[kept++] = old;
        }
        if (count == 0 || kept == here.length)
            labels[bundle.last] = count == 0 ? new Label[4] : Arrays.copyOf(here, 2 * kept);
        labels[bundle.last][kept] = label;
        labelCount[bundle.last] = kept + 1;
        open.add(label);
    }

    private boolean dominates(Label label, double free, double cost, int served, int memory, long[] state) {
        if (label.free > free + timeSlack || label.cost > cost + 1e-13) return false;
        double lead = cost + 1e-13 - label.cost;
        if (label.served < served) lead -= shortfall(label.served) - shortfall(served);
        if (!exact) return lead >= 0;
        if ((label.memory & ~memory) != 0 || (countBinds && label.served > served)) return false;
        for (int word = 0; word < state.length && lead >= 0; word++)
            lead = charges.deduct(lead, label.cuts[word] & ~state[word], word);
        return lead >= 0;
    }

    private static int[] sequence(Label end) {
        int[] sequence = new int[end.served];
        for (Label at = end; at.before != null; at = at.before)
            System.arraycopy(at.trip, 0, sequence, at.before.served, at.trip.length);
        return sequence;
    }
}
