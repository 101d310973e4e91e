package io.lastmile.planning.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** A worker's end of the protocol. It halts the process once the input ends, as it does even after the parent's kill -9. */
public final class JobChannel {
    public record Job(String json, BooleanSupplier isCancelled) {}

    private final BlockingQueue<Job> jobs = new LinkedBlockingQueue<>();
    private final PrintWriter out;

    public JobChannel(InputStream in, PrintWriter out) {
        this.out = out;
        WorkerProcess.daemon(() -> listen(new BufferedReader(new InputStreamReader(in, UTF_8))))
                .start();
    }

    private void listen(BufferedReader in) {
        try {
            AtomicBoolean isCancelled = new AtomicBoolean();
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.equals(Message.CANCEL)) {
                    isCancelled.set(true);
                } else {
                    isCancelled = new AtomicBoolean();
                    jobs.add(new Job(line, isCancelled::get));
                }
            }
        } catch (IOException closed) {
            // The parent is gone.
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    public boolean hasJob() {
        return !jobs.isEmpty();
    }

    public Job take() throws InterruptedException {
        return jobs.take();
    }

    /** On a fresh line, since native code may have left one open. */
    public void tell(Message message, String json) {
        out.println("\n" + Message.MARK + message + " " + json);
    }
}
