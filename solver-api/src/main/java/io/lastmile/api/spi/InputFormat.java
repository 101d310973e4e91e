package io.lastmile.api.spi;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import java.io.IOException;
import java.util.Optional;

/** A reader of files, found by {@link java.util.ServiceLoader}. Each method gives nothing for a file not its own. */
public interface InputFormat {
    /** The name to show to users. */
    String name();

    /** The instance, in the shape of the JSON format. */
    default Optional<Data> readInstance(Source source) throws IOException {
        return Optional.empty();
    }

    /** A document with a {@code plan} field, in the shape of a JSON result. */
    default Optional<Data> readResult(Source source, Problem problem) throws IOException {
        return Optional.empty();
    }
}
