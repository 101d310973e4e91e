package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A third party's rule of a route, from its jar to every command. */
class RulePluginTest {
    private static final Path EXAMPLE = Cases.root().resolve("extras/example-rule");
    private static final String STOPS = EXAMPLE.resolve("stops.csv").toString();

    @TempDir
    static Path folder;

    @BeforeAll
    static void buildTheExample() throws IOException {
        Map<String, String> sources = new HashMap<>();
        for (String name : List.of("module-info.java", "org/example/chilled/ChilledGoods.java"))
            sources.put(name, Files.readString(EXAMPLE.resolve("src/main/java").resolve(name)));
        new Jars(folder).build("plugins/chilled.jar", sources);
    }

    private static Invocation withRule(String... args) {
        return Invocation.of(Stream.concat(Stream.of(args), Stream.of("--plugin-path=" + folder.resolve("plugins")))
                .toArray(String[]::new));
    }

    private static String planWithoutRule() {
        String plan = folder.resolve("plain.json").toString();
        assertThat(Invocation.of("solve", STOPS, "--solver=routeenum", "-o", plan)
                        .err())
                .contains("\"Chilled\" looks like a rule");
        return plan;
    }

    @Test
    void aSheetsColumnBecomesARuleThatIsProvedAndChecked() throws IOException {
        String plain = planWithoutRule();
        assertThat(withRule("check", STOPS, plain).out())
                .containsPattern("Route 1 \\(van\\) has the chilled goods of .* limit of 90 min");
        Invocation run = withRule("solve", STOPS, "--json");
        assertThat(run.err()).contains("Chilled: read by a plugin's rule").doesNotContain("warning");
        Data result = run.json(folder);
        assertThat(result.get("status").text()).isEqualTo("optimal");
        assertThat(result.get("objective").number())
                .isGreaterThan(Invocation.of("check", STOPS, plain, "--json")
                        .json(folder)
                        .get("objective")
                        .number());
    }

    @Test
    void aStartThatBreaksItIsRepaired() {
        assertThat(withRule("solve", STOPS, "--solver=bcp", "--start", planWithoutRule())
                        .err())
                .contains("chilled goods", "That was repaired");
    }

    @Test
    void itExplainsASkipAndALackOfPlans() {
        assertThat(withRule("solve", STOPS, "--set=maxChilled=8", "--set=skipCost=500")
                        .out())
                .contains("With only the stop \"dairy\", \"van\" has the chilled goods");
        assertThat(withRule("solve", STOPS, "--set=maxChilled=8").out())
                .contains("infeasible", "With only the stop \"dairy\"");
    }

    @Test
    void itIsAFeatureLikeAnyOther() {
        assertThat(withRule("plugins").out()).containsPattern("chilled .* a longest time on board");
        assertThat(withRule("solve", STOPS, "--solver=cp").err()).contains("does not honour chilled");
        assertThat(withRule("solve", STOPS, "--set=risk.samples=5").err()).contains("cannot be combined with chilled");
        assertThat(withRule("solve", STOPS, "--set=maxChiled=5").err()).contains("Did you mean \"maxChilled\"");
        assertThat(Invocation.of("solve", STOPS, "--set=stops.dairy.chilled=true")
                        .status())
                .isEqualTo(2);
    }
}
