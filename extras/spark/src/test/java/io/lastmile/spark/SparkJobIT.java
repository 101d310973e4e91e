package io.lastmile.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Submits the job to a cluster of two executor processes on the loopback interface. It needs the main build's output. */
@Timeout(300)
class SparkJobIT {
    private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    private static final Path HOME = ROOT.resolve("cli/target/lastmile");
    private static final String PLUGIN =
            "--plugin-path=" + ROOT.resolve("target/example-plugin/lastmile-example-plugin-0.1.0.jar");

    @TempDir
    Path folder;

    private Process start(List<String> command, String arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                        command.stream(),
                        Arrays.stream(arguments.split(" ", -1)).map(word -> word.replace("PLUGIN", PLUGIN)))
                .toList());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        Path.of("target/spark").toAbsolutePath().toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "localhost"));
        return builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
    }

    private void finish(Process process) throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor())
                    .as(Files.readString(folder.resolve("log")))
                    .isZero();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private void local(String arguments) throws IOException, InterruptedException {
        finish(start(SolveTask.launcher(HOME), arguments));
    }

    private Process submit(String arguments) throws IOException {
        Path jar = Path.of("target/lastmile-spark-0.1.0.jar").toAbsolutePath();
        Files.writeString(Path.of("target/spark/RELEASE"), "");
        List<String> java = List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                Path.of("target/spark/jars").toAbsolutePath() + "/*");
        List<String> submit = List.of(
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                jar.toString(),
                HOME.toString());
        return start(Stream.concat(java.stream(), submit.stream()).toList(), arguments);
    }

    /** Each result, without the lines that hold times. */
    private Map<String, String> results(String name) throws IOException {
        Map<String, String> results = new TreeMap<>();
        if (!Files.isDirectory(folder.resolve(name))) return results;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.resolve(name), "*.json")) {
            for (Path file : files)
                results.put(
                        file.getFileName().toString(),
                        Files.readString(file).replaceAll("(?s)\"stages\".*\"cancelled\"|\"seconds\"[^\n]*", ""));
        }
        return results;
    }

    @Test
    void aBatchEqualsTheLocalOneThoughAnExecutorIsKilled() throws IOException, InterruptedException {
        String batch = "batch days.jsonl --solver sa:iterations=20000,relocate PLUGIN -o ";
        local("generate driver-aide --stops 20 --count 40 -o days.jsonl");
        local(batch + "local");
        Process driver = submit(batch + "spark");
        while (results("spark").isEmpty() && driver.isAlive()) Thread.sleep(20);
        Optional<ProcessHandle> busy = driver.children()
                .filter(child -> child.children().findAny().isPresent())
                .findFirst();
        busy.ifPresent(ProcessHandle::destroyForcibly);
        int before = results("spark").size();
        finish(driver);
        assertThat(busy).isPresent();
        assertThat(before).isLessThan(40);
        assertThat(Files.readString(folder.resolve("log"))).contains("Lost executor");
        assertThat(results("spark")).hasSize(40).isEqualTo(results("local"));
    }

    @Test
    void aComparisonEqualsTheLocalOneAndHasItsNativeLibrary() throws IOException, InterruptedException {
        String compare = "compare days --solver sa:iterations=50 --solver bcp --threads 1 -o ";
        local("generate driver-aide --stops 8 --count 2 -o days");
        local(compare + "local.csv");
        finish(submit(compare + "spark.csv"));
        assertThat(withoutTimes("spark.csv")).contains(",bcp,1,optimal,").isEqualTo(withoutTimes("local.csv"));
    }

    /** A comparison without its tenth and eleventh columns, the seconds and the primal integral. */
    private String withoutTimes(String file) throws IOException {
        return Files.readString(folder.resolve(file)).replaceAll("(?m)^((?:[^,]*,){9})[^,]*,[^,]*", "$1");
    }
}
