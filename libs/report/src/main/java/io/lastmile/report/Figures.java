package io.lastmile.report;

import io.lastmile.api.data.Data;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers, times and names as people read them. */
public final class Figures {
    private Figures() {}

    /** Up to three decimals, or four significant digits for small numbers; a dash for none. */
    public static String number(double value) {
        if (!Double.isFinite(value)) return "-";
        if (Math.abs(value) >= 1e15) return String.format(Locale.ROOT, "%.6e", value);
        BigDecimal exact = BigDecimal.valueOf(value);
        BigDecimal rounded =
                Math.abs(value) < 1 ? exact.round(new MathContext(4)) : exact.setScale(3, RoundingMode.HALF_UP);
        return rounded.stripTrailingZeros().toPlainString();
    }

    public static String twoDecimals(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", value) : "-";
    }

    public static String percent(double fraction) {
        if (!Double.isFinite(fraction)) return "-";
        return String.format(Locale.ROOT, "%.2f%%", Math.abs(fraction) < 5e-5 ? 0 : 100 * fraction);
    }

    /** A load's dimensions side by side, with the units that a result's metrics name. */
    static String load(Data amounts, Data metrics) {
        List<Data> units = metrics.get("loadUnits").items();
        return IntStream.range(0, amounts.items().size())
                .mapToObj(at -> (number(amounts.items().get(at).number()) + " "
                                + (at < units.size() ? printable(units.get(at).text()) : ""))
                        .strip())
                .collect(Collectors.joining(" / "));
    }

    /** With the unit that a result's metrics name. */
    static String distance(double value, Data metrics) {
        return (number(value) + " " + printable(metrics.get("distanceUnit").text())).strip();
    }

    /** A time in the instance's unit as hours:minutes:seconds. */
    static String clock(double time, String unit) {
        if (!Double.isFinite(time)) return "";
        long seconds = Math.round(Math.abs(time) * secondsIn(unit));
        return String.format(
                Locale.ROOT, "%s%d:%02d:%02d", time < 0 ? "-" : "", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    static int secondsIn(String unit) {
        return switch (unit) {
            case "s" -> 1;
            case "h" -> 3600;
            default -> 60;
        };
    }

    /** Users' text with control characters made visible, so that it cannot steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
