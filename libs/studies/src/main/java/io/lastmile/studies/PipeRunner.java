package io.lastmile.studies;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.planning.worker.Message;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Hands jobs to the program that started this one, such as a Spark driver. That gets the worker's arguments, then waves
 * of numbered jobs, each ended by "go", and answers each job with its number and a worker's reply.
 */
public final class PipeRunner implements Runner {
    /** Bounds the memory that the other side needs. */
    private static final int WAVE_CHARS = 64_000_000;

    private final PrintWriter out;
    private final BufferedReader in;
    private final Function<Job, Data> packer;

    /** {@code packer} makes a job that needs no file, or throws. */
    public PipeRunner(PrintWriter out, BufferedReader in, Function<Job, Data> packer) {
        this.out = out;
        this.in = in;
        this.packer = packer;
    }

    /** Tells the other side a setting, such as one of the worker's arguments. */
    public void tell(String name, String value) {
        out.println(Message.MARK + name + " " + value);
    }

    @Override
    public boolean run(List<Job> jobs, BiConsumer<Integer, Trial.Outcome> done) throws IOException {
        for (int next = 0; next < jobs.size(); ) {
            Set<Integer> open = new HashSet<>();
            for (long chars = 0; next < jobs.size() && chars < WAVE_CHARS; next++) {
                try {
                    String job = JsonOutput.compact(packer.apply(jobs.get(next)));
                    tell("job", next + " " + job);
                    chars += job.length();
                    open.add(next);
                } catch (InputException e) {
                    done.accept(next, new Trial.Outcome(jobs.get(next).trial(), Trial.Outcome.rejection(e), 0));
                }
            }
            tell("go", "");
            while (!open.isEmpty()) {
                String line = in.readLine();
                if (line == null) return false;
                String[] parts = line.split(" ", 2);
                int index = Integer.parseInt(parts[0]);
                Data reply = JsonInput.read(parts[1], "a worker");
                if (open.remove(index))
                    done.accept(index, Trial.Outcome.of(jobs.get(index).trial(), reply));
            }
        }
        return true;
    }

    /** The other side ends the work by closing the pipe. */
    @Override
    public void cancel() {
        out.flush();
    }
}
