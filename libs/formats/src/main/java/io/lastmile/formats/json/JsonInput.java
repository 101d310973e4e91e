package io.lastmile.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.spi.InputFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Reads instances and results in JSON. */
public final class JsonInput implements InputFormat {
    private static final int MAX_DEPTH = 64;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    @Override
    public String name() {
        return "JSON";
    }

    @Override
    public Optional<Data> readInstance(Source source) throws IOException {
        if (!source.head().stripLeading().startsWith("{")) return Optional.empty();
        try (JsonParser parser = FACTORY.createParser(source.open())) {
            try {
                Data document = value(parser, parser.nextToken(), source);
                if (parser.nextToken() != null) {
                    throw error(source, parser.currentTokenLocation(), "text after the closing brace. Remove it.");
                }
                return Optional.of(document);
            } catch (StreamConstraintsException e) {
                throw error(
                        source,
                        parser.currentLocation(),
                        "a value is too long, or nested deeper than the limit of " + MAX_DEPTH + ". Simplify it.");
            } catch (JsonProcessingException e) {
                throw error(source, Objects.requireNonNullElse(e.getLocation(), parser.currentLocation()), plain(e));
            }
        }
    }

    @Override
    public Optional<Data> readResult(Source source, Problem problem) throws IOException {
        return readInstance(source);
    }

    private static Data value(JsonParser parser, JsonToken token, Source source) throws IOException {
        return switch (token) {
            case START_OBJECT -> {
                Data.Builder object = Data.object();
                for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                    object.put(name, value(parser, parser.nextToken(), source));
                }
                yield object.build();
            }
            case START_ARRAY -> list(parser, source);
            case VALUE_STRING -> Data.of(parser.getText());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Data.of(number(parser, source));
            case VALUE_TRUE, VALUE_FALSE -> Data.of(token == JsonToken.VALUE_TRUE);
            default -> Data.NULL;
        };
    }

    /** Lists of numbers, such as matrix rows, are kept flat. */
    private static Data list(JsonParser parser, Source source) throws IOException {
        DoubleStream.Builder leading = DoubleStream.builder();
        JsonToken token = parser.nextToken();
        for (; token.isNumeric() || token == JsonToken.VALUE_NULL; token = parser.nextToken()) {
            leading.add(token.isNumeric() ? number(parser, source) : Double.NaN);
        }
        Data numbers = Data.numbers(leading.build().toArray());
        if (token == JsonToken.END_ARRAY) return numbers;
        List<Data> items = new ArrayList<>(numbers.items());
        for (; token != JsonToken.END_ARRAY; token = parser.nextToken()) items.add(value(parser, token, source));
        return Data.list(items);
    }

    private static double number(JsonParser parser, Source source) throws IOException {
        double number = parser.getDoubleValue();
        if (Double.isFinite(number)) return number;
        throw error(source, parser.currentTokenLocation(), parser.getText() + " is too large. Give a smaller number.");
    }

    /** Jackson's message without its advice to programmers. */
    private static String plain(JsonProcessingException e) {
        String message = String.valueOf(e.getOriginalMessage())
                .replaceAll(
                        "(?s)(: enable `| \\(start marker| \\(for \\w+ starting| \\(not recognized as one|\\n).*", "");
        return "not valid JSON. " + message + ". Correct the text at or before this place.";
    }

    private static InputException error(Source source, JsonLocation at, String message) {
        return source.error("line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + message);
    }
}
