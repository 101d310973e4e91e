package io.lastmile.sa.fleet.pricing;

import io.lastmile.sa.engine.RandomSource;
import org.jspecify.annotations.Nullable;

/** The cheapest change that has been offered for one job. Now and then it blinks, and passes over an offer. */
public final class Cheapest {
    /** What the change adds to the price, with its bias. Without a change, the most that one may add. */
    public double change;

    /** The chance to pass over an offer. */
    public double blink;

    /** Scales the price of a further vehicle, which hardly ever pays for its first stop. */
    public double baseFactor = 1;

    /** The slot of the only route whose offers count; -1 for any. */
    public int onlySlot = -1;

    /** The change is either one stop after a node, or a proposal. */
    private @Nullable Route route;

    private int after;
    private int stop;
    private boolean isProposal;
    private final Proposal proposal;

    private final Proposal spare;
    private final Pricing pricing;
    private final RandomSource random;
    private double limit;
    private double bias;
    private boolean scanning;

    /** Makes the change that was chosen. */
    public interface Taker {
        void insert(Route route, int after, int stop, double predicted);

        Route apply(Proposal proposal, double predicted);
    }

    public Cheapest(Pricing pricing, RandomSource random) {
        this.pricing = pricing;
        this.random = random;
        proposal = pricing.newProposal();
        spare = pricing.newProposal();
    }

    public void begin(double most) {
        change = most;
        limit = most;
        route = null;
        scanning = pricing.care == Pricing.Care.THOROUGH;
    }

    /** Whether offers for a route are scanned, so that their rough order says little. */
    boolean scans(Route offered) {
        return scanning && offered.vehicle.isScanned;
    }

    /** What an empty route's vehicle is let off. */
    public double discount(Route empty) {
        return (1 - baseFactor) * Math.max(0, pricing.basePrice(empty.vehicle));
    }

    /** A stop that is roughly cheaper than the best so far. */
    void offer(Route offered, int afterNode, int offeredStop, double roughChange) {
        if (scans(offered) || (offered.size == 0 && offered.vehicle.isForecast)) {
            offer(spare.keep(offered, afterNode).add(offeredStop).resume(afterNode + 1), 0);
        } else if (!blinks(offered)) {
            change = roughChange;
            route = offered;
            after = afterNode;
            stop = offeredStop;
            isProposal = false;
            bias = offered.size == 0 ? -discount(offered) : 0;
        }
    }

    /** The bias is added to its price for this choice alone. */
    public void offer(Proposal offered, double offeredBias) {
        if (onlySlot >= 0 && offered.route.slot != onlySlot) return;
        double allBias = offeredBias - (offered.route.size == 0 ? discount(offered.route) : 0);
        double priced = pricing.change(offered, change - allBias, scanning || offered.vehicle.isForecast) + allBias;
        if (priced >= change || blinks(offered.route)) return;
        change = priced;
        route = offered.route;
        bias = allBias;
        proposal.copy(offered);
        isProposal = true;
    }

    private boolean blinks(Route offered) {
        return offered.size > 0 && random.chance(blink);
    }

    /**
     * Scans the change that seems best, where the move asks for that. False where it is dearer than it seemed. All
     * changes should then be offered again, and each that may be better is scanned.
     */
    public boolean confirm() {
        Route chosen = route;
        if (chosen == null || scanning || !chosen.vehicle.isScanned || pricing.care == Pricing.Care.LAZY) return true;
        scanning = true;
        double seemed = change;
        Proposal best =
                isProposal ? proposal : spare.keep(chosen, after).add(stop).resume(after + 1);
        change = pricing.change(best, limit - bias, true) + bias;
        if (change >= limit) {
            change = limit;
            route = null;
            return false;
        }
        return change <= seemed + 0.1 * pricing.model.usual.cost;
    }

    /** Hands the change over; false where none was found. */
    public boolean giveTo(Taker taker) {
        Route chosen = route;
        if (chosen == null) return false;
        if (isProposal) {
            taker.apply(proposal, change - bias);
        } else {
            taker.insert(chosen, after, stop, change - bias);
        }
        return true;
    }
}
