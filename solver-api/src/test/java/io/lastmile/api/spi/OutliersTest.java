package io.lastmile.api.spi;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OutliersTest {
    @Test
    void standInsAreFoundEvenWhereTheyAreMostOfTheValues() {
        assertThat(Outliers.leastStandIn(new double[] {0, 12, 80, 9999, 9999, 9999, 9999, 2147483647}))
                .isEqualTo(9999);
    }

    @Test
    void metresBesideAFewNearZeroLegsAreNoStandIns() {
        assertThat(Outliers.leastStandIn(new double[] {3, 5, 1200, 2500, 4100, 9999, 16000}))
                .isInfinite();
    }

    @Test
    void oneFarValueIsNotOrdinary() {
        assertThat(Outliers.ordinary(new double[] {0, 2, 3, 400, 4, 5, 6}, 8)).containsExactly(0, 2, 3, 4, 5, 6);
    }
}
