package io.lastmile.formats.sheet.rules;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.text.Units;
import java.util.Optional;

/** Lateness as the flags {@code --late} and {@code --late-cost} give it. */
public final class Lateness {
    private Lateness() {}

    public static boolean isUnlimited(String text) {
        return text.strip().matches("(?i)any( ?time)?|unlimited|no limit");
    }

    /** In minutes, and infinite for any. */
    public static Optional<Double> limit(Source source) {
        return source.option("late")
                .map(
                        text -> isUnlimited(text)
                                ? Double.POSITIVE_INFINITY
                                : Units.minutes(text)
                                        .or(() -> Units.minutes(text + "min"))
                                        .orElseThrow(
                                                () -> new InputException(
                                                        "--late " + text
                                                                + " is not understood. Give the most that a stop may be late, like 15min, or any.")));
    }

    public static Optional<Double> price(Source source) {
        return source.option("late-cost").map(any -> Units.money(source, "late-cost"));
    }

    public static String priceNote(double perHour) {
        return "An hour of lateness costs " + Prices.show(perHour) + " (--late-cost).";
    }

    public static Data toData(double perHour, double max) {
        Data.Builder late = Data.object().put("perHour", perHour);
        return (Double.isFinite(max) ? late.put("max", max) : late).build();
    }
}
