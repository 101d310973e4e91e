package io.lastmile.report;

import io.lastmile.api.data.Data;
import io.lastmile.report.PhoneNumbers.Part;
import java.util.List;
import java.util.stream.Stream;

/**
 * One step of a route sheet. An empty text is not shown.
 *
 * @param name the id of the stop or place
 * @param late such as "5 min late"
 * @param times those beside the main one, such as when to leave
 * @param duties what the plan asks for, such as a window and a load
 * @param details the user's own columns
 */
record Card(
        Kind kind,
        String step,
        String time,
        String action,
        String name,
        Part address,
        String late,
        List<String> times,
        List<Fact> duties,
        List<Fact> details) {
    /** A card with more text than this may run over the end of a page. Kept whole, it could leave one empty. */
    private static final int MOST_TEXT_KEPT_TOGETHER = 1200;

    private static final int LETTERS_A_LINE = 30;

    enum Kind {
        STOP,
        BREAK,
        OTHER
    }

    record Fact(String name, List<Part> value) {
        static Fact of(String name, String text) {
            return new Fact(name, List.of(new Part(text, "")));
        }

        private String text() {
            return name + String.join("", value.stream().map(Part::text).toList());
        }

        private Data toData() {
            return Data.object()
                    .put("name", name)
                    .put("parts", value.stream().map(Card::toData).toList())
                    .build();
        }
    }

    private static Data toData(Part part) {
        return Data.object().put("text", part.text()).put("link", part.link()).build();
    }

    private boolean isLong() {
        return Stream.concat(
                                Stream.of(action, name, address.text()),
                                Stream.concat(duties.stream(), details.stream()).map(Fact::text))
                        .flatMap(String::lines)
                        .mapToInt(line -> Math.max(LETTERS_A_LINE, line.length()))
                        .sum()
                > MOST_TEXT_KEPT_TOGETHER;
    }

    Data toData() {
        return Data.object()
                .put("isStop", kind == Kind.STOP)
                .put("isBreak", kind == Kind.BREAK)
                .put("isLong", isLong())
                .put("step", step)
                .put("time", time)
                .put("action", action)
                .put("name", name)
                .put("address", toData(address))
                .put("late", late)
                .put("times", Data.texts(times))
                .put("duties", duties.stream().map(Fact::toData).toList())
                .put("details", details.stream().map(Fact::toData).toList())
                .build();
    }
}
