package io.lastmile.api.fleet.risk;

import io.lastmile.api.Travel;
import io.lastmile.api.internal.CommonFields;
import io.lastmile.api.internal.Ids;
import java.util.Arrays;

/**
 * Two-point travel times, made on demand from a hash of the seed and the places' ids. So they take no memory, and do
 * not depend on the order of the places.
 */
public final class SampledScenarios implements Scenarios {
    private static final double ROOT_3 = Math.sqrt(3);
    private static final long STEP = 0x9E3779B97F4A7C15L;

    private final Travel travel;
    private final long[] placeHash;
    private final int count;
    private final long stream;

    /** Fresh samples have the same spreads as the others of their seed, but other draws. */
    public SampledScenarios(CommonFields common, long seed, int count, boolean fresh) {
        this.travel = common.travel();
        this.count = count;
        this.stream = fresh ? 1L << 40 : 1;
        Ids places = common.places().ids();
        placeHash = new long[places.size()];
        Arrays.setAll(
                placeHash,
                place -> places.get(place)
                        .chars()
                        .asLongStream()
                        .reduce(mix(seed + STEP), (hash, c) -> mix(hash + c + STEP)));
    }

    private static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public void addLeg(int from, int to, double speedFactor, double[] clocks) {
        double time = travel.time(from, to) / speedFactor;
        long leg = mix(placeHash[from] * STEP + placeHash[to]);
        double spread = 0.1 + 0.4 * ((leg >>> 11) * 0x1.0p-53);
        double[] times = {time * (1 - spread / ROOT_3), time * (1 + spread * ROOT_3)};
        for (int first = 0; first < count; first += 64) {
            // Two fair bits are both set one time in four.
            long draw = leg + (stream + first / 32) * STEP;
            long slow = mix(draw) & mix(draw + STEP);
            for (int sample = first; sample < Math.min(count, first + 64); sample++) {
                clocks[sample] += times[(int) (slow >>> sample) & 1];
            }
        }
    }
}
