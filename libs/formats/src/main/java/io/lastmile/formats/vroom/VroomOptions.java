package io.lastmile.formats.vroom;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A request's {@code options}, read as vroom-express reads them.
 *
 * @param isPlanMode whether the vehicles' steps are only to be timed
 * @param seconds the time limit
 * @param threads the most that a run may use
 * @param level how far a run without a time limit explores, from 0 to {@link #DEEPEST_LEVEL}
 */
public record VroomOptions(
        boolean wantsGeometry, boolean isPlanMode, OptionalDouble seconds, int threads, double level) {
    public static final int DEEPEST_LEVEL = 5;

    public static VroomOptions of(Field request) {
        return of(request, new Warnings());
    }

    static VroomOptions of(Field request, Warnings warnings) {
        Field options = request.get("options");
        if (options.isPresent() && options.data().kind() != Data.Kind.OBJECT) {
            warnings.add(options, "it has no effect, since it is no object.");
            return new VroomOptions(false, false, OptionalDouble.empty(), Integer.MAX_VALUE, DEEPEST_LEVEL);
        }
        warnings.ofUnknownFields(options, List.of("g", "l", "t", "x", "c"));

        boolean isPlanMode = isOn(options.get("c"), warnings);
        double seconds = number(options, "l", warnings);
        double threads = number(options, "t", warnings);
        double level = number(options, "x", warnings);
        if (seconds <= 0) warnings.add(options.get("l"), "it leaves no time, so the run is as short as with x = 0.");
        if (threads < 1) warnings.add(options.get("t"), "it is below 1, so one thread is used.");
        double nearest = Double.isNaN(level) ? DEEPEST_LEVEL : Math.max(0, Math.min(level, DEEPEST_LEVEL));
        if (level < 0 || level > DEEPEST_LEVEL)
            warnings.add(options.get("x"), "it is out of range, and counts as " + Data.of(nearest) + ".");
        return new VroomOptions(
                isOn(options.get("g"), warnings),
                isPlanMode,
                seconds > 0 ? OptionalDouble.of(seconds) : OptionalDouble.empty(),
                Double.isNaN(threads) ? Integer.MAX_VALUE : (int) Math.max(1, threads),
                seconds <= 0 ? 0 : nearest);
    }

    /** By JavaScript's rule, all is true but 0 and the empty text. */
    private static boolean isOn(Field option, Warnings warnings) {
        Data value = option.data();
        if (value.isNull() || value.kind() == Data.Kind.BOOLEAN) return value.isTrue();
        boolean isOn = !value.equals(Data.of(0)) && !value.equals(Data.of(""));
        warnings.add(option, "it is not true or false, and counts as " + isOn + ".");
        return isOn;
    }

    /** NaN where it is missing, or no number. */
    private static double number(Field options, String name, Warnings warnings) {
        Field option = options.get(name);
        if (option.isPresent() && option.data().kind() != Data.Kind.NUMBER)
            warnings.add(option, "it has no effect. Give " + name + " as a number, without quotes.");
        return option.data().number();
    }
}
