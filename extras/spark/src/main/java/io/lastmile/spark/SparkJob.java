package io.lastmile.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lastmile.planning.worker.Message;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * Runs {@code lastmile batch} or {@code compare} on a cluster. The command itself runs beside the driver and writes its
 * usual files; only its jobs go through Spark. So lastmile's libraries never meet Spark's.
 */
public final class SparkJob {
    /** A task's results reach the disk when it ends, so tasks are short. */
    private static final int JOBS_PER_TASK = 10;

    private final Path home;
    private final List<String> arguments = new ArrayList<>();
    private final List<Path> plugins = new ArrayList<>();
    private final List<String> jobs = new ArrayList<>();
    private long millis;
    private @Nullable JavaSparkContext spark;
    private String archive = "";

    private SparkJob(Path home) {
        this.home = home;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length < 3
                || !List.of("batch", "compare").contains(args[1])
                || !Files.isRegularFile(Path.of(args[0], "bin", "lastmile"))) {
            System.err.println(
                    "error: give the folder of an unpacked lastmile, then batch or compare, then that command's arguments.");
            System.exit(2);
        }
        List<String> command = new ArrayList<>(SolveTask.launcher(Path.of(args[0])));
        command.addAll(List.of(args[1], "--pipe"));
        command.addAll(List.of(args).subList(2, args.length));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        new SparkJob(Path.of(args[0])).serve(process);
        System.exit(process.waitFor());
    }

    private void serve(Process command) throws IOException {
        try (BufferedReader lines = command.inputReader(UTF_8);
                PrintWriter replies = new PrintWriter(command.outputWriter(UTF_8), true)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (!line.startsWith(Message.MARK)) {
                    System.out.println(line);
                    continue;
                }
                String[] message = line.substring(Message.MARK.length()).split(" ", 2);
                switch (message[0]) {
                    case "argument" -> arguments.add(message[1]);
                    case "plugin" -> plugins.add(Path.of(message[1]));
                    case "millis" -> millis = Long.parseLong(message[1]);
                    case "job" -> jobs.add(message[1]);
                    case "go" -> runWave(replies);
                    default -> throw new IOException("This job and the installation are of different versions.");
                }
            }
        } finally {
            if (spark != null) spark.stop();
        }
    }

    private void runWave(PrintWriter replies) throws IOException {
        if (jobs.isEmpty()) return;
        if (spark == null) {
            spark = new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "lastmile"));
            Path zip = Installation.pack(home, plugins);
            spark.sc().addArchive(zip.toString());
            spark.addJar(Installation.workerJar(home).toString());
            archive = String.valueOf(zip.getFileName());
            arguments.addAll(Installation.pluginArguments(plugins));
        }
        int tasks = Math.min(jobs.size(), Math.max(4 * spark.defaultParallelism(), jobs.size() / JOBS_PER_TASK));
        spark.sc()
                .runJob(
                        spark.parallelize(new ArrayList<>(jobs), tasks).rdd(),
                        new SolveTask(archive, arguments, millis),
                        (task, results) -> {
                            replies.print(results);
                            replies.flush();
                            return BoxedUnit.UNIT;
                        },
                        ClassTag.<String>apply(String.class));
        jobs.clear();
    }
}
