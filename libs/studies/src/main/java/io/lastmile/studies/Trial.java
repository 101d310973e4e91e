package io.lastmile.studies;

import io.lastmile.api.data.Data;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One chain on one instance with one seed. */
public record Trial(Path instance, String chain, long seed) {
    /**
     * How a trial went.
     *
     * @param result in the shape of the JSON format, or with status {@code error} and a reason
     * @param seconds wall time of the whole process
     */
    public record Outcome(Trial trial, Data result, double seconds) {
        public static Outcome failed(Trial trial, String reason, double seconds) {
            return new Outcome(trial, failure(reason), seconds);
        }

        /** From a worker's reply or a stored record, which both hold a {@code result} and its {@code seconds}. */
        static Outcome of(Trial trial, Data record) {
            return new Outcome(
                    trial, record.get("result"), record.get("seconds").number());
        }

        /** The result of a run that gave none. */
        public static Data failure(String reason) {
            return Data.object()
                    .put("status", "error")
                    .put("reasons", Data.texts(List.of(reason)))
                    .build();
        }

        boolean isError() {
            return status().equals("error");
        }

        /** Whether a result comes from a run in which nothing failed, as a solver does that runs out of memory. */
        public static boolean isSound(Data result) {
            String status = result.get("status").text();
            return !status.isEmpty()
                    && !status.equals("error")
                    && Stream.of("stages", "preludeStages")
                            .flatMap(field -> result.get(field).items().stream())
                            .noneMatch(stage -> stage.get("outcome").text().equals("failed"));
        }

        /** The outcome that an earlier run has recorded. A failure is tried again. */
        public static Optional<Outcome> recall(Trial trial, Ledger ledger, String key) {
            return ledger.find(key).map(record -> of(trial, record)).filter(outcome -> isSound(outcome.result()));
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
                            .put("result", result)
                            .build());
        }

        public String status() {
            return result.get("status").text();
        }

        /** A number of the result; NaN where there is none. */
        public double figure(String name) {
            return result.get(name).number();
        }

        boolean isProved() {
            return status().equals("optimal") || status().equals("infeasible");
        }

        /** The limit that a run has set for itself, such as a budget. Runs with different ones solve different problems. */
        List<Data> ownLimits() {
            return List.of(
                    result.get("metrics").get("budget"), result.get("metrics").get("costCap"));
        }

        /** The same without the plan, which would fill the memory of a long comparison. */
        public Outcome withoutPlan() {
            Data.Builder limits = Data.object()
                    .put("budget", ownLimits().get(0))
                    .put("costCap", ownLimits().get(1));
            return new Outcome(
                    trial,
                    result.toBuilder()
                            .remove("plan")
                            .put("metrics", limits.build())
                            .build(),
                    seconds);
        }
    }
}
