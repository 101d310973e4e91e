package io.lastmile.formats.sheet.rules;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.sheet.cells.Clock;
import io.lastmile.formats.sheet.cells.Times;
import io.lastmile.formats.text.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The spans of {@code --traffic}, which come back every day. Times are minutes after the first midnight. */
public final class RushHours {
    private static final double DAY = 1440;

    /** A span that starts before this and meets no shift is more likely an afternoon without its PM. */
    private static final double DAWN = 360;

    private static final int MAX_DAYS = 31;
    private static final double SLOWEST = 0.05;
    private static final double FASTEST = 3;
    private static final Pattern PART = Pattern.compile("([^=]+)= ?(\\d{0,4}\\.?\\d{1,6}) ?(%?)");

    private record Period(String text, double from, double to, double factor) {}

    private final Source source;
    private final List<Period> periods = new ArrayList<>();

    public RushHours(Source source, String text) {
        this.source = source;
        for (String part : text.split("[,;\\n]", -1)) periods.add(parse(part.strip()));
        periods.sort(Comparator.comparingDouble(Period::from));
        for (int at = 0; at < periods.size(); at++) {
            Period next = periods.get((at + 1) % periods.size());
            if (periods.get(at).to > next.from + (at + 1 == periods.size() ? DAY : 0))
                throw new InputException("--traffic: " + periods.get(at).text + " overlaps " + next.text
                        + ". Give each time of day one speed.");
        }
    }

    private Period parse(String text) {
        Matcher part = PART.matcher(text);
        if (!part.matches() || !part.group(1).matches(".*\\d.*(-|\u2013| to ).*\\d.*"))
            throw new InputException(
                    "--traffic " + text
                            + " is not understood. Give each span with its share of the usual speed, like 7:00-9:00=60%,16:00-18:30=70%.");
        double[] span = new Times(source, new ArrayList<>()).flag("--traffic", part.group(1));
        if (!(span[1] > span[0]))
            throw new InputException("--traffic " + text + " takes no time. Give a span like 7:00-9:00.");
        double factor = Double.parseDouble(part.group(2)) / (part.group(3).isEmpty() ? 1 : 100);
        if (factor < SLOWEST || factor > FASTEST)
            throw new InputException("--traffic " + text
                    + " is out of range. Give a share of the usual speed from 5% to 300%, like 60%.");
        double days = DAY * Math.floor(span[0] / DAY);
        return new Period(text, span[0] - days, span[1] - days, factor);
    }

    /** A network's {@code traffic}, for the vehicles of this instance. */
    public Data toData(Data instance, UnitOfTime unit) {
        double origin = instance.get("startTime").isNull()
                ? 0
                : instance.get("startTime").number();
        List<Data> types = instance.get("vehicleTypes").items();
        double start =
                types.stream().mapToDouble(type -> shift(type, 0, 0)).min().orElse(0);
        double end = types.stream()
                .mapToDouble(type -> shift(type, 1, Double.NaN))
                .max()
                .orElse(Double.NaN);
        double first = unit.to(UnitOfTime.MINUTES, origin + start);
        double last = unit.to(UnitOfTime.MINUTES, origin + end);
        // A whole day at least, since a route may end late or have no set end.
        double horizon = last > first + DAY ? Math.min(last, first + MAX_DAYS * DAY) : first + DAY;
        NavigableMap<Double, Double> speeds = new TreeMap<>();
        speeds.put(first, 1.0);
        for (Period period : periods) {
            double midnight = DAY * (Math.floor((first - period.to) / DAY) + 1);
            if (midnight + period.from >= last && (period.from < DAWN || periods.size() == 1))
                source.warn("--traffic: " + period.text + " lies outside all working hours. Check AM and PM.");
            for (int day = 0; day <= MAX_DAYS && midnight + day * DAY + period.from < horizon; day++) {
                speeds.put(Math.max(first, midnight + day * DAY + period.from), period.factor);
                speeds.putIfAbsent(midnight + day * DAY + period.to, 1.0);
            }
        }
        return Data.object()
                .put(
                        "from",
                        speeds.keySet().stream()
                                .map(time -> Data.of(UnitOfTime.MINUTES.to(unit, time) - origin))
                                .toList())
                .put("speed", speeds.values().stream().map(Data::of).toList())
                .build();
    }

    private static double shift(Data type, int end, double fallback) {
        List<Data> ends = type.get("shift").items();
        return ends.size() > end && Double.isFinite(ends.get(end).number())
                ? ends.get(end).number()
                : fallback;
    }

    public String note() {
        return periods.stream()
                .map(period -> Units.brief(100 * period.factor) + "% from " + Clock.show(period.from) + " to "
                        + Clock.show(period.to))
                .collect(Collectors.joining(
                        ", ", "Motor vehicles drive at their usual speed, but at ", " (--traffic)."));
    }
}
