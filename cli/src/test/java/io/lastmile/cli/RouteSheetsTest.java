package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.OutputFile;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.spi.OutputFormat;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Route sheets hold all that a driver needs, and come back as a plan after they were edited. */
class RouteSheetsTest {
    private static final String DAY = Cases.fault("sheets/day.csv").toString();
    private static final String VANS = Cases.fault("sheets/day-vans.csv").toString();
    private static final Lastmile LASTMILE = Lastmile.load();

    @TempDir
    Path folder;

    static List<Cases.Case> cases() {
        return Cases.matching("").stream()
                .filter(each -> Double.isFinite(each.optimum()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void sheetsComeBackAsThePlanThatTheyWereWrittenFrom(Cases.Case day) throws IOException {
        Problem problem = LASTMILE.read(day.file());
        Problem.Description best = problem.describe(LASTMILE.readPlan(day.planFile(), problem));
        Data result = Data.object()
                .put("plan", best.plan())
                .put("metrics", best.metrics())
                .build();
        Path csv = folder.resolve("plan.csv");
        Path xlsx = folder.resolve("plan.xlsx");
        OutputFile.write(csv, out -> LASTMILE.outputFormat(csv, problem).write(problem, result, out));
        OutputFile.writeBytes(
                xlsx,
                out -> ((OutputFormat.Binary) LASTMILE.outputFormat(xlsx, problem)).writeBytes(problem, result, out));
        for (Path file : List.of(csv, xlsx))
            assertThat(problem.evaluate(LASTMILE.readPlan(file, problem)).objective())
                    .isCloseTo(day.optimum(), within(1e-5));
    }

    private List<String> solved() throws IOException {
        Path file = folder.resolve("plan.csv");
        Invocation run = Invocation.of(
                "solve", DAY, "--vehicles", VANS, "--solver", "sa:iterations=3000", "-o", file.toString());
        assertThat(run.out())
                .startsWith("How ")
                .contains("Weight (kg): load, limited by Capacity (kg)", " km, load 248 kg");
        assertThat(run.err()).contains("--hourly");
        return new ArrayList<>(Files.readAllLines(file));
    }

    private Invocation check(List<String> rows) throws IOException {
        return Invocation.of(
                "check", DAY, Files.write(folder.resolve("edited.csv"), rows).toString(), "--vehicles", VANS, "--json");
    }

    private List<String> stopsOf(List<String> rows, int route) throws IOException {
        return check(rows).json(folder).get("plan").get("routes").items().get(route).get("stops").items().stream()
                .map(Data::text)
                .toList();
    }

    @Test
    void aSheetNamesTheVanTheDriverAndTheCustomer() throws IOException {
        assertThat(String.join("\n", solved()))
                .containsPattern("\\(Van \\d\\), Driver .*,001001,.*,9:00-14:00,4,Sun Pharmacy,555-0100,Back door");
    }

    @Test
    void rowsMayBeMovedRenumberedOrGivenToAnotherVan() throws IOException {
        List<String> rows = solved();
        List<String> before = stopsOf(rows, 0);
        List<String> swapped = new ArrayList<>(before);
        Collections.swap(swapped, 0, 1);

        List<String> moved = new ArrayList<>(rows);
        Collections.swap(moved, 2, 3);
        assertThat(stopsOf(moved, 0)).isEqualTo(swapped);

        List<String> renumbered = new ArrayList<>(rows);
        renumbered.set(2, rows.get(2).replace("\",1,", "\",2,"));
        renumbered.set(3, rows.get(3).replace("\",2,", "\",1,"));
        assertThat(stopsOf(renumbered, 0)).isEqualTo(swapped);

        // Excel saves the ids without their zeros.
        rows.replaceAll(row -> row.replace(",00", ",").replaceFirst("^\"[^\"]*\"(?=.*,1002,)", "Driver D"));
        assertThat(stopsOf(rows, 1)).containsExactly("001002");
    }

    @Test
    void stepsMayBeRenumberedAcrossMidnight() throws IOException {
        String stops = Files.writeString(
                        folder.resolve("night.csv"),
                        "id,lat,lon,service\ndepot,1,1,\na,1.01,1,50 min\nb,1.02,1,50 min\n")
                .toString();
        Path sheet = folder.resolve("plan.csv");
        Invocation.of("solve", stops, "--shift", "23:30-5:00", "--solver", "sa:iterations=100", "-o", sheet.toString());
        List<String> rows = new ArrayList<>(Files.readAllLines(sheet));
        assertThat(rows.get(3)).containsPattern("driving,0:\\d\\d:");
        String second = rows.get(3).contains(",a,") ? "a" : "b";
        rows.set(2, rows.get(2).replace(",1,deliver", ",2,deliver"));
        rows.set(3, rows.get(3).replace(",2,deliver", ",1,deliver"));
        Data plan = Invocation.of(
                        "check", stops, Files.write(sheet, rows).toString(), "--shift", "23:30-5:00", "--json")
                .json(folder)
                .get("plan");
        assertThat(plan.get("routes").items().get(0).get("stops").items().get(0).text())
                .isEqualTo(second);
    }

    @Test
    void aBrokenRuleIsNamedInClockTimes() throws IOException {
        List<String> rows = solved();
        rows.replaceAll(row -> row.replaceFirst("^\"[^\"]*\"(?=.*,001003,)", "Van 4"));
        assertThat(check(rows).out()).containsPattern("001003.* 12:0\\d.* 12:00");
    }

    @Test
    void aSheetWithLettersBeyondAsciiTellsExcelItsEncoding() throws IOException {
        Path stops = Files.writeString(folder.resolve("stops.csv"), "id,lat,lon\ndepot,1,1\nCaf\u00E9,1.1,1\n");
        Invocation.of(
                "solve", stops.toString(), "-o", folder.resolve("plan.csv").toString());
        assertThat(Files.readString(folder.resolve("plan.csv"))).startsWith("\uFEFFperson,");
    }

    @Test
    void anHourlyRateAndAParkingTimeReachTheInstance() throws IOException {
        assertThat(Invocation.of("convert", DAY, "--hourly", "$30")
                        .json(folder)
                        .get("vehicleTypes")
                        .items()
                        .get(0)
                        .get("perHour")
                        .number())
                .isEqualTo(30);
        Data metrics = Invocation.of("solve", DAY, "--problem", "park-and-walk", "--parking-time", "4min", "--json")
                .json(folder)
                .get("metrics");
        assertThat(metrics.get("parking").number())
                .isEqualTo(4 * metrics.get("parkings").number());
        assertThat(metrics.get("service").number()).isEqualTo(65);
        assertThat(Invocation.of("convert", DAY, "--problem", "park-and-walk").err())
                .contains("--parking-time");
    }
}
