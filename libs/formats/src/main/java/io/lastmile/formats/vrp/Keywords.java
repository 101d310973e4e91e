package io.lastmile.formats.vrp;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.text.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A VRPLIB or TSPLIB file as its keywords and their lines, in whatever order they came. It keeps track of which have
 * been read, so that none is passed over.
 */
final class Keywords {
    private static final Pattern KEYWORD =
            Pattern.compile("([A-Za-z_][A-Za-z0-9_]*)[\\s\\u00A0]*[:=]?(.*)", Pattern.DOTALL);

    private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d.]+");

    private record Entry(Line value, List<Line> rows) {}

    private final Source source;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Set<String> read = new HashSet<>();

    Keywords(Source source) throws IOException {
        this.source = source;
        List<Line> section = null;
        boolean ended = false;
        for (Line line : Line.readAll(source, Integer.MAX_VALUE)) {
            if (line.text().startsWith("#")) continue;
            if (ended) throw line.error("text after EOF. Remove it, or move EOF to the end.");
            Matcher keyword = line.startsWithNumber() ? null : KEYWORD.matcher(line.text());
            if (keyword == null || !keyword.matches()) {
                if (section == null)
                    throw line.error("data outside a section. Put a line such as DEMAND_SECTION above it.");
                section.add(line);
                continue;
            }
            String name = keyword.group(1).toUpperCase(Locale.ROOT);
            ended = name.equals("EOF");
            Entry entry = new Entry(Line.of(source, line.number(), keyword.group(2)), new ArrayList<>());
            if (ended && entry.value.words().stream().anyMatch(NUMBER.asMatchPredicate()))
                throw line.error("a number after EOF. Remove it.");
            section = name.endsWith("_SECTION") ? entry.rows : null;
            if (section != null && !entry.value.words().isEmpty()) section.add(entry.value);
            if (!ended && !name.equals("COMMENT") && entries.put(name, entry) != null) {
                throw line.error(name + " is there twice. Keep one.");
            }
        }
    }

    boolean has(String name) {
        return entries.containsKey(name);
    }

    /** What follows a keyword on its line. */
    Optional<Line> value(String name) {
        return take(name).map(Entry::value);
    }

    /** The one number that follows a keyword. */
    Optional<Line> number(String name) {
        return value(name).map(line -> line.requireWords(1, "a number for " + name));
    }

    /** The first word after a keyword, in upper case. A remark may follow it, but no number outside brackets. */
    String word(String name, String fallback) {
        List<String> words = value(name).map(Line::words).orElse(List.of());
        if (words.stream().skip(1).takeWhile(word -> !word.matches("[(#].*")).anyMatch(NUMBER.asMatchPredicate()))
            throw error(name, "takes one word, and a number follows it. Remove that, or give it a line of its own.");
        return (words.isEmpty() ? fallback : words.get(0)).toUpperCase(Locale.ROOT);
    }

    Optional<List<Line>> section(String name) {
        return take(name).map(Entry::rows);
    }

    /** A section with one line for each number from 1 to {@code count}, in that order. */
    Optional<List<Line>> table(String name, int count) {
        return section(name).map(rows -> {
            if (rows.size() != count) throw error(name, "has " + rows.size() + " lines. Give " + count + ".");
            Line[] ordered = new Line[count];
            for (Line row : rows) {
                int index = row.whole(0, 1, count) - 1;
                if (ordered[index] != null)
                    throw row.error("number " + (index + 1) + " is there twice in " + name + ". Keep one.");
                ordered[index] = row;
            }
            return List.of(ordered);
        });
    }

    /** The same, where each line has so many words. */
    Optional<List<Line>> table(String name, int count, int words, String what) {
        Optional<List<Line>> table = table(name, count);
        table.ifPresent(rows -> rows.forEach(row -> row.requireWords(words, what)));
        return table;
    }

    /** The line of a node or a vehicle, counted from 0, in a table that the file may lack. */
    static Optional<Line> row(Optional<List<Line>> table, int index) {
        return table.map(rows -> rows.get(index));
    }

    private Optional<Entry> take(String name) {
        read.add(name);
        return Optional.ofNullable(entries.get(name));
    }

    void ignore(String... names) {
        read.addAll(List.of(names));
    }

    void refuseUnread() {
        for (String name : entries.keySet()) {
            if (!read.contains(name)) {
                throw error(name, "is not supported here, and may change the problem. Remove it to solve without it.");
            }
        }
    }

    /** An error that starts with the keyword, at its line where it has one. */
    InputException error(String name, String message) {
        Entry entry = entries.get(name);
        return entry == null ? source.error(name + " " + message) : entry.value.error(name + " " + message);
    }
}
