package io.lastmile.formats.text;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A non-empty line of a text format, split at white space. It turns its words into numbers or into errors. */
public record Line(Source source, int number, String text, List<String> words) {
    private static final Pattern SPACE = Pattern.compile("[\\s\\u00A0]+");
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
        return new Line(
                source,
                number,
                text.strip(),
                SPACE.splitAsStream(text).filter(word -> !word.isEmpty()).toList());
    }

    public boolean startsWithNumber() {
        return "0123456789+-.".indexOf(words.get(0).charAt(0)) >= 0;
    }

    public double value(int index) {
        if (index >= words.size()) throw error("a number is missing. Give at least " + (index + 1) + ".");
        String word = words.get(index);
        double value = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
        if (!Double.isFinite(value)) throw error("\"" + word + "\" is not a number. Write it like 12 or 3.5.");
        return value;
    }

    public double amount(int index) {
        if (value(index) < 0) throw error(words.get(index) + " is negative. Give a number of at least 0.");
        return value(index);
    }

    /** The numbers from this word on. */
    public double[] amounts(int from) {
        value(from);
        return IntStream.range(from, words.size()).mapToDouble(this::amount).toArray();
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
