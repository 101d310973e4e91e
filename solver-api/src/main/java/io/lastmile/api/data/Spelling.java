package io.lastmile.api.data;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggestions for a mistyped name. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 64;

    private Spelling() {}

    /** A sentence that names the nearest known name, and all of them where they are few. */
    public static String suggest(String typed, Collection<String> known) {
        Optional<String> nearest = known.stream().min(Comparator.comparingInt(name -> editDistance(typed, name)));
        if (nearest.isEmpty()) return "There are none.";
        String all = known.size() > 1 && known.size() <= 20 ? " Known: " + String.join(", ", known) + "." : "";
        return "Did you mean \"" + nearest.get() + "\"?" + all;
    }

    private static int editDistance(String first, String second) {
        String a = folded(first);
        String b = folded(second);
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 2);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }

    private static String folded(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    }
}
