package io.lastmile.server;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Where a server listens, and its limits.
 *
 * @param port 0 for any free one
 * @param bodyTimeout how long a body may pause, or how far it may fall behind a slow line
 * @param maxTime the longest time limit of a run
 * @param workers how many runs go at once
 * @param maxQueue how many more may wait
 * @param maxJobs how many jobs are kept, and how many days
 * @param workerCommand starts a process that runs {@link io.lastmile.server.worker.WorkerLoop}, in any working folder
 */
public record Settings(
        String host,
        int port,
        Optional<String> token,
        Origins origins,
        long maxBodyBytes,
        Duration bodyTimeout,
        Duration maxTime,
        int workers,
        int maxQueue,
        int maxJobs,
        List<String> workerCommand) {}
