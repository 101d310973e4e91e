package io.lastmile.formats.sheet;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's name without case, spaces and marks, and the unit that it ends with, if any. */
record Heading(String text, String key, String unit) {
    private static final Pattern UNIT = Pattern.compile(
            "(.*?\\S) ?(?:[(\\[]([^()\\[\\]]*)[)\\]]|[ _-](?:in )?(s|secs?|seconds|mins?|minutes|h|hours|kg|lbs?|l|litres|liters|m3|km|mi|m|deg|%))");
    private static final int LONGEST = 100;

    static Heading of(String text) {
        String words = Normalizer.normalize(text.substring(0, Math.min(text.length(), LONGEST)), Normalizer.Form.NFKC)
                .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT);
        Matcher unit = UNIT.matcher(words);
        return unit.matches()
                ? new Heading(
                        text,
                        fold(unit.group(1)),
                        Objects.requireNonNullElse(unit.group(2), unit.group(3)).strip())
                : new Heading(text, fold(words), "");
    }

    static String fold(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
