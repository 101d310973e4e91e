package io.lastmile.server;

import io.lastmile.server.worker.Faults;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;

/**
 * One line for each request, job and fault. No text of a client's goes into it: no path, query, header or body, and no
 * error's message, which may quote a cell. A thread of its own writes it, so an unread log holds up no request.
 */
final class Log {
    /** The attribute of a request that holds the number of its job. */
    static final String JOB = "lastmile.job";

    private static final int MOST_WAITING = 10_000;
    private static final int LONGEST_LINE = 1000;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** An exception's message, quoted text, a URL, the id of a job or day, and a coordinate. */
    private static final Pattern PRIVATE = Pattern.compile("(?s)(?<=(Exception|Error|Throwable): ).*"
            + "|\".*|(?<!\\w)'.*|\\w+://\\S+|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|\\d+\\.\\d{4,}");

    private final PrintWriter out;
    private final Optional<String> token;
    private final AtomicLong lost = new AtomicLong();
    private final ThreadPoolExecutor writer;

    Log(PrintWriter out, Optional<String> token) {
        this.out = out;
        this.token = token;
        writer = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(MOST_WAITING),
                Log::daemon,
                (line, full) -> lost.incrementAndGet());
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "lastmile-log");
        thread.setDaemon(true);
        return thread;
    }

    void request(Request request, Response response) {
        HttpMethod method = HttpMethod.fromString(request.getMethod());
        String route = Route.onPath(Exchange.pathOf(request)).stream()
                .map(any -> any.path)
                .findFirst()
                .orElse("-");
        write("request " + Request.getRemoteAddr(request) + " " + (method == null ? "-" : method) + " " + route + " "
                + response.getStatus() + " " + millisSince(request.getBeginNanoTime())
                + (request.getAttribute(JOB) instanceof Long job ? " job=" + job : ""));
    }

    void ran(Job job, long worker, int status, long startedNanos) {
        write("job " + job.number + " " + job.kind.name().toLowerCase(Locale.ROOT) + " " + status + " "
                + millisSince(startedNanos) + " worker=" + worker);
    }

    private static String millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos) + "ms";
    }

    void fault(String what) {
        write("fault " + what);
    }

    void fault(String what, Throwable cause) {
        fault(what + ": " + Faults.describe(cause));
    }

    /** A line of a worker's standard error. A plugin or a library may have put data into it. */
    void workerSaid(long worker, String line) {
        String masked = token.map(secret -> line.replace(secret, "...")).orElse(line);
        String plain = PRIVATE.matcher(masked.substring(0, Math.min(masked.length(), LONGEST_LINE)))
                .replaceAll("...")
                .replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ")
                .strip();
        if (!plain.isEmpty()) write("worker " + worker + " " + plain);
    }

    private void write(String text) {
        String time = TIME.format(Instant.now());
        writer.execute(() -> {
            long count = lost.getAndSet(0);
            if (count > 0)
                out.println(time + " fault " + count + " lines were lost, since the log was read too slowly");
            out.println(time + " " + text);
        });
    }

    void close() throws InterruptedException {
        writer.shutdown();
        writer.awaitTermination(1, TimeUnit.SECONDS);
    }
}
