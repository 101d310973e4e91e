package io.lastmile.planning.offers;

import io.lastmile.api.Problem;
import io.lastmile.api.UnitOfTime;

/** The round amounts of lateness that are offered, from the least. */
enum Allowance {
    MINUTE(1),
    TWO_MINUTES(2),
    FIVE_MINUTES(5),
    TEN_MINUTES(10),
    QUARTER_HOUR(15),
    TWENTY_MINUTES(20),
    HALF_HOUR(30),
    THREE_QUARTERS(45),
    HOUR(60),
    HOUR_AND_A_HALF(90),
    TWO_HOURS(120),
    THREE_HOURS(180),
    FOUR_HOURS(240),
    ANY(Double.POSITIVE_INFINITY);

    private final double minutes;

    Allowance(double minutes) {
        this.minutes = minutes;
    }

    static Allowance covering(double lateness, UnitOfTime unit) {
        for (Allowance allowance : values()) {
            if (lateness <= allowance.in(unit) + Problem.TOLERANCE) return allowance;
        }
        return ANY;
    }

    double in(UnitOfTime unit) {
        return UnitOfTime.MINUTES.to(unit, minutes);
    }

    /** The next smaller one, or itself where it is the least. */
    Allowance less() {
        Allowance below = MINUTE;
        for (Allowance allowance : values()) {
            if (allowance.minutes < minutes) below = allowance;
        }
        return below;
    }

    /** As the flag {@code --late} takes it. */
    String text() {
        if (this == ANY) return "any";
        return minutes % 60 == 0 ? (int) minutes / 60 + "h" : (int) minutes + "min";
    }
}
