package io.lastmile.formats.sheet.cells;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A day as a sheet names it: a date, a weekday, or a label such as "Day 2".
 *
 * @param name the same for all spellings of it
 * @param dates none, one, or the two that 03/04/2026 may be
 * @param weekdays those on which it may fall
 */
public record Day(String name, List<LocalDate> dates, Set<DayOfWeek> weekdays) {
    /** How a list writes dates with slashes. */
    public enum Order {
        DAY_FIRST,
        MONTH_FIRST,
        UNKNOWN;

        /** One date such as 25/03/2026 settles it for all. */
        public static Order of(Stream<String> cells) {
            return cells.map(IN_FIGURES::matcher)
                    .filter(Matcher::find)
                    .map(date -> number(date, 1) > 12 ? DAY_FIRST : number(date, 3) > 12 ? MONTH_FIRST : UNKNOWN)
                    .filter(order -> order != UNKNOWN)
                    .findFirst()
                    .orElse(UNKNOWN);
        }
    }

    private static final int MAX_LENGTH = 100;
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(20\\d\\d)(?:[-/.](\\d\\d?)[-/.](\\d\\d?)|(\\d\\d)(\\d\\d))");
    private static final Pattern IN_FIGURES =
            Pattern.compile("(?<![\\d/.-])(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?((?:20)?\\d\\d)(?!\\d)");
    private static final Pattern DAY_THEN_MONTH = Pattern.compile(
            "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?[- ]?(?<month>\\p{L}{3,9})\\.?(?:,?[- ](?<year>(?:20)?\\d\\d))?");
    private static final Pattern MONTH_THEN_DAY =
            Pattern.compile("(?<month>\\p{L}{3,9})\\.? (?<day>\\d\\d?)(?:st|nd|rd|th)?(?:,? (?<year>20\\d\\d))?");
    private static final Pattern WITHOUT_YEAR = Pattern.compile("\\d\\d?(?:\\.\\d\\d?\\.|/\\d\\d?)");
    private static final Pattern AFTER_WEEKDAY = Pattern.compile("(\\p{L}+)\\.?,? (.*\\d.*)");
    private static final Pattern TIME_OF_DAY = Pattern.compile("(?:,? |(?<=\\d)t)\\d\\d?(?::\\d\\d| ?[ap]m).*");
    private static final Pattern RANGE = Pattern.compile("(\\p{L}+)\\.?(?: ?[-\u2013] ?| to | bis )(\\p{L}+)\\.?");
    private static final Pattern SEPARATOR = Pattern.compile(" ?(?:[,;|&+]| and | or ) ?|(?<=\\p{L})[/ ](?=\\p{L})");

    /** From Monday, and from January. */
    private static final List<String> WEEKDAYS = List.of(
            "mo|mon|monday|montag",
            "tu|tues?|tuesday|di|dienstag",
            "we|weds?|wednesday|mi|mittwoch",
            "th|thu|thurs?|thursday|do|donnerstag",
            "fr|fri|friday|freitag",
            "sa|sat|saturday|samstag",
            "su|sun|sunday|so|sonntag");

    private static final List<String> MONTHS = List.of(
            "jan(uary?)?",
            "feb(ruary?)?",
            "mar(ch)?|m\u00E4rz?",
            "apr(il)?",
            "ma[yi]",
            "jun[ei]?",
            "jul[yi]?",
            "aug(ust)?",
            "sep(t|tember)?",
            "o[ck]t(ober)?",
            "nov(ember)?",
            "de[cz](ember)?");

    public static Day of(LocalDate date) {
        return new Day(date.toString(), List.of(date), Set.of(date.getDayOfWeek()));
    }

    public static Day label(String text) {
        return new Day(text, List.of(), Set.of());
    }

    private static Day of(DayOfWeek weekday) {
        return new Day(weekday.getDisplayName(TextStyle.FULL, Locale.ENGLISH), List.of(), Set.of(weekday));
    }

    /** The days of a cell such as "2 March 2026", "Mon, Wed" or "Mon-Fri". Empty where it is none of these. */
    public static List<Day> allIn(String cell, Order order) {
        if (cell.length() > MAX_LENGTH) return List.of();
        String text = TIME_OF_DAY.matcher(cell.toLowerCase(Locale.ROOT)).replaceFirst("");
        List<Day> whole = run(text, order);
        if (!whole.isEmpty()) return whole;
        List<List<Day>> parts =
                SEPARATOR.splitAsStream(text).map(part -> run(part, order)).toList();
        return parts.contains(List.of())
                ? List.of()
                : parts.stream().flatMap(List::stream).distinct().toList();
    }

    /** Whether a cell that names a day has a time of day too, other than midnight. */
    public static boolean hasTime(String cell) {
        Matcher time = TIME_OF_DAY.matcher(cell.toLowerCase(Locale.ROOT));
        return time.find() && !time.group().matches("[, t]+(0?0:00.*|12:00(:00)? ?am)");
    }

    private static List<Day> run(String text, Order order) {
        Matcher range =
                RANGE.matcher(text.replaceFirst("^weekdays$", "mon-fri").replaceFirst("^weekends?$", "sat-sun"));
        if (!range.matches()) return one(text, order).stream().toList();
        Optional<DayOfWeek> last = weekday(range.group(2));
        return weekday(range.group(1))
                .filter(any -> last.isPresent())
                .map(first -> Stream.concat(
                                Stream.iterate(first, day -> day != last.orElseThrow(), day -> day.plus(1)),
                                last.stream())
                        .map(Day::of)
                        .toList())
                .orElse(List.of());
    }

    private static Optional<Day> one(String text, Order order) {
        Optional<DayOfWeek> alone = weekday(text.replaceFirst("(\\.|(?<=day)s)$", ""));
        if (alone.isPresent()) return alone.map(Day::of);
        Matcher both = AFTER_WEEKDAY.matcher(text);
        Optional<DayOfWeek> weekday = both.matches() ? weekday(both.group(1)) : Optional.empty();
        return date(weekday.isPresent() ? both.group(2) : text, order)
                .map(day -> weekday.map(known -> day.narrowed(of(known))).orElse(day));
    }

    private static Optional<DayOfWeek> weekday(String word) {
        return positionIn(WEEKDAYS, word).map(DayOfWeek::of);
    }

    private static Optional<Integer> positionIn(List<String> names, String word) {
        return word.length() < 2 || !Character.isLetter(word.charAt(0))
                ? Optional.empty()
                : IntStream.rangeClosed(1, names.size())
                        .filter(at -> word.matches(names.get(at - 1)))
                        .boxed()
                        .findFirst();
    }

    private static Optional<Day> date(String text, Order order) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            int month = date.group(2) == null ? 4 : 2;
            return valid(number(date, 1), number(date, month), number(date, month + 1))
                    .map(Day::of);
        }
        date = IN_FIGURES.matcher(text);
        if (date.matches()) return inFigures(date, date.group(2).equals(".") ? Order.DAY_FIRST : order);
        if (WITHOUT_YEAR.matcher(text).matches()) return Optional.of(label(text));
        Matcher named =
                DAY_THEN_MONTH.matcher(text).matches() ? DAY_THEN_MONTH.matcher(text) : MONTH_THEN_DAY.matcher(text);
        if (!named.matches()) return Optional.empty();
        int day = Integer.parseInt(named.group("day"));
        return positionIn(MONTHS, named.group("month"))
                .flatMap(month -> named.group("year") == null
                        ? Optional.of(label(day + " " + Month.of(month).getDisplayName(TextStyle.FULL, Locale.ENGLISH)))
                        : valid(Integer.parseInt(named.group("year")), month, day)
                                .map(Day::of));
    }

    private static Optional<Day> inFigures(Matcher date, Order order) {
        int first = number(date, 1);
        int second = number(date, 3);
        int year = number(date, 4);
        Optional<LocalDate> dayFirst = valid(year, second, first);
        Optional<LocalDate> monthFirst = valid(year, first, second);
        if (order != Order.UNKNOWN || dayFirst.isEmpty() || monthFirst.isEmpty() || first == second)
            return (order == Order.MONTH_FIRST ? monthFirst.or(() -> dayFirst) : dayFirst.or(() -> monthFirst))
                    .map(Day::of);
        return Optional.of(new Day(
                String.format(
                        Locale.ROOT,
                        "%02d/%02d/%d",
                        first,
                        second,
                        dayFirst.get().getYear()),
                List.of(dayFirst.get(), monthFirst.get()),
                EnumSet.of(dayFirst.get().getDayOfWeek(), monthFirst.get().getDayOfWeek())));
    }

    private static int number(Matcher date, int group) {
        return Integer.parseInt(date.group(group));
    }

    private static Optional<LocalDate> valid(int year, int month, int day) {
        try {
            return Optional.of(LocalDate.of(year < 100 ? 2000 + year : year, month, day));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** The date, where it is certain. */
    public Optional<LocalDate> date() {
        return dates.size() == 1 ? Optional.of(dates.get(0)) : Optional.empty();
    }

    /** The day before, as far as it can be told. */
    public Day previous() {
        if (dates.size() < 2) return date().map(date -> of(date.minusDays(1))).orElse(this);
        return new Day(
                "the day before " + name,
                dates.stream().map(date -> date.minusDays(1)).toList(),
                weekdays.stream().map(day -> day.minus(1)).collect(Collectors.toSet()));
    }

    /** Whether both may be the same day. */
    public boolean mayBe(Day other) {
        if (!dates.isEmpty() && !other.dates.isEmpty()) return !Collections.disjoint(dates, other.dates);
        return !Collections.disjoint(weekdays, other.weekdays)
                || Heading.fold(name).equals(Heading.fold(other.name));
    }

    /** What is known of this day, given that it is the other too. */
    public Day narrowed(Day other) {
        if (dates.isEmpty()) return other.dates.isEmpty() ? this : other.narrowed(this);
        List<LocalDate> left =
                dates.stream().filter(date -> of(date).mayBe(other)).toList();
        return left.size() == 1 ? of(left.get(0)) : this;
    }
}
