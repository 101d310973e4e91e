package io.lastmile.api.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.Place;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.InputException;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.internal.CommonFields;
import io.lastmile.api.timeline.Metric;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DateTest {
    private final FleetBuilder day = Fleet.builder().vehicleType("van", Place.xy("depot", 0, 0), van -> {});

    private static CommonFields read(Data instance) {
        return new CommonFields(Field.root("day.json", instance), "stops", "vehicleTypes");
    }

    @Test
    void aDateReachesTheUnitsAndTheMetrics() {
        assertThat(read(day.toData()).units().date()).isEmpty();

        CommonFields dated = read(day.date(LocalDate.of(2026, 3, 9)).toData());
        assertThat(dated.units().date()).contains(LocalDate.of(2026, 3, 9));
        assertThat(dated.metrics(Metric.COST).build().get("date").text()).isEqualTo("2026-03-09");
    }

    @ParameterizedTest
    @ValueSource(strings = {"9/3/2026", "2026-02-30", "2026-03-09T08:00", "Monday", ""})
    void anythingElseIsRefusedWithAnExample(String date) {
        assertThatThrownBy(() -> read(day.toData().toBuilder().put("date", date).build()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("day.json: date: ", date, "2026-03-09");
    }
}
