package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.testing.Cases;
import io.lastmile.testing.Effort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The rules of the day as it goes, from the command line. */
class CourierDayTest {
    private static final Path EXAMPLES = Cases.root().resolve("examples");
    private static final String QUICK = "--solver=sa:iterations=300";

    @TempDir
    Path folder;

    @Test
    void theExampleIsPlannedWithEveryColumnAndFlag() throws IOException {
        Invocation run = Invocation.of(
                "solve",
                "--balance",
                EXAMPLES.resolve("courier/stops.csv").toString(),
                "--vehicles=" + EXAMPLES.resolve("courier/vehicles.csv"),
                "--late=15min",
                "--traffic=7:00-9:00=60%,16:00-18:30=70%",
                QUICK,
                "--threads=1",
                "--json");
        Data result = run.json(folder);
        assertThat(result.get("warnings").items()).isEmpty();
        assertThat(result.get("plan").get("routes").items()).hasSize(2);
        assertThat(result.get("plan").get("skipped").items()).isEmpty();
        assertThat(result.get("notes").toString())
                .contains("(--late)", "(--late-cost)", "(--balance)", "(--traffic)", "(--prefer-cost)");
    }

    @Test
    void theLowestPriorityIsLeftOutFirst() throws IOException {
        Path stops = Files.writeString(
                folder.resolve("stops.csv"),
                "id,x,y,load,priority\ndepot,0,0,,\na,1,0,1,low\nb,1,1,1,low\nc,40,0,2,high\n");
        Data result = Invocation.of("solve", stops.toString(), "--vehicles=1", "--capacity=2", QUICK, "--json")
                .json(folder);
        assertThat(result.get("plan").get("skipped").items()).map(Data::text).containsExactly("a", "b");
    }

    @Test
    @EnabledIfSystemProperty(named = Effort.THOROUGH, matches = "true")
    void trafficStaysOnAMap() throws IOException {
        Data travel = Invocation.of(
                        "convert",
                        EXAMPLES.resolve("town/addresses.csv").toString(),
                        "--roads=" + EXAMPLES.resolve("town/town.osm"),
                        "--roads-cache=" + folder,
                        "--traffic=9:00-10:00=50%",
                        "--traffic=11:00-12:00=80%")
                .json(folder)
                .get("travel");
        assertThat(travel.get("time").items()).isNotEmpty();
        assertThat(travel.get("traffic").get("speed").items())
                .map(Data::number)
                .containsExactly(1.0, 0.5, 1.0, 0.8, 1.0);
    }

    @Test
    void aGeneratedDayHasAPlan() {
        String day = folder.resolve("day.json").toString();
        assertThat(Invocation.of("generate", "courier", "--stops=14", "--related=0.6", "--shipments=0.15", "-o", day)
                        .status())
                .isZero();
        assertThat(Invocation.of("solve", day, QUICK, "--threads=1").status()).isZero();
    }
}
