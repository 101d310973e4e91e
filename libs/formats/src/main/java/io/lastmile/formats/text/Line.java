package io.lastmile.formats.text;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** A non-empty line of a text format, split at white space. It turns its words into numbers or into errors. */
public record Line(Source source, int number, String text, List<String> words) {
    /** Any whole number of this many digits fits a double exactly. */
    private static final int EXACT_DIGITS = 15;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");

    public static List<Line> readAll(Source source) throws IOException {
        return readAll(source, Limits.STOPS + 100);
    }

    /** For a format that needs more than a line per stop. */
    public static List<Line> readAll(Source source, int maxLines) throws IOException {
        List<Line> lines = new ArrayList<>();
        try (BufferedReader reader = source.open()) {
            int number = 0;
            for (String text = reader.readLine(); text != null; text = reader.readLine()) {
                number++;
                // Old DOS files end with a Ctrl-Z.
                Line line = of(source, number, text.replace('\u001A', ' ').replace('\u00A0', ' '));
                if (!line.words.isEmpty()) lines.add(line);
                if (lines.size() > maxLines) throw source.error(number, Limits.TOO_MANY_STOPS);
            }
        }
        return lines;
    }

    public static Line of(Source source, int number, String text) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            if (at < text.length() && !isSpace(text.charAt(at))) continue;
            if (at > start) words.add(text.substring(start, at));
            start = at + 1;
        }
        return new Line(source, number, text.strip(), Collections.unmodifiableList(words));
    }

    private static boolean isSpace(char symbol) {
        return symbol == ' ' || (symbol >= '\t' && symbol <= '\r') || symbol == '\u00A0';
    }

    public boolean startsWithNumber() {
        return "0123456789+-.".indexOf(words.get(0).charAt(0)) >= 0;
    }

    public double value(int index) {
        if (index >= words.size()) throw error("a number is missing. Give at least " + (index + 1) + ".");
        String word = words.get(index);
        double value = parse(word);
        if (!Double.isFinite(value)) throw error("\"" + word + "\" is not a number. Write it like 12 or 3.5.");
        return value;
    }

    /** NaN where the word is no number. Most are whole, and need no pattern. */
    private static double parse(String word) {
        long whole = 0;
        for (int at = 0; at < word.length(); at++) {
            int digit = word.charAt(at) - '0';
            if (digit < 0 || digit > 9 || at == EXACT_DIGITS)
                return NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
            whole = 10 * whole + digit;
        }
        return (double) whole;
    }

    public double amount(int index) {
        if (value(index) < 0) throw error(words.get(index) + " is negative. Give a number of at least 0.");
        return value(index);
    }

    /** The numbers from this word on. */
    public double[] amounts(int from) {
        value(from);
        double[] amounts = new double[words.size() - from];
        Arrays.setAll(amounts, at -> amount(from + at));
        return amounts;
    }

    public int whole(int index, int min, int max) {
        double value = value(index);
        if (value != Math.rint(value) || value < min || value > max) {
            throw error(words.get(index) + " is out of range. Give a whole number from " + min + " to " + max + ".");
        }
        return (int) value;
    }

    public Data window(int index) {
        if (value(index + 1) < value(index)) throw error("the window ends before it starts. Give its start first.");
        return Data.numbers(value(index), value(index + 1));
    }

    public Line requireWords(int count, String what) {
        if (words.size() != count) throw error("found " + words.size() + " entries. Give " + count + ": " + what + ".");
        return this;
    }

    public InputException error(String message) {
        return source.error(number, message);
    }
}
