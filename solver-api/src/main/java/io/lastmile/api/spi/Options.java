package io.lastmile.api.spi;

import java.util.Map;

/** The options that the user gave one solver of a chain. */
public final class Options {
    private final Map<String, String> given;

    private Options(Map<String, String> given) {
        this.given = Map.copyOf(given);
    }

    public static Options of(Map<String, String> given) {
        return new Options(given);
    }

    public <T> T get(Option<T> option) {
        String text = given.get(option.name());
        return text == null ? option.defaultValue() : option.parse(text);
    }

    public boolean isGiven(Option<?> option) {
        return given.containsKey(option.name());
    }
}
