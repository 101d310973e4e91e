package io.lastmile.server;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.server.worker.Reply;
import io.lastmile.server.worker.Work;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Answers each route. It reads no body itself, so no request can exhaust its memory. */
final class Service {
    private static final int MAX_STREAMS = 64;
    private static final int SPARE_UPLOADS = 64;
    private static final Reply CANCELLED = Reply.error(409, "It was cancelled before it began, so it has no plan.");
    private static final long LAST_CALL_NANOS = 2_000_000_000;

    private final Settings settings;
    private final Path root;
    private final Guard guard;
    private final WorkerPool solvers;

    /** The page must answer at once, even while all solvers run. */
    private final WorkerPool readers;

    private final Kept jobs;
    private final Kept days;
    private final Semaphore streams = new Semaphore(MAX_STREAMS);

    /** Bodies on their way have places of their own, so that slow ones cannot fill the queue. */
    private final Semaphore uploads;

    Service(Settings settings, Path root, Log log) {
        this.settings = settings;
        this.root = root;
        guard = new Guard(settings.token(), settings.origins());
        uploads = new Semaphore(maxUploads(settings));
        solvers = new WorkerPool(settings, settings.workers(), root, log);
        readers = new WorkerPool(settings, 1, root, log);
        jobs = new Kept(settings.maxJobs(), "job");
        days = new Kept(settings.maxJobs(), "day");
    }

    private static int maxUploads(Settings settings) {
        return settings.workers() + settings.maxQueue() + SPARE_UPLOADS;
    }

    /** Each request that uploads, waits or follows a job holds one. */
    static int mostThreads(Settings settings) {
        return maxUploads(settings) + settings.workers() + 2 * settings.maxQueue() + MAX_STREAMS;
    }

    void handle(Exchange exchange) throws IOException, InterruptedException {
        List<Route> onPath = Route.onPath(exchange.path());
        Optional<Route> route = exchange.route();
        settings.origins().share(exchange);
        try {
            if (settings.origins().isPreflight(exchange)) {
                settings.origins().grantPreflight(exchange);
                exchange.sendNoContent();
                return;
            }
            if (onPath.isEmpty()) throw new Refusal(404, "There is no such route. /v1/openapi.json lists them.");
            guard.check(exchange, route.orElse(Route.HEALTH));
            if (route.isEmpty()) {
                String methods = onPath.stream().map(any -> any.method).collect(Collectors.joining(", "));
                exchange.setHeader("Allow", methods);
                throw new Refusal(405, "This route takes " + methods + ".");
            }
            answer(exchange, route.get(), route.get().match(exchange.path()).orElseThrow());
        } catch (Refusal refusal) {
            Answers.sendError(exchange, refusal);
        }
    }

    private void answer(Exchange exchange, Route route, String name) throws IOException, InterruptedException {
        switch (route) {
            case PAGE -> exchange.send(200, "text/html; charset=utf-8", Assets.own("planner.html"));
            case ASSET -> Assets.send(exchange, name);
            case OPENAPI -> exchange.send(200, Exchange.JSON, Assets.own("openapi.json"));
            case HEALTH -> exchange.send(200, health());
            case START_JOB -> {
                Job job = submit(exchange, route, Optional.of(jobs));
                exchange.setHeader("Location", "/v1/jobs/" + job.id);
                exchange.send(202, state(job));
            }
            case JOB -> exchange.send(200, state(job(exchange, name)));
            case CANCEL_JOB -> {
                Job job = job(exchange, name);
                job.cancel(CANCELLED);
                Answers.await(exchange, job);
                exchange.send(200, state(job));
            }
            case JOB_RESULT -> {
                Job job = job(exchange, name);
                Reply reply = job.now()
                        .reply()
                        .orElseThrow(() -> new Refusal(409, "The job has not ended. Ask again later, or cancel it."));
                Answers.send(exchange, job, reply);
            }
            case JOB_EVENTS -> follow(exchange, job(exchange, name));
            default -> answerAtOnce(exchange, route);
        }
    }

    private Job job(Exchange exchange, String id) {
        Job job = jobs.get(id);
        exchange.concerns(job);
        return job;
    }

    private void answerAtOnce(Exchange exchange, Route route) throws IOException, InterruptedException {
        Job job = submit(exchange, route, Optional.empty());
        boolean isKept = false;
        try {
            Reply reply = Answers.await(exchange, job);
            if (route == Route.READ_DAY && reply.status() == 200) {
                job.isFetched = true;
                days.add(job);
                isKept = true;
            }
            Answers.send(exchange, job, reply);
        } finally {
            if (!isKept) job.drop();
        }
    }

    private Job submit(Exchange exchange, Route route, Optional<Kept> keeper) throws IOException {
        IncomingBody body = exchange.body(settings);
        Work.Kind kind = route.work.orElseThrow();
        WorkerPool pool = kind.solves() ? solvers : readers;
        pool.requireRoom();
        Job job = new Job(kind, exchange.query(), root);
        exchange.concerns(job);
        try {
            Optional<String> day = exchange.parameter("day").filter(id -> !route.isVrooms());
            if (day.isPresent()) share(days.get(day.get()), job);
            receive(body, job);
            pool.admit(job);
            keeper.ifPresent(kept -> kept.add(job));
        } catch (IOException | RuntimeException e) {
            keeper.ifPresentOrElse(kept -> kept.remove(job), job::drop);
            throw e;
        }
        pool.submit(job);
        return job;
    }

    private void receive(IncomingBody body, Job job) throws IOException {
        if (!uploads.tryAcquire())
            throw new Refusal(429, maxUploads(settings) + " bodies are on their way already. Try again later.");
        try {
            body.saveAs(job.folder.resolve(Work.BODY));
        } finally {
            uploads.release();
        }
    }

    /** The day may make room for another while the job waits. */
    private static void share(Job day, Job job) throws IOException {
        try {
            Files.createLink(job.folder.resolve(Work.DAY), day.folder.resolve(Work.DAY));
        } catch (NoSuchFileException gone) {
            throw new Refusal(404, "There is no such day any more. Send it again.");
        } catch (IOException | UnsupportedOperationException noLinks) {
            Files.copy(day.folder.resolve(Work.DAY), job.folder.resolve(Work.DAY));
        }
    }

    private void follow(Exchange exchange, Job job) throws IOException, InterruptedException {
        if (!streams.tryAcquire())
            throw new Refusal(429, MAX_STREAMS + " clients follow jobs already. Ask for the job's state instead.");
        try {
            Answers.stream(exchange, job);
        } finally {
            streams.release();
        }
    }

    private static Data state(Job job) throws IOException {
        Job.Snapshot now = job.now();
        Data.Builder state = Data.object().put("id", job.id).put("state", job.stateText());
        if (!now.progress().isEmpty()) state.put("progress", JsonInput.read(now.progress(), "a worker"));
        now.reply().filter(reply -> !reply.error().isEmpty()).ifPresent(reply -> {
            job.isFetched = true;
            state.put("error", reply.error());
        });
        return state.build();
    }

    private Data health() {
        Data limits = Data.object()
                .put("bodyBytes", (double) settings.maxBodyBytes())
                .put("seconds", settings.maxTime().toMillis() / 1000.0)
                .put("workers", settings.workers())
                .put("queue", settings.maxQueue())
                .put("jobs", settings.maxJobs())
                .build();
        int running = solvers.running();
        return Data.object()
                .put("status", "ok")
                .put("running", running)
                .put("queued", Math.max(0, solvers.size() - running))
                .put("limits", limits)
                .build();
    }

    /** Ends all runs with their best plans, and gives those who poll for them a moment to fetch them. */
    void wrapUp() throws InterruptedException {
        List<Job> cutShort = jobs.all().stream()
                .filter(job -> job.now().state() == Job.State.RUNNING)
                .toList();
        solvers.cancelAll();
        readers.cancelAll();
        while (solvers.size() + readers.size() > 0
                || cutShort.stream().anyMatch(job -> !job.isFetched && !job.hasEndedSince(LAST_CALL_NANOS)))
            TimeUnit.MILLISECONDS.sleep(20);
    }

    void close() throws InterruptedException {
        solvers.close();
        readers.close();
    }
}
