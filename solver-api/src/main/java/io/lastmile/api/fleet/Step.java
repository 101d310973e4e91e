package io.lastmile.api.fleet;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One thing that a vehicle does on its route. It is immutable. */
public final class Step {
    /** Later versions may add kinds. */
    public enum Kind {
        STOP,
        BREAK,
        RELOAD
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

    /** One of the vehicle type's breaks, taken on the leg to the next step. */
    public static Step takeBreak(String id) {
        return new Step(Kind.BREAK, id);
    }

    public static Step reload(String place) {
        return new Step(Kind.RELOAD, place);
    }

    public Kind kind() {
        return kind;
    }

    /** The id of the stop, of the break, or of the place of the reload. */
    public String id() {
        return id;
    }

    static Step read(Field step) {
        if (step.data().kind() != Data.Kind.OBJECT) return stop(step.text());
        // A plan may carry more, such as the step's times.
        List<Step> named = Arrays.stream(Kind.values())
                .filter(kind -> step.get(field(kind)).isPresent())
                .map(kind -> new Step(kind, step.get(field(kind)).text()))
                .toList();
        if (named.size() != 1)
            throw step.error("not a step. Give a stop's id, {\"break\": id} or {\"reload\": place}.");
        return named.get(0);
    }

    private static String field(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    Data toData() {
        return kind == Kind.STOP
                ? Data.of(id)
                : Data.object().put(field(kind), id).build();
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
        return kind == Kind.STOP ? id : field(kind) + " " + id;
    }
}
