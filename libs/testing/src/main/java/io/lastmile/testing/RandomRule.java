package io.lastmile.testing;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.host.Lastmile;
import java.util.SplittableRandom;

/**
 * A rule with no pattern that a solver could rely on. Its state is a hash of the whole route so far, so a longer route may
 * be valid or cheaper where its beginning is not.
 */
public record RandomRule(long seed) implements RouteRule<Long> {
    /** A random day of up to five stops with such a rule. */
    public static Fleet day(Lastmile lastmile, long seed) {
        int stops = 2 + Math.floorMod(seed, 3);
        Data day =
                switch (Math.floorMod(seed >> 2, 4)) {
                    case 0 -> RandomDays.mixed(seed, stops);
                    case 1 -> RandomDays.withRounds(seed, stops);
                    case 2 -> HugeNumbers.into(RandomFleets.mixed(seed, stops), seed);
                    default -> RandomFleets.mixed(seed, stops + 1);
                };
        return ((Fleet) lastmile.problem("random", day))
                .withRule(Feature.ofRule("random", "no pattern"), new RandomRule(seed));
    }

    /** Whether that day may be beyond the precision of a proof. */
    public static boolean hasHugeNumbers(long seed) {
        return Math.floorMod(seed >> 2, 4) == 2;
    }

    @Override
    public Long start(Visit start, Verdict verdict) {
        return seed + start.vehicleType();
    }

    @Override
    public Long extend(Long hash, Visit visit, Verdict verdict) {
        String call = visit.kind() + visit.id() + visit.role() + Math.round(visit.start());
        SplittableRandom random = new SplittableRandom(31 * hash + call.hashCode());
        if (random.nextInt(4) == 0) verdict.addCost(random.nextDouble(20));
        return random.nextLong();
    }

    @Override
    public void finish(Long hash, Visit end, Verdict verdict) {
        SplittableRandom random = new SplittableRandom(hash);
        if (random.nextInt(4) == 0) verdict.violation("random", () -> "is out of luck.");
        if (random.nextInt(3) == 0) verdict.addCost(random.nextDouble(random.nextInt(10) == 0 ? 1e4 : 50));
    }
}
