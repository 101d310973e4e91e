package io.lastmile.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.OutputFile;
import io.lastmile.api.data.Source;
import io.lastmile.api.spi.InputFormat;
import io.lastmile.formats.text.Limits;
import io.lastmile.formats.vroom.VroomAnswer;
import io.lastmile.formats.vroom.VroomRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads instances and results in JSON: our own, and VROOM's requests and answers. */
public final class JsonInput implements InputFormat {

    private static final Pattern WRAPPED = Pattern.compile("\\s*(//|/\\*|#|```)[^{]*\\{\\s*\"");
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.DEPTH)
                    .build())
            .build();

    @Override
    public String name() {
        return "JSON";
    }

    @Override
    public Optional<Data> readInstance(Source source) throws IOException {
        Optional<Data> request = document(source);
        if (request.isEmpty() || !VroomRequest.isOne(request.get())) return request;
        if (Stream.of("l", "t", "x").anyMatch(request.get().get("options").fields()::containsKey))
            source.warn(
                    source.path()
                            + ": options other than g and c count only in VROOM's own routes of the server. Use --time-limit and --threads.");
        Data asked = source.option(VroomRequest.PLAN_MODE).isPresent()
                ? VroomRequest.inPlanMode(request.get())
                : request.get();
        return Optional.of(VroomRequest.toInstance(Field.root(source.path().toString(), asked)));
    }

    private static Optional<Data> document(Source source) throws IOException {
        if (WRAPPED.matcher(source.head()).lookingAt())
            throw source.error(1, "JSON has no comments or fences. Remove the text before the first brace.");
        if (!source.head().stripLeading().startsWith("{")) return Optional.empty();
        // A smaller file cannot hold a list that is past a limit.
        if (Files.size(source.path()) > 2L * Limits.MATRIX_PLACES) {
            try (JsonParser parser = FACTORY.createParser(source.open())) {
                guarded(parser, source.path().toString(), () -> JsonSize.check(parser, source));
            }
        }
        try (JsonParser parser = FACTORY.createParser(source.open())) {
            return Optional.of(guarded(
                    parser,
                    source.path().toString(),
                    () -> document(parser, source.path().toString())));
        }
    }

    /** By the names of the fields at its start. A result has a status before any long list. */
    @Override
    public boolean recognises(Source source) throws IOException {
        if (!source.head().stripLeading().startsWith("{"))
            return Files.isRegularFile(source.path())
                    && (OutputFile.ending(source.path()).equals("json")
                            || WRAPPED.matcher(source.head()).lookingAt());
        Set<String> names = new HashSet<>();
        try (JsonParser parser = FACTORY.createParser(source.head())) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                names.add(name);
                parser.nextToken();
                parser.skipChildren();
            }
        } catch (JsonProcessingException longOrFaulty) {
            return !names.contains("status")
                    && !names.contains("code")
                    && !names.contains("plan")
                    && !names.contains("setup");
        }
        return !names.contains("status")
                && (names.contains("problem") || names.contains("places") || names.contains("vehicles"));
    }

    /** The text of a field of a JSON object, read no further than to it; empty where there is none, or the text is faulty. */
    public static String textOf(String json, String field) throws IOException {
        try (JsonParser parser = FACTORY.createParser(json)) {
            parser.nextToken();
            return find(parser, field, "").text();
        } catch (JsonProcessingException | InputException faulty) {
            return "";
        }
    }

    private static Data find(JsonParser parser, String name, String origin) throws IOException {
        for (String found = parser.nextFieldName(); found != null; found = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (found.equals(name)) return value(parser, token, origin);
            parser.skipChildren();
        }
        return Data.NULL;
    }

    /** A text that must be a JSON object, such as a line of a file. Errors start with {@code origin}. */
    public static Data read(String text, String origin) throws IOException {
        if (!text.stripLeading().startsWith("{"))
            throw new InputException(origin + ": this is no JSON object. Start it with a brace.");
        try (JsonParser parser = FACTORY.createParser(text)) {
            return guarded(parser, origin, () -> document(parser, origin));
        }
    }

    /** One field of a file's top object, read without holding the others. A bare NaN is taken as null. */
    public static Data field(Path file, String name) throws IOException {
        return stream(file, (parser, origin) -> find(parser, name, origin));
    }

    /** The names of the fields of a file's top object. */
    public static List<String> names(Path file) throws IOException {
        return stream(file, (parser, origin) -> {
            List<String> names = new ArrayList<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                names.add(name);
                parser.nextToken();
                parser.skipChildren();
            }
            return names;
        });
    }

    private interface Reading<T> {
        T get() throws IOException;
    }

    private interface Streaming<T> {
        T from(JsonParser parser, String origin) throws IOException;
    }

    private static <T> T stream(Path file, Streaming<T> reading) throws IOException {
        try (JsonParser parser = FACTORY.rebuild()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build()
                .createParser(file.toFile())) {
            return guarded(parser, file.toString(), () -> {
                parser.nextToken();
                return reading.from(parser, file.toString());
            });
        }
    }

    private static Data document(JsonParser parser, String origin) throws IOException {
        Data document = value(parser, parser.nextToken(), origin);
        if (parser.nextToken() != null)
            throw error(origin, parser.currentTokenLocation(), "text after the closing brace. Remove it.");
        return document;
    }

    private static <T> T guarded(JsonParser parser, String origin, Reading<T> reading) throws IOException {
        try {
            return reading.get();
        } catch (StreamConstraintsException e) {
            throw error(
                    origin,
                    parser.currentLocation(),
                    "a value is too long, or nested deeper than the limit of " + Limits.DEPTH + ". Simplify it.");
        } catch (JsonProcessingException e) {
            throw error(origin, Objects.requireNonNullElse(e.getLocation(), parser.currentLocation()), plain(e));
        }
    }

    /** A file that must be a JSON object. */
    public static Data read(Path file) {
        Source source = Source.of(file);
        try {
            return document(source).orElseThrow(() -> source.error("this is no JSON object. Start it with a brace."));
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    @Override
    public Optional<Data> readResult(Source source, Problem problem) throws IOException {
        return document(source)
                .map(result -> VroomAnswer.isOne(result, problem)
                        ? VroomAnswer.toResult(Field.root(source.path().toString(), result), problem)
                        : result);
    }

    private static Data value(JsonParser parser, JsonToken token, String origin) throws IOException {
        return switch (token) {
            case START_OBJECT -> {
                Data.Builder object = Data.object();
                for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                    object.put(name, value(parser, parser.nextToken(), origin));
                }
                yield object.build();
            }
            case START_ARRAY -> list(parser, origin);
            case VALUE_STRING -> Data.of(parser.getText());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                isLongId(parser) ? Data.whole(parser.getBigIntegerValue()) : Data.of(number(parser, origin));
            case VALUE_TRUE, VALUE_FALSE -> Data.of(token == JsonToken.VALUE_TRUE);
            default -> Data.NULL;
        };
    }

    /** Lists of numbers, such as matrix rows, are kept flat. */
    private static Data list(JsonParser parser, String origin) throws IOException {
        DoubleStream.Builder leading = DoubleStream.builder();
        JsonToken token = parser.nextToken();
        for (; (token.isNumeric() && !isLongId(parser)) || token == JsonToken.VALUE_NULL; token = parser.nextToken()) {
            leading.add(token.isNumeric() ? number(parser, origin) : Double.NaN);
        }
        Data numbers = Data.numbers(leading.build().toArray());
        if (token == JsonToken.END_ARRAY) return numbers;
        List<Data> items = new ArrayList<>(numbers.items());
        for (; token != JsonToken.END_ARRAY; token = parser.nextToken()) items.add(value(parser, token, origin));
        return Data.list(items);
    }

    /** A whole number of 16 to 20 digits is likely a 64-bit id, whose last digits a double would lose. */
    private static boolean isLongId(JsonParser parser) throws IOException {
        return parser.hasToken(JsonToken.VALUE_NUMBER_INT)
                && parser.getTextLength() > 15
                && parser.getTextLength() <= 20;
    }

    private static double number(JsonParser parser, String origin) throws IOException {
        double number = parser.getDoubleValue();
        if (!Double.isInfinite(number)) return number;
        throw error(origin, parser.currentTokenLocation(), parser.getText() + " is too large. Give a smaller number.");
    }

    /** Jackson's message without its advice to programmers. */
    private static String plain(JsonProcessingException e) {
        String message = String.valueOf(e.getOriginalMessage())
                .replaceAll(
                        "(?s)(: enable `| \\(start marker| \\(for \\w+ starting| \\(not recognized as one|\\n).*", "");
        return "not valid JSON. " + message + ". Correct the text at or before this place.";
    }

    private static InputException error(String origin, JsonLocation at, String message) {
        return new InputException(
                origin + ": line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + message);
    }
}
