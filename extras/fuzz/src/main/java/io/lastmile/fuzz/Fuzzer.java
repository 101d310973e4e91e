package io.lastmile.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lastmile.api.data.InputException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

/** Jazzer's entry point. The property fuzz.target names the reader, and fuzz.folder holds its files and findings. */
public final class Fuzzer {
    private static final Duration LIMIT = Duration.ofSeconds(1);
    private static final Target TARGET =
            Target.valueOf(System.getProperty("fuzz.target").toUpperCase(Locale.ROOT));
    private static final Path FOLDER = Path.of(System.getProperty("fuzz.folder"));

    private Fuzzer() {}

    /** Jazzer itself keeps an input that throws. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (!isSlow(input)) return;
        // That reading may have loaded classes, so only a second one counts.
        if (isSlow(input))
            Files.write(FOLDER.resolve("findings/slow-" + Integer.toHexString(Arrays.hashCode(input))), input);
    }

    /** Reads each of these inputs once, without Jazzer, and prints what came of it. */
    public static void main(String[] files) throws IOException {
        for (String file : files) {
            Duration start = processorTime();
            System.out.print(file + ": ");
            try {
                System.out.print(outcome(Files.readAllBytes(Path.of(file))));
            } catch (RuntimeException | VirtualMachineError fault) {
                fault.printStackTrace(System.out);
            }
            System.out.println(" (" + processorTime().minus(start).toMillis() + " ms)");
        }
    }

    private static boolean isSlow(byte[] input) throws IOException {
        Duration start = processorTime();
        outcome(input);
        return processorTime().minus(start).compareTo(LIMIT) > 0;
    }

    private static String outcome(byte[] input) throws IOException {
        try {
            TARGET.read(new String(input, ISO_8859_1), FOLDER);
            return "read";
        } catch (InputException refusal) {
            return "refused: " + refusal.getMessage();
        }
    }

    /** Unlike wall time, it does not grow on a busy machine. */
    private static Duration processorTime() {
        return Duration.ofNanos(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
    }
}
