package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"driver-aide", "helpers", "helper-tour", "park-and-walk", "meal"})
    void aSeedGivesOneInstanceThatHasAPlan(String family) throws IOException {
        String text = Invocation.of("generate", family, "--seed", "4").out();
        assertThat(text)
                .isEqualTo(Invocation.of("generate", family, "--seed", "4").out())
                .isNotEqualTo(
                        Invocation.of("generate", family, "--seed", "5").out().replace("-5\"", "-4\""));
        assertThat(Invocation.of(
                                "solve",
                                Files.writeString(folder.resolve("day.json"), text)
                                        .toString(),
                                "--solver",
                                "sa:iterations=3000")
                        .status())
                .isZero();
    }

    @Test
    void occasionalDriversJoinAnyFleet() throws IOException {
        Data instance = Invocation.of(
                        "generate",
                        "occasional-drivers",
                        "--from",
                        Cases.root().resolve("examples/fleet.vrp").toString(),
                        "--drivers",
                        "3")
                .json(folder);
        assertThat(((Fleet) Lastmile.load().problem("day", instance)).vehicleTypes())
                .hasSize(4);
        assertThat(Invocation.of("generate", "meal", "--speed", "3").err()).contains("meal has no factor \"speed\"");
    }

    @Test
    void aStudyTellsHowOftenARuleOfThumbIsRight() throws IOException {
        Path design = Files.writeString(folder.resolve("design.json"), """
                {"generator": "helper-tour", "factors": {"stops": 4, "share": 0, "area": 0.1}, "repeats": 2, "solver": "sa:iterations=200",
                 "variants": ["none", "jumper", "hybrid"],
                 "tables": [{"title": "T", "figures": "jumperRule", "as": "percent", "variants": "jumper"}]}""");
        Data row = Invocation.of(
                        "study",
                        design.toString(),
                        "--json",
                        "--record",
                        folder.resolve("runs").toString())
                .json(folder)
                .get("tables")
                .items()
                .get(0);
        assertThat(row.get("value").number())
                .as("a jumper who saves nothing never pays")
                .isEqualTo(100);
    }

    @Test
    void aStudyGivesMeansPerLevelAndResumes() throws IOException {
        Path design = Files.writeString(folder.resolve("design.json"), """
    {"generator": "helper-tour", "factors": {"stops": 5, "share": [0, 1]}, "repeats": 3,
     "variants": ["none", "jumper"], "solver": "sa:iterations=500"}""");
        Path page = folder.resolve("study.html");
        String[] command = {
            "study",
            design.toString(),
            "--json",
            "--record",
            folder.resolve("runs").toString(),
            "-o",
            page.toString()
        };
        Data study = Invocation.of(command).json(folder);
        List<Data> means = study.get("means").items();
        assertThat(means).map(row -> row.get("instances").number()).containsExactly(6.0, 3.0, 3.0);
        assertThat(means.get(1).get("costSaving").number()).isNegative();
        double[] savings = study.get("runs").items().stream()
                .skip(3)
                .map(run -> run.get("variants"))
                .mapToDouble(rows -> 1
                        - rows.get("jumper").get("cost").number()
                                / rows.get("none").get("cost").number())
                .toArray();
        double mean = Arrays.stream(savings).average().orElseThrow();
        double deviation = Math.sqrt(Arrays.stream(savings)
                        .map(saving -> (saving - mean) * (saving - mean))
                        .sum()
                / 2);
        assertThat(means.get(2).get("costMargin").number()).isCloseTo(4.3027 * deviation / Math.sqrt(3), within(1e-5));
        Invocation again = Invocation.of(command);
        assertThat(again.err().lines()).hasSize(6).allMatch(line -> line.endsWith("(recorded)"));
        assertThat(again.json(folder).get("means")).isEqualTo(study.get("means"));
    }
}
