package io.lastmile.studies;

import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;

/** Runs jobs outside this JVM, so that a crash or a hang costs one job. */
public interface Runner {

    /** Reports each job's position and outcome as it ends, from any thread. False where it was cancelled. */
    boolean run(List<Job> jobs, BiConsumer<Integer, Trial.Outcome> done) throws IOException;

    /** Drops the jobs at hand, which have not had their time. Any thread may call it. */
    void cancel();
}
