package io.lastmile.formats.vroom;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.formats.vroom.StartTimes.Slot;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StartTimesTest {
    private static final int HORIZON = 10;

    private static Slot slot(Random random) {
        int opens = random.nextInt(5);
        int reopens = 7 + random.nextInt(3);
        List<double[]> windows =
                List.of(new double[] {opens, opens + random.nextInt(2)}, new double[] {reopens, reopens + 1});
        return new Slot(
                List.of(windows, windows.subList(0, 1), windows.subList(1, 2)).get(random.nextInt(3)),
                random.nextInt(5),
                5 + random.nextInt(6));
    }

    /** The three aims as one number. */
    private static double cost(List<Slot> slots, double[] times) {
        double cost = 100 * (times[times.length - 1] - times[0]);
        for (int at = 0; at < times.length; at++) {
            Slot slot = slots.get(at);
            if (times[at] < slot.earliest() || times[at] > slot.latest() || (at > 0 && times[at] < times[at - 1]))
                return Double.POSITIVE_INFINITY;
            cost += 10_000 * Math.abs(slot.offBy(times[at])) + times[at];
        }
        return cost;
    }

    private static double leastCost(List<Slot> slots, double[] times, int step) {
        if (step == times.length) return cost(slots, times);
        double least = Double.POSITIVE_INFINITY;
        for (int time = step == 0 ? 0 : (int) times[step - 1]; time <= HORIZON; time++) {
            times[step] = time;
            least = Math.min(least, leastCost(slots, times, step + 1));
        }
        return least;
    }

    @Test
    void theTimesAreAsGoodAsThoseOfExhaustiveSearch() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            List<Slot> slots =
                    IntStream.range(0, 5).mapToObj(any -> slot(random)).toList();
            assertThat(cost(slots, StartTimes.choose(slots))).isEqualTo(leastCost(slots, new double[5], 0));
        }
    }
}
