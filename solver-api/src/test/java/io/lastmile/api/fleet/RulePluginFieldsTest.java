package io.lastmile.api.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.Feature;
import io.lastmile.api.Place;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.RuleField;
import io.lastmile.api.host.Lastmile;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A plugin's field of the vehicle types. */
class RulePluginFieldsTest {
    private static final RuleField FEE = RuleField.ofVehicleTypes("fee", RuleField.Kind.NUMBER);

    private static final Data DAY = Fleet.builder()
            .vehicleType("bike", Place.xy("depot", 0, 0), bike -> {})
            .vehicleType("van", Place.xy("depot", 0, 0), van -> {})
            .stop(Place.xy("a", 3, 0), stop -> {})
            .toData();

    private static final class FeePlugin implements RulePlugin {
        @Override
        public Feature feature() {
            return Feature.ofRule("fee", "a fee for each route");
        }

        @Override
        public List<RuleField> fields() {
            return List.of(FEE);
        }

        @Override
        public Optional<RouteRule<?>> rule(Fleet fleet, Field instance) {
            return Optional.of(
                    new Fee(FEE.in(instance).stream().map(own -> own.amount(0)).toList()));
        }
    }

    private record Fee(List<Double> byType) implements RouteRule<Visit> {
        @Override
        public Visit start(Visit start, Verdict verdict) {
            verdict.addCost(byType.get(start.vehicleType()));
            return start;
        }

        @Override
        public Visit extend(Visit before, Visit visit, Verdict verdict) {
            return visit;
        }
    }

    private static Fleet read(String override, RulePlugin... plugins) {
        return Fleet.read(Field.root("day", Lastmile.change(DAY, override)), List.of(plugins));
    }

    @Test
    void eachTypeHasItsOwnValue() {
        Fleet fleet = read("vehicleTypes.van.fee=5", new FeePlugin());
        assertThat(fleet.cost(fleet.route(0, 0))).isEqualTo(6);
        assertThat(fleet.cost(fleet.route(1, 0))).isEqualTo(6 + 5);
    }

    @Test
    void itIsRefusedWithoutThePluginAndAnywhereElse() {
        assertThatThrownBy(() -> read("vehicleTypes.van.fee=5"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("fee");
        assertThatThrownBy(() -> read("stops.a.fee=5", new FeePlugin()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("fee");
    }
}
