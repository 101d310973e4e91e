package io.lastmile.formats.sheet;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.tour.DriverAide;
import io.lastmile.formats.sheet.instance.DayOptions;
import java.util.List;
import java.util.Optional;

/** Reads an instance with the options that hold for every format. */
public final class Instances {
    private Instances() {}

    /** Not yet validated. Each override is {@code FIELD=VALUE}. */
    public static Data read(Lastmile lastmile, Source source, List<String> overrides) {
        for (String flag : source.geocoder().isPresent()
                ? List.of("speed", "detour", "matrix", "walk-matrix")
                : List.<String>of()) {
            if (source.option(flag).isPresent())
                throw new InputException("--" + flag
                        + " has no effect beside --roads, whose map gives the times. Leave one of them out.");
        }
        // Naming the family that a file has anyway does no harm.
        Optional<String> family = source.option("problem");
        DayOptions day = new DayOptions(source);
        Data document = lastmile.readData(source, overrides.toArray(String[]::new));
        if (family.equals(Optional.of(Fleet.FAMILY))
                && document.get("problem").text().equals(DriverAide.FAMILY)) {
            lastmile.problem(source.path().toString(), document);
            document = OneVanFleet.of(document, source);
        }
        document = day.applyTo(document);
        if (family.isPresent() && !family.get().equals(document.get("problem").text()))
            throw source.error(
                    "this is " + document.get("problem") + ", not " + family.get() + ". Leave out --problem.");
        return document;
    }
}
