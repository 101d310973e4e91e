package io.lastmile.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.server.worker.Reply;
import io.lastmile.server.worker.Work;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Optional;

/** Sends what has become of a job: at its end, or as events on the way. */
final class Answers {
    private static final long POLL_MILLIS = 100;
    private static final long HEARTBEAT_NANOS = 15_000_000_000L;

    /** Where the client has stopped sending, only a write shows whether it is still there. */
    private static final long PROBE_NANOS = 300_000_000;

    /** For the log, since nobody reads the answer. nginx has it for the same. */
    private static final int HUNG_UP = 499;

    private Answers() {}

    static Reply await(Exchange exchange, Job job) throws InterruptedException {
        Job.Snapshot seen = job.now();
        while (seen.reply().isEmpty() && !exchange.hasHungUp()) seen = job.next(seen, POLL_MILLIS);
        return seen.reply().orElseThrow(() -> new Refusal(HUNG_UP, "The client has hung up."));
    }

    static void send(Exchange exchange, Job job, Reply reply) throws IOException {
        job.isFetched = true;
        if (reply.ending().isEmpty()) throw new Refusal(reply.status(), reply.error());
        // No name of the user's goes into a header. A page is saved, and never run as one of this server's.
        if (!reply.type().equals(Exchange.JSON))
            exchange.setHeader(
                    "Content-Disposition",
                    "attachment; filename=\"plan." + reply.ending().replaceAll("\\W", "") + "\"");
        exchange.send(reply.status(), reply.type(), job.folder.resolve(Work.ANSWER));
    }

    static void sendError(Exchange exchange, Refusal refusal) throws IOException {
        boolean isVroom = exchange.route().filter(Route::isVrooms).isPresent();
        Data.Builder body = Data.object();
        if (isVroom)
            body.put(
                    "code",
                    switch (refusal.status) {
                        case 400, 408 -> 2;
                        case Reply.ROUTING_FAILED -> 3;
                        case 413, 414, 431 -> 4;
                        default -> 1;
                    });
        if (refusal.status == 429 || refusal.status == 503) exchange.setHeader("Retry-After", "1");
        if (refusal.status == 401) exchange.setHeader("WWW-Authenticate", "Bearer");
        int status = isVroom && refusal.status == Reply.ROUTING_FAILED ? 500 : refusal.status;
        exchange.send(
                status, body.put("error", String.valueOf(refusal.getMessage())).build());
    }

    /** Server-sent events. A slow reader misses some on the way, and never the last. */
    static void stream(Exchange exchange, Job job) throws IOException, InterruptedException {
        try (OutputStream out = exchange.begin(200, "text/event-stream")) {
            Job.Snapshot sent = new Job.Snapshot(Job.State.DONE, "", "", Optional.empty());
            long heartbeat = System.nanoTime();
            for (Job.Snapshot now = job.now(); !exchange.isHead(); now = job.next(now, POLL_MILLIS)) {
                if (now.reply().isPresent()) {
                    sendEnd(out, job, now.reply().get());
                    return;
                }
                if (now.state() != sent.state()) event(out, "state", "{\"state\":\"" + job.stateText() + "\"}");
                if (!now.progress().equals(sent.progress())) event(out, "progress", now.progress());
                if (!now.plan().equals(sent.plan())) event(out, "plan", now.plan());
                if (System.nanoTime() - heartbeat > (exchange.hasStoppedSending() ? PROBE_NANOS : HEARTBEAT_NANOS)) {
                    out.write(":\n\n".getBytes(UTF_8));
                    heartbeat = System.nanoTime();
                }
                sent = now;
            }
        }
    }

    private static void sendEnd(OutputStream out, Job job, Reply reply) throws IOException {
        if (reply.ending().isEmpty()) {
            event(
                    out,
                    "failure",
                    JsonOutput.compact(Data.object().put("error", reply.error()).build()));
            job.isFetched = true;
            return;
        }
        // A file in another format is still to be fetched, and the event holds the result that it was made from.
        boolean isAnswer = reply.ending().equals("json");
        if (!isAnswer) event(out, "state", "{\"state\":\"done\"}");
        out.write("event: result\ndata: ".getBytes(UTF_8));
        Files.copy(job.folder.resolve(isAnswer ? Work.ANSWER : Work.RESULT), out);
        out.write("\n\n".getBytes(UTF_8));
        if (isAnswer) job.isFetched = true;
    }

    private static void event(OutputStream out, String name, String json) throws IOException {
        out.write(("event: " + name + "\ndata: " + json + "\n\n").getBytes(UTF_8));
    }
}
