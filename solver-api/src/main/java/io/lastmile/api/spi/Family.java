package io.lastmile.api.spi;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Field;

/** A kind of problem, found by {@link java.util.ServiceLoader}. */
public interface Family {
    /** The value of an instance's {@code problem} field. */
    String id();

    /** Validates an instance; faults are thrown by {@link Field#error}. */
    Problem read(Field instance);
}
