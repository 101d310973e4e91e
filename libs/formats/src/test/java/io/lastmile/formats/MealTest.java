package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.OutputFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MealTest {
    private static final String BUNDLE =
            "{'plan':{'couriers':[{'courier':'c1','trips':[{'restaurant':'r1','orders':['o1','o2']}]}]}}";

    @TempDir
    Path folder;

    private Samples samples;

    @BeforeEach
    void writeDay() {
        samples = new Samples(folder);
        samples.file("restaurants.txt", "restaurant\tx\ty\nr1\t0\t0\n");
        samples.file(
                "orders.txt",
                "order\tx\ty\tplacement_time\trestaurant\tready_time\no1\t1000\t0\t10\tr1\t20\no2\t1000\t450\t15\tr1\t22\n");
        samples.file("couriers.txt", "courier\tx\ty\ton_time\toff_time\nc1\t0\t250\t0\t120\n");
        samples.file(
                "instance_parameters.txt",
                "meters_per_minute\tpickup service minutes\tdropoff service minutes\ttarget click-to-door\t"
                        + "maximum click-to-door\tpay per order\tguaranteed pay per hour\n100\t4\t2\t25\t90\t10\t15\n");
    }

    private Problem day(String... overrides) {
        return Samples.LASTMILE.read(folder, overrides);
    }

    /** The pickup is at 22, and the drop-offs are at 35 and, with 4.5 minutes rounded up, at 42. */
    @ParameterizedTest
    @CsvSource({"click-to-door,26", "overage,1", "ready-to-door,17.5", "ready-to-pickup,1", "cost,30"})
    void aFolderIsPricedUnderEachObjective(String objective, double value) {
        Problem day = day("maxBundle=2", "objective=" + objective);
        assertThat(day.evaluate(samples.plan(day, BUNDLE))).isEqualTo(new Evaluation(value, List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "maxBundle=1,bundle",
        "maxClickToDoor=26,max-click-to-door",
        "costCap=29,cost-cap",
        "'couriers.c1.shift=[0,21]',shift",
        "orders.o2.restaurant=c1,restaurant"
    })
    void eachRuleIsNamed(String override, String rule) {
        assertThat(samples.brokenRules(day("maxBundle=2", override), BUNDLE))
                .singleElement()
                .asString()
                .contains(rule);
    }

    @Test
    void theSolutionFilesAssignABundleOnceItsLastOrderIsPlaced() {
        Problem day = day("maxBundle=2");
        Problem.Description description = day.describe(samples.plan(day, BUNDLE));
        OutputFormat.Folder format = (OutputFormat.Folder) Samples.LASTMILE.outputFormat(Path.of("a.mdrp"), day);
        Map<String, String> files =
                format.files(day, Data.object().put("plan", description.plan()).build());
        assertThat(files.get("solution_info_assignments.txt")).endsWith("\n15 22 c1 o1 o2\n");
        assertThat(files.get("solution_info_couriers.txt")).endsWith("\nc1 10 0 r1\nc1 24 r1 o1\nc1 36 o1 o2\n");
        assertThat(files.get("solution_info_orders.txt")).endsWith("\no1 10 20 22 35 c1\no2 15 22 22 42 c1\n");
        assertThat(description.metrics().get("clickToDoor").get("p90").number()).isCloseTo(26.8, within(1e-9));
    }

    @Test
    void aFaultyRowIsNamedByFileAndLine() {
        samples.file("restaurants.txt", "restaurant\tx\ty\nr2\t0\t0\n");
        assertThatThrownBy(this::day).hasMessageContainingAll("orders.txt", "2", "no restaurant \"r1\"");
    }

    @Test
    void anOrderThatNoCourierCanReachIsNamed() {
        assertThat(day("orders.o2.placed=200", "orders.o2.ready=210").obstacles())
                .singleElement()
                .asString()
                .contains("o2");
    }
}
