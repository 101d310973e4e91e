package io.lastmile.api.fleet;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One thing that a vehicle does on its route. It is immutable. */
public final class Step {
    /** Later versions may add kinds. */
    public enum Kind {
        STOP
    }

    private final Kind kind;
    private final String id;

    private Step(Kind kind, String id) {
        this.kind = kind;
        this.id = Objects.requireNonNull(id);
    }

    public static Step stop(String id) {
        return new Step(Kind.STOP, id);
    }

    public Kind kind() {
        return kind;
    }

    public String id() {
        return id;
    }

    static Step read(Field step) {
        return stop(step.text());
    }

    Data toData() {
        return Data.of(id);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Step that && kind == that.kind && id.equals(that.id);
    }

    @Override
    public int hashCode() {
        return 31 * kind.name().hashCode() + id.hashCode();
    }

    @Override
    public String toString() {
        return id;
    }
}
