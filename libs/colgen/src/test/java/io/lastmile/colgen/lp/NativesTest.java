package io.lastmile.colgen.lp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.spi.Support;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class NativesTest {
    /** A JVM loads the libraries once, so the test needs a new one. */
    static final class InterruptedAtFirst {
        private InterruptedAtFirst() {}

        public static void main(String[] args) {
            Thread.currentThread().interrupt();
            Natives.withLp(Support.yes());
            System.out.println("still interrupted: " + Thread.interrupted());
            System.out.println(
                    "refusal: " + Natives.withLp(Support.yes()).refusal().orElse("none"));
            Natives.solver("SCIP").delete();
        }
    }

    @Test
    void anInterruptWhileUnpackingIsNotRemembered() throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        String.join(
                                File.pathSeparator,
                                System.getProperty("java.class.path"),
                                System.getProperty("jdk.module.path", ""),
                                Path.of("target", "test-classes").toString()),
                        InterruptedAtFirst.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(child.getInputStream().readAllBytes(), UTF_8);
        assertThat(output.lines()).contains("still interrupted: true", "refusal: none");
        assertThat(child.waitFor()).as(output).isZero();
    }
}
