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

    /**
     * Whether a file is meant as an instance in this format, though maybe a faulty one. Commands that go through a folder ask
     * this first. By default it reads the file; look only at its start where that tells.
     */
    default boolean recognises(Source source) throws IOException {
        return readInstance(source).isPresent();
    }

    /** The instance, in the shape of the JSON format. */
    default Optional<Data> readInstance(Source source) throws IOException {
        return Optional.empty();
    }

    /** A document with a {@code plan} field, in the shape of a JSON result. */
    default Optional<Data> readResult(Source source, Problem problem) throws IOException {
        return Optional.empty();
    }
}
