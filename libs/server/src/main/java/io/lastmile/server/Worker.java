package io.lastmile.server;

import io.lastmile.api.data.InputException;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.planning.worker.Message;
import io.lastmile.planning.worker.WorkerProcess;
import io.lastmile.server.worker.Reply;
import io.lastmile.server.worker.Work;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A worker process with a folder of its own. What goes wrong in it becomes a reply and a line of the log. */
final class Worker implements AutoCloseable {
    private static final Duration BEYOND_THE_LIMIT = Duration.ofSeconds(30);
    private static final String OTHERS_GO_ON = "Other requests go on.";

    final WorkerProcess process;
    private final Path folder;
    private final Log log;

    Worker(List<String> command, Path root, Log log) throws IOException {
        this.log = log;
        folder = Files.createTempDirectory(root, "worker");
        process = new WorkerProcess(new ProcessBuilder(command).directory(folder.toFile()), log::workerSaid);
    }

    Reply run(Job job, Work work) throws IOException, InterruptedException {
        WorkerProcess.Ending ending = process.run(
                JsonOutput.compact(work.toData()),
                work.maxTime().plus(BEYOND_THE_LIMIT),
                job::isCancelled,
                (word, json) -> passOn(job, word, json));
        if (ending instanceof WorkerProcess.Crashed crash)
            return lost(job, "crashed, with status " + crash.status(), OTHERS_GO_ON);
        if (!(ending instanceof WorkerProcess.Replied reply))
            return lost(job, "did not end in time, and was stopped", "Try a smaller instance.");
        try {
            return Reply.of(JsonInput.read(reply.json(), "a worker"), reply.isLast());
        } catch (InputException garbled) {
            return lost(job, "sent a garbled reply", OTHERS_GO_ON);
        }
    }

    /** Garbled news does not cost the job, since news comes again. */
    private void passOn(Job job, String word, String json) {
        try {
            JsonInput.read(json, "a worker");
            job.report(Message.valueOf(word), json);
        } catch (IllegalArgumentException | InputException | IOException garbled) {
            log.fault("the process of job " + job.number + " sent a garbled line, which was left out");
        }
    }

    private Reply lost(Job job, String how, String advice) {
        log.fault("the process of job " + job.number + " " + how);
        return Reply.error(500, "The process of this request " + how + ". " + advice);
    }

    @Override
    public void close() {
        process.close();
        Folders.delete(folder);
    }
}
