package io.lastmile.api.timeline;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Figures for each of several things, such as orders, or this plan beside another. Reports show it as a table. */
public final class Breakdown {
    private final String title;
    private final Map<String, Figures> entries;
    private final boolean sideBySide;

    private Breakdown(String title, Map<String, Figures> entries, boolean sideBySide) {
        this.title = title;
        this.entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
        this.sideBySide = sideBySide;
    }

    /** A row for each entry, and a column for each metric. */
    public static Breakdown list(String title, Map<String, Figures> entries) {
        return new Breakdown(title, entries, false);
    }

    /** A column for each of a few entries, and a row for each metric. */
    public static Breakdown sideBySide(String title, Map<String, Figures> entries) {
        return new Breakdown(title, entries, true);
    }

    public String title() {
        return title;
    }

    public Map<String, Figures> entries() {
        return entries;
    }

    public boolean isSideBySide() {
        return sideBySide;
    }
}
