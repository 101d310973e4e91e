package io.lastmile.api.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Feature;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RiskTest {
    @Test
    void aRuleThatScenariosWereNeverTaughtIsRefusedByName() {
        assertThat(Risk.unclearRule(Set.of(Feature.WINDOWS, Feature.of("ferries", "crossings by timetable"))))
                .contains("ferries");
    }

    @Test
    void ofADaysRulesOnlyTheseAreRefused() {
        assertThat(Stream.of(Feature.REAL_DAY, Feature.ROUNDS)
                        .flatMap(List::stream)
                        .flatMap(feature -> Risk.unclearRule(Set.of(feature)).stream()))
                .containsExactly(
                        "several windows at a stop", "latestStart", "breaks", "reloads", "an aide's loops", "walks");
    }
}
