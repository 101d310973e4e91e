package io.lastmile.formats.sheet.cells;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's name.
 *
 * @param key the name without case, spaces, marks and unit
 * @param unit what it ends with in brackets, or a usual unit that it ends with
 * @param words all its words in lower case, with a space between them
 */
public record Heading(String text, String key, String unit, String words) {
    public static final Heading NONE = new Heading("", "", "", "");

    private static final Pattern UNIT = Pattern.compile(
            "(.*?\\S) ?(?:[(\\[]([^()\\[\\]]*)[)\\]]|[ _-](?:in )?(s|secs?|seconds|mins?|minutes|h|hours|kg|lbs?|l|litres|liters|m3|km|mi|m|deg|%))");
    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=[a-z])(?=[A-Z])");
    private static final Pattern MARKS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final int MAX_LENGTH = 100;

    public static Heading of(String text) {
        String plain =
                Normalizer.normalize(text.substring(0, Math.min(text.length(), MAX_LENGTH)), Normalizer.Form.NFKC);
        plain = CAMEL_HUMP.matcher(plain).replaceAll(" ").toLowerCase(Locale.ROOT);
        String words = MARKS.matcher(plain.replace("#", " no ").replace("/", " per "))
                .replaceAll(" ")
                .strip();
        Matcher unit = UNIT.matcher(plain);
        return unit.matches()
                ? new Heading(
                        text,
                        fold(unit.group(1)),
                        Objects.requireNonNullElse(unit.group(2), unit.group(3)).strip(),
                        words)
                : new Heading(text, fold(plain), "", words);
    }

    public static String fold(String text) {
        return MARKS.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** A pattern for any of these whole words or phrases, which are separated by bars. */
    public static Pattern anyOf(String alternatives) {
        return Pattern.compile("\\b(?:" + alternatives + ")\\b");
    }

    public boolean has(Pattern phrase) {
        return phrase.matcher(words).find();
    }
}
