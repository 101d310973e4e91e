package io.lastmile.api;

import io.lastmile.api.data.Field;
import java.util.List;
import java.util.stream.Stream;

/** The unit of every time in an instance. All conversions between units are here. */
public enum UnitOfTime {
    MINUTES("min", 60),
    SECONDS("s", 3600),
    HOURS("h", 1);

    private final String symbol;
    private final double perHour;

    UnitOfTime(String symbol, double perHour) {
        this.symbol = symbol;
        this.perHour = perHour;
    }

    /** Reads an instance's {@code timeUnit} field. Minutes where it is missing. */
    public static UnitOfTime read(Field field) {
        List<String> symbols = Stream.of(values()).map(UnitOfTime::toString).toList();
        return values()[symbols.indexOf(field.choice(symbols.toArray(String[]::new)))];
    }

    /** How many of this unit make an hour. */
    public double perHour() {
        return perHour;
    }

    /** A time in this unit, as one in another. */
    public double to(UnitOfTime other, double time) {
        return other.perHour >= perHour ? time * (other.perHour / perHour) : time / (perHour / other.perHour);
    }

    /** The spelling in files. */
    @Override
    public String toString() {
        return symbol;
    }
}
