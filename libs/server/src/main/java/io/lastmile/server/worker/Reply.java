package io.lastmile.server.worker;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.Map;

/**
 * How a piece of work has ended.
 *
 * @param ending the format of the file {@link Work#ANSWER}; empty where there is only the error
 * @param isLast whether the worker must be replaced, since a solver may still hold a core or memory
 */
public record Reply(int status, String ending, String error, boolean isLast) {
    /** The roads could not be had. VROOM has a code of its own for it. */
    public static final int ROUTING_FAILED = 502;

    private static final Map<String, String> TYPES = Map.of(
            "json", "application/json; charset=utf-8",
            "vroom", "application/json; charset=utf-8",
            "geojson", "application/geo+json",
            "html", "text/html; charset=utf-8",
            "csv", "text/csv; charset=utf-8",
            "txt", "text/plain; charset=utf-8",
            "xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

    static Reply of(int status, String ending) {
        return new Reply(status, ending, "", false);
    }

    public static Reply error(int status, String error) {
        return new Reply(status, "", error, status == 500);
    }

    public static Reply of(Data line, boolean isLast) {
        Field fields = Field.root("a worker", line);
        return new Reply(
                (int) fields.get("status").number(200, 599),
                fields.get("ending").text(),
                fields.get("error").text(),
                isLast);
    }

    Reply lastIf(boolean isSpoilt) {
        return new Reply(status, ending, error, isLast || isSpoilt);
    }

    Data toData() {
        return Data.object()
                .put("status", status)
                .put("ending", ending)
                .put("error", error)
                .build();
    }

    public String type() {
        return TYPES.getOrDefault(ending, "application/octet-stream");
    }
}
