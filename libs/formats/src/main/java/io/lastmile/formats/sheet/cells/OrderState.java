package io.lastmile.formats.sheet.cells;

import java.util.regex.Pattern;

/** What a word such as "cancelled" says of an order. */
public enum OrderState {
    /** It needs no visit any more. */
    OVER,
    OPEN,
    /** It may or may not need one. */
    DOUBTFUL,
    UNKNOWN;

    private static final Pattern OVER_WORDS = Heading.anyOf(
            "delivered|cancell?ed|cancel|complete|completed|done|finished|fulfilled|collected|void|voided|deleted|geliefert|zugestellt|storniert|erledigt");
    private static final Pattern NOT_YET = Heading.anyOf("not|to be|nicht|awaiting|waiting for");
    private static final Pattern DOUBTFUL_WORDS = Heading.anyOf(
            "partial\\w*|partly|part|requested|hold|held|failed|attempted|returned|refunded|draft|shipped|dispatched|in transit|out for delivery|closed|rejected|refused|postponed|rescheduled|inactive|archived|paused|suspended|blocked|expired|picked up");
    private static final Pattern OPEN_WORDS = Heading.anyOf(
            "open|new|pending|ready|confirmed|scheduled|unscheduled|planned|unplanned|unfulfilled|undelivered|unshipped|processing|in progress|paid|unpaid|authori[sz]ed|active|available|assigned|unassigned|to ?do|packed|picked|accepted|approved|booked|created|ordered|placed|received|released|ok|offen|neu");

    public static OrderState of(String text) {
        Heading words = Heading.of(text);
        if (words.words().chars().filter(letter -> letter == ' ').count() > 3) return UNKNOWN;
        if (words.has(NOT_YET)) return OPEN;
        if (words.has(DOUBTFUL_WORDS)) return DOUBTFUL;
        if (words.has(OVER_WORDS)) return words.has(OPEN_WORDS) ? DOUBTFUL : OVER;
        return words.has(OPEN_WORDS) ? OPEN : UNKNOWN;
    }
}
