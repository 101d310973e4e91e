package io.lastmile.studies;

import io.lastmile.api.data.Data;
import java.nio.file.Path;
import java.util.List;

/** One chain on one instance with one seed. */
public record Trial(Path instance, String chain, long seed) {
    /**
     * How a trial went.
     *
     * @param result in the shape of the JSON format, or with status {@code error} and a reason
     * @param seconds wall time of the whole process
     */
    public record Outcome(Trial trial, Data result, double seconds) {
        static Outcome failed(Trial trial, String reason, double seconds) {
            Data result = Data.object()
                    .put("status", "error")
                    .put("reasons", Data.texts(List.of(reason)))
                    .build();
            return new Outcome(trial, result, seconds);
        }

        public String status() {
            return result.get("status").text();
        }

        /** A number of the result; NaN where there is none. */
        public double figure(String name) {
            return result.get(name).number();
        }
    }
}
