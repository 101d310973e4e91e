package io.lastmile.formats.sheet.instance;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.text.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The {@code travel} and {@code walking} fields of a sheet's instance, from flags and matrix files. */
record Networks(Source source, Collection<String> notes, List<String> places, boolean geographic) {
    private static final double DRIVING_SPEED = 25;
    private static final double WALKING_SPEED = 5;

    Data driving() throws IOException {
        Data.Builder travel = network("Driving", "", DRIVING_SPEED).toBuilder();
        Optional<String> distances = source.option("matrix").flatMap(matrix -> source.option("distance-matrix"));
        if (distances.isPresent()) travel.put("distance", matrix(distances.get(), 1, false));
        return travel.build();
    }

    static double drivingSpeed(Source source) {
        return Units.speed(source, "speed", DRIVING_SPEED);
    }

    Data walking() throws IOException {
        return network("Walking", "walk-", WALKING_SPEED);
    }

    private Data network(String doing, String prefix, double usualSpeed) throws IOException {
        Optional<String> matrix = source.option(prefix + "matrix");
        if (matrix.isPresent()) {
            String unit = source.option("matrix-unit").orElse("min");
            if (Double.isNaN(Units.seconds(unit)))
                throw new InputException("--matrix-unit " + unit + " is not known. Use s, min or h.");
            notes.add(doing + " follows a matrix in " + unit + " (--matrix-unit); an empty cell is a missing leg.");
            return Data.object()
                    .put("time", matrix(matrix.get(), Units.seconds(unit) / 60, true))
                    .build();
        }
        double speed = Units.speed(source, prefix + "speed", usualSpeed);
        double detour = Units.number(source, "detour", 1, 10, 1);
        notes.add(doing + " follows straight lines" + (detour == 1 ? "" : " times " + Units.brief(detour)) + " at "
                + Units.brief(speed) + " km/h (--" + prefix + "speed, --detour)"
                + (geographic ? "." : ", with x and y in km."));
        return Data.object().put("speed", speed).put("detour", detour).build();
    }

    private Data matrix(String file, double scale, boolean times) throws IOException {
        return MatrixSheet.read(Grid.in(Source.of(Path.of(file))).get(0), places, scale, times);
    }
}
