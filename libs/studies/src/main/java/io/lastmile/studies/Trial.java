package io.lastmile.studies;

import io.lastmile.api.Status;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.report.RunSummary;
import java.nio.file.Path;
import java.util.Optional;

/** One chain on one instance with one seed. */
public record Trial(Path instance, String chain, long seed) {
    /**
     * How a trial went.
     *
     * @param seconds wall time of the whole process
     */
    public record Outcome(Trial trial, RunSummary result, double seconds) {
        private static final String BAD_INPUT = "badInput";

        /** From a worker's reply or a stored record, which both hold a {@code result} and its {@code seconds}. */
        static Outcome of(Trial trial, Data record) {
            return new Outcome(
                    trial,
                    RunSummary.of(record.get("result")),
                    record.get("seconds").number());
        }

        /** The result of a trial whose instance was refused. */
        public static RunSummary rejection(InputException fault) {
            return RunSummary.of(RunSummary.error(String.valueOf(fault.getMessage())).document().toBuilder()
                    .put(BAD_INPUT, true)
                    .build());
        }

        /** What was wrong with the instance, where that is why there is no result. */
        public Optional<String> inputFault() {
            return result.reasons().stream()
                    .findFirst()
                    .filter(reason -> result.document().get(BAD_INPUT).isTrue());
        }

        /** The outcome that an earlier run has recorded. A failure is tried again. */
        public static Optional<Outcome> recall(Trial trial, Ledger ledger, String key) {
            return ledger.find(key).map(record -> of(trial, record)).filter(outcome -> outcome.result.isSound());
        }

        public void record(Ledger ledger, String key) {
            ledger.put(
                    key,
                    Data.object()
                            .put("version", 1)
                            .put("instance", trial.instance.toString())
                            .put("solver", trial.chain)
                            .put("seed", (double) trial.seed)
                            .put("seconds", seconds)
                            .put("result", result.document())
                            .build());
        }

        public Build build() {
            return Build.of(result.document());
        }

        public Outcome madeBy(Build build) {
            return new Outcome(trial, RunSummary.of(build.stamp(result.document())), seconds);
        }

        double objective() {
            return result.objective();
        }

        boolean isProved() {
            return result.is(Status.OPTIMAL) || result.is(Status.INFEASIBLE);
        }

        public Outcome withoutPlan() {
            return new Outcome(trial, result.withoutPlan(), seconds);
        }
    }
}
