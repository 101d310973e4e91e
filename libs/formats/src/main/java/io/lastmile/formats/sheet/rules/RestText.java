package io.lastmile.formats.sheet.rules;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.text.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A rest as people write it: "eu", "45min/4.5h/6h" or "45 min after 4.5h driving or 6h work". Its figures are minutes, and
 * NaN where they are not said.
 *
 * @param isGuess whether the text left open what its one limit counts
 */
public record RestText(double minutes, double afterDriving, double afterWork, boolean isGuess) {
    public static final RestText EU = new RestText(45, 270, 360, false);
    public static final String EXAMPLES = "Write eu, or your own figures like \"45min after 4.5h driving or 6h work\".";

    private static final Pattern WHOLE =
            Pattern.compile("(.*?)(?:rest|break)? ?(?:\\bafter(?: every| each)?|\\bevery|\\beach|\\bper|/) ?(.+)");
    private static final Pattern NEXT_LIMIT = Pattern.compile("(?: or | and |/|, |,(?!\\d)|(?<!\\d),) ?(?:after )?");
    private static final Pattern LIMIT =
            Pattern.compile("(.*?) ?(?:of |at )?(?:(driving|drive|the wheel)|(work|working|duty|on duty))?");

    public static Optional<RestText> of(Source source) {
        return source.option("rest")
                .map(text -> parse(text)
                        .filter(rest -> rest.minutes > 0)
                        .orElseThrow(() -> new InputException("--rest " + text + " is not understood. " + EXAMPLES)));
    }

    public static Optional<RestText> parse(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        if (plain.equals("eu")) return Optional.of(EU);
        Matcher whole = WHOLE.matcher(plain);
        if (!whole.matches()) return Optional.empty();
        Optional<Double> length = whole.group(1).isBlank() ? Optional.of(Double.NaN) : positive(whole.group(1));
        String[] limits = NEXT_LIMIT.split(whole.group(2), -1);
        if (length.isEmpty() || limits.length > 2) return Optional.empty();
        double[] after = {Double.NaN, Double.NaN};
        for (int at = 0; at < limits.length; at++) {
            Matcher limit = LIMIT.matcher(limits[at].strip());
            Optional<Double> minutes = limit.matches() ? positive(limit.group(1)) : Optional.empty();
            if (minutes.isEmpty()) return Optional.empty();
            boolean isNamed = limit.group(2) != null || limit.group(3) != null;
            if (!isNamed && limits.length == 1)
                return Optional.of(after(minutes.get()).lasting(length.get()));
            int clock = !isNamed ? at : limit.group(2) != null ? 0 : 1;
            if (!Double.isNaN(after[clock])) return Optional.empty();
            after[clock] = minutes.get();
        }
        return Optional.of(new RestText(length.get(), after[0], after[1], false));
    }

    private static Optional<Double> positive(String text) {
        return Units.minutes(text).filter(minutes -> minutes > 0);
    }

    /** 4.5 hours are the law's time at the wheel. Any other limit is taken for work, which is the stricter reading. */
    public static RestText after(double limit) {
        return limit == EU.afterDriving
                ? new RestText(Double.NaN, limit, Double.NaN, true)
                : new RestText(Double.NaN, Double.NaN, limit, true);
    }

    /** With this length, where it has none. */
    public RestText lasting(double length) {
        return new RestText(either(minutes, length), afterDriving, afterWork, isGuess);
    }

    /** With the other's figures, where it has none. */
    public RestText and(RestText other) {
        return new RestText(
                either(minutes, other.minutes),
                either(afterDriving, other.afterDriving),
                either(afterWork, other.afterWork),
                isGuess || other.isGuess);
    }

    private static double either(double own, double other) {
        return Double.isNaN(own) ? other : own;
    }

    public Data toData(UnitOfTime unit) {
        Data.Builder rest = Data.object().put("duration", UnitOfTime.MINUTES.to(unit, minutes));
        if (afterDriving > 0) rest.put("afterDriving", UnitOfTime.MINUTES.to(unit, afterDriving));
        if (afterWork > 0) rest.put("afterWork", UnitOfTime.MINUTES.to(unit, afterWork));
        return rest.build();
    }

    /** Such as "45 min after 4.5 h at the wheel". */
    public String inWords() {
        List<String> limits = new ArrayList<>();
        if (afterDriving > 0) limits.add(Units.brief(afterDriving / 60) + " h at the wheel");
        if (afterWork > 0) limits.add(Units.brief(afterWork / 60) + " h of work");
        return Units.brief(minutes) + " min after " + String.join(" or ", limits);
    }
}
