package io.lastmile.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.host.Lastmile;
import io.lastmile.testing.Cases;
import io.lastmile.testing.Effort;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a file holds, reading it gives a problem or a clear error. */
@Timeout(120)
class MutationTest {
    private static final Lastmile LASTMILE = Lastmile.load();
    private static final int TRIES = Effort.of(60, 250);
    private static final List<String> PIECES = List.of(
            "",
            "-1",
            "0",
            "1e999",
            "99999999999",
            "NaN",
            "null",
            "\"",
            ",",
            ";",
            "\n",
            ":",
            "[",
            "{}",
            "25:61",
            "\0",
            " ",
            "1,5",
            "EOF");

    @TempDir
    Path folder;

    private static byte[] mutated(byte[] bytes, Random random) {
        int from = random.nextInt(bytes.length);
        if (random.nextInt(10) == 0) return Arrays.copyOf(bytes, from);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, from);
        out.writeBytes(PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8));
        int to = Math.min(bytes.length, from + random.nextInt(random.nextBoolean() ? 3 : 30));
        out.write(bytes, to, bytes.length - to);
        return out.toByteArray();
    }

    private void survives(Path file, Runnable reading) throws IOException {
        reading.run();
        byte[] original = Files.readAllBytes(file);
        Random random = new Random(original.length);
        int refused = 0;
        for (int tried = 0; tried < TRIES; tried++) {
            Files.write(file, mutated(original, random));
            try {
                reading.run();
            } catch (InputException e) {
                assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception");
                refused++;
            }
        }
        Files.write(file, original);
        assertThat(refused).isPositive();
    }

    private Path example(String name) throws IOException {
        return Files.copy(Cases.root().resolve("examples").resolve(name), folder.resolve(name));
    }

    private static Runnable reading(Path file, Map<String, String> options) {
        return () -> LASTMILE.problem("file", LASTMILE.readData(Source.of(file, options)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "driver-aide.json",
                "park-and-walk.json",
                "fleet.json",
                "fleet-risk.json",
                "meal.json",
                "fleet.vrp"
            })
    void instances(String name) throws IOException {
        Path file = example(name);
        survives(file, reading(file, Map.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"driver-aide", "park-and-walk", "fleet", "meal"})
    void sheets(String family) throws IOException {
        Path file = example("stops.csv");
        survives(file, reading(file, Map.of("problem", family)));
    }

    @Test
    void vehiclesAndMatrices() throws IOException {
        Path stops = Files.writeString(folder.resolve("stops.csv"), "id,load\ndepot,\na,1\nb,2\n");
        Path vans = Files.writeString(folder.resolve("vans.csv"), "id,count,capacity,shift\nvan,2,10,8:00-17:00\n");
        Path matrix = Files.writeString(folder.resolve("matrix.csv"), ",depot,a,b\ndepot,0,1,2\na,1,0,3\nb,2,3.5,0\n");
        for (Path file : List.of(vans, matrix))
            survives(file, reading(stops, Map.of("vehicles", vans.toString(), "matrix", matrix.toString())));
    }

    @Test
    void workbooks() throws IOException {
        Path file = folder.resolve("stops.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet("Stops");
            sheet.value(0, 0, "x");
            sheet.value(0, 1, "y");
            sheet.value(1, 0, 1);
            sheet.value(1, 1, 2);
        }
        survives(file, reading(file, Map.of()));
    }

    @Test
    void solomonAndSolutions() throws IOException {
        Path file = Files.writeString(
                folder.resolve("two.txt"),
                "TWO\nVEHICLE\nNUMBER CAPACITY\n2 10\nCUSTOMER\nCUST NO. XCOORD. YCOORD.\n0 0 0 0 0 99 0\n1 3 4 2 0 50 5\n2 6 8 3 10 60 5\n");
        survives(file, reading(file, Map.of()));
        Problem problem = LASTMILE.read(file);
        Path solution = Files.writeString(folder.resolve("two.sol"), "Route #1: 1\nRoute #2: 2\nCost 30\n");
        survives(solution, () -> problem.evaluate(LASTMILE.readPlan(solution, problem)));
    }

    @Test
    void mealFolders() throws IOException {
        for (Path file : List.of(
                Files.writeString(
                        folder.resolve("orders.txt"),
                        "order\tx\ty\tplacement_time\trestaurant\tready_time\no1\t1\t2\t3\tr1\t9\n"),
                Files.writeString(
                        folder.resolve("couriers.txt"), "courier\tx\ty\ton_time\toff_time\nc1\t0\t0\t0\t90\n"),
                Files.writeString(folder.resolve("restaurants.txt"), "restaurant\tx\ty\nr1\t5\t5\n"),
                Files.writeString(
                        folder.resolve("instance_parameters.txt"),
                        "meters_per_minute\tpickup service minutes\tdropoff service minutes\ttarget click-to-door\tmaximum click-to-door\tpay per order\tguaranteed pay per hour\n320\t4\t4\t40\t90\t10\t15\n"))) {
            survives(file, reading(folder, Map.of()));
        }
        Data clean = LASTMILE.readData(Source.of(folder));
        Files.writeString(
                folder.resolve("restaurants.txt"), "Our kitchens\n\"restaurant\";\"x\";\"y\"\n;;\n\"r1\";5,0;5\n");
        assertThat(LASTMILE.readData(Source.of(folder))).isEqualTo(clean);
    }

    @ParameterizedTest
    @ValueSource(strings = {"route_data", "actual_sequences", "travel_times", "package_data"})
    void amazonRoutes(String part) throws IOException {
        survives(Samples.amazon(folder).resolve(part + ".json"), reading(folder, Map.of()));
    }

    @Test
    void inputPastALimitIsRefusedByItsName() throws IOException {
        Map<String, String> limits = Map.of(
                "{\"stops\": [" + "{},".repeat(50_000) + "{}]}",
                "limit of 50000 stops",
                "x,y\n" + "1,2\n".repeat(50_001),
                "limit of 50000 stops",
                "DIMENSION: 50001\n",
                "limit of 50000 stops",
                "{\"travel\": {\"time\": [[" + "1,".repeat(5000) + "1]]}}",
                "limit of 5000 places",
                "{\"risk\": {\"scenarios\": [" + "[],".repeat(10_000) + "[]]}}",
                "limit of 10000 scenarios",
                "{\"a\":" + "[".repeat(100),
                "limit of 64");
        for (Map.Entry<String, String> limit : limits.entrySet()) {
            Path file = Files.writeString(folder.resolve("large"), limit.getKey());
            assertThatThrownBy(() -> LASTMILE.read(file)).hasMessageContaining(limit.getValue());
        }
        try (RandomAccessFile sparse =
                new RandomAccessFile(folder.resolve("large").toFile(), "rw")) {
            sparse.setLength(200_000_001);
        }
        assertThatThrownBy(() -> LASTMILE.read(folder.resolve("large"))).hasMessageContaining("limit of 200 MB");
    }
}
