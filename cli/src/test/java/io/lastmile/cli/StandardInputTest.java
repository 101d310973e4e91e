package io.lastmile.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandardInputTest {
    private static final String QUICK = "--solver=sa:iterations=100";
    private static final String FLEET = "../examples/fleet.json";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"fleet.json", "fleet.vrp", "fleet.xlsx", "stops.csv"})
    void itIsReadAsTheFileIs(String example) throws IOException {
        Path file = Path.of("../examples", example);
        Invocation piped = Invocation.withInput(Files.readAllBytes(file), "convert", "-", "--set=name=day");
        assertThat(piped.status()).isZero();
        assertThat(piped.out())
                .isEqualTo(Invocation.of("convert", file.toString(), "--set=name=day")
                        .out());
    }

    @Test
    void aPlanIsPipedFromSolveToCheck() throws IOException {
        Invocation solved = Invocation.withInput(Files.readAllBytes(Path.of(FLEET)), "solve", "-", QUICK, "--json");
        assertThat(solved.status()).isZero();
        Invocation checked = Invocation.withInput(solved.out().getBytes(UTF_8), "check", FLEET, "-", "--json");
        assertThat(checked.json(folder).get("objective"))
                .isEqualTo(solved.json(folder).get("objective"));
    }

    @Test
    void errorsAndWarningsNameIt() {
        assertThat(Invocation.of("solve", "-").err()).startsWith("error: standard input: the file is empty");
        assertThat(Invocation.withInput("{\"problem\": \"flet\"}".getBytes(UTF_8), "solve", "-")
                        .err())
                .startsWith("error: standard input: problem");
        Invocation warned = Invocation.withInput(
                "id,lat,lon\ndepot,52.5,13.40\ncaf\u00e9,52.5,13.41\n".getBytes(ISO_8859_1),
                "solve",
                "-",
                QUICK,
                "--json");
        assertThat(warned.err()).contains("warning: standard input is not UTF-8");
        assertThat(warned.out()).contains("\"standard input is not UTF-8");
    }

    @Test
    void itHoldsOneFileOnly() {
        Invocation both = Invocation.of("check", "-", "-");
        assertThat(both.status()).isEqualTo(Main.BAD_INPUT);
        assertThat(both.err()).contains("not both");
    }

    @Test
    void itsCopyIsDeleted() {
        Path copy;
        try (StandardInput in = new StandardInput(new ByteArrayInputStream(new byte[] {'x'}))) {
            copy = in.resolve(StandardInput.DASH);
            assertThat(copy).hasContent("x");
        }
        assertThat(copy.getParent()).doesNotExist();
    }
}
