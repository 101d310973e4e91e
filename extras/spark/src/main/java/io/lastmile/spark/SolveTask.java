package io.lastmile.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkFiles;
import scala.Function1;
import scala.collection.Iterator;

/** On an executor: passes numbered jobs to a worker process, and gives a line with each one's number and reply. */
final class SolveTask implements Function1<Iterator<String>, String>, Serializable {
    private static final long serialVersionUID = 1L;

    private final String archive;
    private final ArrayList<String> arguments;
    private final long millis;

    SolveTask(String archive, List<String> arguments, long millis) {
        this.archive = archive;
        this.arguments = new ArrayList<>(arguments);
        this.millis = millis;
    }

    /** With this JVM's Java, since a cluster's machines may have none on their path. */
    static List<String> launcher(Path home) {
        return List.of(
                "env",
                "JAVA_HOME=" + System.getProperty("java.home"),
                "bash",
                home.resolve("bin/lastmile").toString());
    }

    @Override
    public String apply(Iterator<String> jobs) {
        Path home = Path.of(SparkFiles.get(archive));
        List<String> command = new ArrayList<>(launcher(home));
        command.add("worker");
        arguments.forEach(argument -> command.add(argument.replace(Installation.HOME, home.toString())));
        StringBuilder replies = new StringBuilder();
        while (jobs.hasNext()) {
            String[] job = jobs.next().split(" ", 2);
            replies.append(job[0])
                    .append(' ')
                    .append(WarmWorkers.ask(command, Duration.ofMillis(millis), job[1]))
                    .append('\n');
        }
        return replies.toString();
    }
}
