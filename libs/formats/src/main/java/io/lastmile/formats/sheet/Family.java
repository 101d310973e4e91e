package io.lastmile.formats.sheet;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.data.Spelling;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Site;
import io.lastmile.formats.sheet.columns.Subject;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The families that a sheet can hold. */
enum Family {
    FLEET(Subject.FLEET_STOPS, Site.FROM),
    DRIVER_AIDE(Subject.TOUR_STOPS, Site.END),
    PARK_AND_WALK(Subject.TOUR_STOPS, Site.OWN),
    MEAL(Subject.MEAL_ORDERS, Site.RESTAURANT);

    final Subject subject;
    private final Site second;

    Family(Subject subject, Site second) {
        this.subject = subject;
        this.second = second;
    }

    /** That of --problem, or else the one that the headings point to. */
    static Family of(Source source, Sheet stops) {
        String id = source.option("problem")
                .orElse(stops.hasHeading("restaurant") || stops.hasHeading("placed") ? "meal" : "fleet");
        List<String> ids = Arrays.stream(values()).map(Family::id).toList();
        if (!ids.contains(id))
            throw new InputException("--problem " + id + " is not known. " + Spelling.suggest(id, ids));
        return values()[ids.indexOf(id)];
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The places that a row may have. */
    Site[] sites() {
        return Stream.of(Site.OWN, second).distinct().toArray(Site[]::new);
    }

    boolean hasCrew() {
        return subject != Subject.TOUR_STOPS;
    }
}
