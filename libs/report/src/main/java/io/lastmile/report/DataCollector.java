package io.lastmile.report;

import com.samskivert.mustache.BasicCollector;
import com.samskivert.mustache.Mustache;
import io.lastmile.api.data.Data;
import java.util.HashMap;
import java.util.Map;

/** Lets a template read {@link Data}, without reflection. */
final class DataCollector extends BasicCollector {
    @Override
    public Mustache.VariableFetcher createFetcher(Object context, String name) {
        return (owner, field) -> {
            Data value = owner instanceof Data data ? data.get(field) : Data.NULL;
            return switch (value.kind()) {
                case NULL, BOOLEAN -> value.isTrue();
                case LIST ->
                    value.items().stream()
                            .map(item -> item.kind() == Data.Kind.TEXT ? item.text() : item)
                            .toList();
                case OBJECT -> value;
                case TEXT, NUMBER -> value.text();
            };
        };
    }

    @Override
    public <K, V> Map<K, V> createFetcherCache() {
        return new HashMap<>();
    }
}
