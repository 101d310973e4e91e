package io.lastmile.planning.pipeline;

import io.lastmile.api.data.Data;
import java.util.List;

/**
 * An instance in the shape of the JSON format, with its road times, and not yet validated.
 *
 * @param origin what its errors start with
 * @param warnings those of its reader
 * @param explanations how its reader understood it, such as each column of a sheet
 */
public record Document(String origin, Data data, List<String> warnings, List<String> explanations) {
    public Document withOrigin(String other) {
        return new Document(other, data, warnings, explanations);
    }
}
