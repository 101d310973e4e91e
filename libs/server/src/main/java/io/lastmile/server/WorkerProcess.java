package io.lastmile.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.server.worker.Reply;
import io.lastmile.server.worker.Work;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A process that does one job at a time. If it crashes or hangs, only that job is lost. */
final class WorkerProcess implements AutoCloseable {
    private static final Duration BEYOND_THE_LIMIT = Duration.ofSeconds(30);
    private static final Duration AFTER_CANCELLING = Duration.ofSeconds(5);
    private static final String ENDED = "";
    private static final String OTHERS_GO_ON = "Other requests go on.";

    private final Path folder;
    private final Log log;
    private final Process process;
    private final Writer input;
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

    WorkerProcess(List<String> command, Path root, Log log) throws IOException {
        this.log = log;
        folder = Files.createTempDirectory(root, "worker");
        process = new ProcessBuilder(command).directory(folder.toFile()).start();
        input = process.outputWriter(UTF_8);
        for (Runnable reading : List.<Runnable>of(this::read, this::logErrors)) {
            Thread reader = new Thread(reading, "lastmile-worker");
            reader.setDaemon(true);
            reader.start();
        }
    }

    private void logErrors() {
        try (BufferedReader errors = process.errorReader(UTF_8)) {
            errors.lines().forEach(line -> log.workerSaid(id(), line));
        } catch (IOException | UncheckedIOException closed) {
            // The process has been ended.
        }
    }

    private void read() {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            output.lines().filter(line -> line.startsWith(Work.MARK)).forEach(lines::add);
        } catch (IOException | UncheckedIOException closed) {
            process.destroyForcibly();
        }
        lines.add(ENDED);
    }

    long id() {
        return process.pid();
    }

    boolean isAlive() {
        return process.isAlive();
    }

    Reply run(Job job, Work work) throws IOException, InterruptedException {
        send(JsonOutput.compact(work.toData()));
        long deadline =
                System.nanoTime() + work.maxTime().plus(BEYOND_THE_LIMIT).toNanos();
        for (boolean isTold = false; System.nanoTime() - deadline < 0; ) {
            if (job.isCancelled() && !isTold) {
                send(Work.CANCEL);
                isTold = true;
                deadline = System.nanoTime() + AFTER_CANCELLING.toNanos();
            }
            String line = lines.poll(20, TimeUnit.MILLISECONDS);
            if (line == null) continue;
            if (line.equals(ENDED)) return lost(job, "crashed, with status " + process.waitFor(), OTHERS_GO_ON);
            Optional<Reply> reply = take(line.substring(Work.MARK.length()), job);
            if (reply.isPresent()) return reply.get();
        }
        return lost(job, "did not end in time, and was stopped", "Try a smaller instance.");
    }

    /** Native code may print into the middle of a line. Only a garbled reply costs the job, since news comes again. */
    private Optional<Reply> take(String line, Job job) throws IOException {
        String word = line.split(" ", 2)[0];
        String json = line.substring(word.length()).strip();
        try {
            Work.Message message = Work.Message.valueOf(word);
            Data content = JsonInput.read(json, "a worker");
            if (message == Work.Message.REPLY) return Optional.of(Reply.of(content));
            job.report(message, json);
        } catch (IllegalArgumentException | InputException garbled) {
            if (word.startsWith(Work.Message.REPLY.name()))
                return Optional.of(lost(job, "sent a garbled reply", OTHERS_GO_ON));
            log.fault("the process of job " + job.number + " sent a garbled line, which was left out");
        }
        return Optional.empty();
    }

    private Reply lost(Job job, String how, String advice) {
        log.fault("the process of job " + job.number + " " + how);
        return Reply.error(500, "The process of this request " + how + ". " + advice);
    }

    private void send(String line) throws IOException {
        input.write(line + "\n");
        input.flush();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        Folders.delete(folder);
    }
}
