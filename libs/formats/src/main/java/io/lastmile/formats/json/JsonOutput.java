package io.lastmile.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.OutputFormat;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;

/** Writes any document as JSON. */
public final class JsonOutput implements OutputFormat {
    private static final JsonFactory FACTORY =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    @Override
    public String ending() {
        return "json";
    }

    @Override
    public void write(Problem problem, Data result, Writer out) throws IOException {
        write(result, out);
    }

    /** On one line. */
    public static String compact(Data document) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            write(document, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    public static void write(Data result, Writer out) throws IOException {
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(result, json);
            json.writeRaw('\n');
        }
    }

    /** The same text as the general way gives, in a fraction of the time. Stored matrices hold millions of these. */
    private static void writeMillionths(long millionths, JsonGenerator json) throws IOException {
        char[] text = new char[16];
        int point = text.length - 7;
        int first = text.length;
        for (long rest = millionths; rest > 0 || first >= point; rest /= 10) {
            if (first == point + 1) text[--first] = '.';
            text[--first] = (char) ('0' + rest % 10);
        }
        int end = text.length;
        while (text[end - 1] == '0') end--;
        json.writeNumber(text, first, end - first);
    }

    private static void write(Data data, JsonGenerator json) throws IOException {
        switch (data.kind()) {
            case NULL -> json.writeNull();
            case BOOLEAN -> json.writeBoolean(data.isTrue());
            case TEXT -> json.writeString(data.text());
            case NUMBER -> {
                double number = data.number();
                if (number == Math.rint(number) && Math.abs(number) < 1e15) {
                    json.writeNumber((long) number);
                } else if (number >= 1e15 && number < 1e20) {
                    json.writeNumber(data.text());
                } else if (number >= 1e-3 && number < 1e7 && Math.rint(number * 1e6) / 1e6 == number) {
                    writeMillionths(Math.round(number * 1e6), json);
                } else {
                    json.writeNumber(number);
                }
            }
            case LIST -> {
                json.writeStartArray();
                for (Data item : data.items()) write(item, json);
                json.writeEndArray();
            }
            case OBJECT -> {
                json.writeStartObject();
                for (Map.Entry<String, Data> field : data.fields().entrySet()) {
                    json.writeFieldName(field.getKey());
                    write(field.getValue(), json);
                }
                json.writeEndObject();
            }
        }
    }
}
