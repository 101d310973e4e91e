package io.lastmile.server.worker;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.planning.pipeline.Pipeline;
import io.lastmile.planning.pipeline.RoutingFailure;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/** A worker process of the server. It takes work by lines, and keeps uploads in its working folder, which must be its own. */
public final class WorkerLoop {
    private static final int JOBS_PER_COLLECTION = 50;

    private record Order(String line, AtomicBoolean isCancelled) {}

    private final Pipeline pipeline;
    private final Uploads uploads;
    private final PrintWriter out;
    private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();

    public WorkerLoop(Pipeline pipeline, PrintWriter out) {
        this.pipeline = pipeline.forService();
        this.out = out;
        uploads = new Uploads(this.pipeline);
    }

    /** Until it is killed, or its input ends, as it does when the server is gone. */
    public void run(BufferedReader in) throws InterruptedException {
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> Faults.report(fault));
        Thread listener = new Thread(() -> listen(in), "lastmile-orders");
        listener.setDaemon(true);
        listener.start();
        WarmUp.run(pipeline.lastmile(), () -> !orders.isEmpty());
        for (long done = 1; ; done++) {
            tell(Work.Message.REPLY, reply(orders.take()).toData());
            // Left alone, the JVM lets garbage fill a large heap before it collects any.
            if (done % JOBS_PER_COLLECTION == 0) System.gc();
        }
    }

    private void listen(BufferedReader in) {
        try {
            Order last = new Order("", new AtomicBoolean());
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.equals(Work.CANCEL)) {
                    last.isCancelled.set(true);
                } else {
                    last = new Order(line, new AtomicBoolean());
                    orders.add(last);
                }
            }
        } catch (IOException closed) {
            // The server is gone.
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private void tell(Work.Message message, Data content) {
        out.println("\n" + Work.MARK + message + " " + JsonOutput.compact(content));
    }

    private Reply reply(Order order) {
        try {
            Work work = Work.of(JsonInput.read(order.line, "the server"));
            Call call = new Call(work, pipeline);
            return switch (work.kind()) {
                case SOLVE -> new Solving(call, order.isCancelled::get, this::tell).solve(uploads.of(call));
                case VROOM -> new Solving(call, order.isCancelled::get, this::tell).answer(uploads.ofVroom(call));
                case CHECK -> Plans.check(call, uploads.of(call));
                case RENDER -> Plans.render(call, uploads.of(call));
                case VIEW -> Plans.view(call, uploads.of(call));
                case READ -> uploads.keep(call);
                case PLUGINS -> Plugins.list(call);
            };
        } catch (RoutingFailure e) {
            Faults.report("the routing server gave no times");
            return Reply.error(Reply.ROUTING_FAILED, String.valueOf(e.getMessage()));
        } catch (InputException e) {
            return Reply.error(400, String.join("\n", e.lines()));
        } catch (OutOfMemoryError e) {
            Faults.report(e);
            return Reply.error(
                    500,
                    "The request ran out of memory. Send a smaller one, or start the server with more, as in JAVA_OPTS=-Xmx8g.");
        } catch (IOException | RuntimeException | Error e) {
            Faults.report(e);
            return Reply.error(500, "A fault in lastmile: " + e + ". Please report it.");
        }
    }
}
