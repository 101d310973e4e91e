package io.lastmile.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers, times and names as people read them. */
public final class Format {
    private Format() {}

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

    /** Users' text with control characters made visible, so that it cannot steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
