package io.lastmile.formats.grid;

import io.lastmile.api.data.Data;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A workbook's number format, as far as it changes what a number means. */
record CellFormat(int id, String code, boolean from1904) {
    private static final int SECONDS_A_DAY = 86_400;

    /** Quoted and escaped text, padding, and colours or locales in brackets. Elapsed times such as [h] stay. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

    private static final Pattern ZERO_PADDED = Pattern.compile("(?:\"[^\"0]*\"|\\\\[^0]|[-0 ():]){2,40}");

    /** The text that a CSV file would hold, where that is not the plain number. */
    Optional<String> text(BigDecimal number) {
        String symbols = DECORATION.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
        if (isBuiltInTime() || symbols.matches(".*[ymdhs].*"))
            return number.signum() < 0 ? Optional.empty() : Optional.of(time(number.doubleValue()));
        if (id == 9 || id == 10 || symbols.contains("%"))
            return Optional.of(Data.of(number.movePointRight(2).doubleValue()).text() + "%");
        return padded(Data.of(number.doubleValue()).text());
    }

    private boolean isBuiltInTime() {
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    }

    /** Excel counts days. Up to 4 they are hours past midnight, and beyond that a date. */
    private String time(double days) {
        long seconds = Math.round(Math.min(days, 3e6) * SECONDS_A_DAY);
        LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        String date = days < 4 ? "" : epoch.plusDays(seconds / SECONDS_A_DAY) + " ";
        long rest = date.isEmpty() ? seconds : seconds % SECONDS_A_DAY;
        boolean showsTime = (id >= 18 && id <= 22) || code.contains(":");
        if (!date.isEmpty() && rest == 0 && !showsTime) return date.strip();
        return String.format(Locale.ROOT, "%s%d:%02d:%02d", date, rest / 3600, rest / 60 % 60, rest % 60);
    }

    /** An id or a phone number under a format such as 00000 or "A-"000. */
    private Optional<String> padded(String digits) {
        int zeros = (int) code.chars().filter(symbol -> symbol == '0').count();
        if (zeros < 2 || !digits.matches("\\d+") || !ZERO_PADDED.matcher(code).matches()) return Optional.empty();
        String all = "0".repeat(Math.max(0, zeros - digits.length())) + digits;
        StringBuilder text = new StringBuilder();
        int taken = 0;
        for (char symbol : code.replaceAll("[\"\\\\]", "").toCharArray()) {
            if (symbol == '0') {
                int upTo = all.length() - --zeros;
                text.append(all, taken, upTo);
                taken = upTo;
            } else {
                text.append(symbol);
            }
        }
        return Optional.of(text.toString());
    }
}
