package io.lastmile.api.data;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable document in the shape of JSON. Formats turn files into it and families turn it into problems, so
 * neither needs to know the other.
 */
public final class Data {
    /** What a value is. */
    public enum Kind {
        NULL,
        BOOLEAN,
        NUMBER,
        TEXT,
        LIST,
        OBJECT
    }

    public static final Data NULL = new Data(Kind.NULL, 0, "", List.of(), Map.of());

    private final Kind kind;
    private final double number;
    private final String text;
    private final List<Data> items;
    private final Map<String, Data> fields;

    private Data(Kind kind, double number, String text, List<Data> items, Map<String, Data> fields) {
        this.kind = kind;
        this.number = number;
        this.text = text;
        this.items = items;
        this.fields = fields;
    }

    /** A number, or null where the value is infinite or NaN. */
    public static Data of(double value) {
        return Double.isFinite(value) ? new Data(Kind.NUMBER, value + 0.0, "", List.of(), Map.of()) : NULL;
    }

    /** A whole number whose {@link #text} keeps all its digits, as an id of 64 bits needs. */
    public static Data whole(BigInteger value) {
        Data nearest = of(value.doubleValue());
        return nearest.isNull() || nearest.text().equals(value.toString())
                ? nearest
                : new Data(Kind.NUMBER, nearest.number, value.toString(), List.of(), Map.of());
    }

    public static Data of(boolean value) {
        return new Data(Kind.BOOLEAN, value ? 1 : 0, "", List.of(), Map.of());
    }

    public static Data of(String value) {
        return new Data(Kind.TEXT, 0, value, List.of(), Map.of());
    }

    public static Data list(List<Data> items) {
        return new Data(Kind.LIST, 0, "", List.copyOf(items), Map.of());
    }

    public static Data texts(Collection<String> values) {
        return list(values.stream().map(Data::of).toList());
    }

    /** A list of numbers held in 8 bytes each, for matrix rows. Infinite and NaN entries are nulls. */
    public static Data numbers(double... values) {
        double[] copy = values.clone();
        List<Data> view = new AbstractList<>() {
            @Override
            public Data get(int index) {
                return of(copy[index]);
            }

            @Override
            public int size() {
                return copy.length;
            }
        };
        return new Data(Kind.LIST, 0, "", view, Map.of());
    }

    public static Builder object() {
        return new Builder();
    }

    public Kind kind() {
        return kind;
    }

    public boolean isNull() {
        return kind == Kind.NULL;
    }

    /** The number; NaN for any other kind. */
    public double number() {
        return kind == Kind.NUMBER ? number : Double.NaN;
    }

    public boolean isTrue() {
        return kind == Kind.BOOLEAN && number == 1;
    }

    /** The text; a number or boolean spelled out; empty for any other kind. */
    public String text() {
        return switch (kind) {
            case NUMBER ->
                text.isEmpty() ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString() : text;
            case BOOLEAN -> String.valueOf(isTrue());
            default -> text;
        };
    }

    /** A list's items; empty for any other kind. */
    public List<Data> items() {
        return items;
    }

    /** An object's fields in order; empty for any other kind. */
    public Map<String, Data> fields() {
        return fields;
    }

    /** The named field, or {@link #NULL}. */
    public Data get(String name) {
        return fields.getOrDefault(name, NULL);
    }

    /** A builder that starts with this object's fields. */
    public Builder toBuilder() {
        return object().putAll(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Data that
                && kind == that.kind
                && number == that.number
                && text.equals(that.text)
                && items.equals(that.items)
                && fields.equals(that.fields);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, number, text, items, fields);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case NULL -> "null";
            case TEXT -> '"' + text + '"';
            case LIST -> items.toString();
            case OBJECT -> fields.toString();
            default -> text();
        };
    }

    /** Collects an object's fields in order. */
    public static final class Builder {
        private final Map<String, Data> fields = new LinkedHashMap<>();

        private Builder() {}

        public Builder put(String name, Data value) {
            fields.put(name, value);
            return this;
        }

        public Builder put(String name, double value) {
            return put(name, of(value));
        }

        public Builder put(String name, boolean value) {
            return put(name, of(value));
        }

        public Builder put(String name, String value) {
            return put(name, of(value));
        }

        public Builder put(String name, List<Data> items) {
            return put(name, list(items));
        }

        public Builder putAll(Data object) {
            fields.putAll(object.fields);
            return this;
        }

        public Builder remove(String name) {
            fields.remove(name);
            return this;
        }

        public Data build() {
            return new Data(Kind.OBJECT, 0, "", List.of(), Collections.unmodifiableMap(new LinkedHashMap<>(fields)));
        }
    }
}
