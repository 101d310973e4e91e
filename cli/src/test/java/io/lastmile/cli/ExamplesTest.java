package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Cases.root().resolve("examples"))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleGivesAPlanAndNoWarning(Path example) {
        Invocation run = Invocation.of("solve", example.toString(), "--solver", "sa:iterations=2000", "-q");
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isEqualTo(Main.OK);
    }
}
