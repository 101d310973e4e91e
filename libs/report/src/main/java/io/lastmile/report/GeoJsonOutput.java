package io.lastmile.report;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.OutputFormat;
import io.lastmile.formats.json.JsonOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A plan as GeoJSON (RFC 7946): a point for each call, and a straight line for each leg. */
public final class GeoJsonOutput implements OutputFormat {
    @Override
    public String ending() {
        return "geojson";
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        return Rounds.refusal(problem)
                .or(() -> has(problem, "lat")
                        ? Optional.empty()
                        : Optional.of("GeoJSON needs lat and lon for every place. Give them, or write .html or .csv."));
    }

    @Override
    public boolean needsPlan() {
        return true;
    }

    static boolean has(Problem problem, String coordinate) {
        List<Data> places = problem.outline().get("places").items();
        return !places.isEmpty()
                && places.stream().noneMatch(place -> place.get(coordinate).isNull());
    }

    @Override
    public void write(Problem problem, Data result, Writer out) throws IOException {
        JsonOutput.write(features(new Rounds(problem, result), result), out);
    }

    /** Also for places with x and y, which a page's map can draw. */
    static Data features(Rounds rounds, Data result) {
        List<Data> features = new ArrayList<>();
        for (Round round : rounds.all) {
            String from = round.calls().get(0).at();
            int step = 0;
            for (Call call : round.calls()) {
                Data.Builder common =
                        Data.object().put("person", round.person()).put("step", step++);
                if (!round.passenger() && !from.equals(call.at()))
                    features.add(feature(
                            line(rounds.place(from), rounds.place(call.at())),
                            common.build().toBuilder().put("by", call.leg().label)));
                features.add(point(
                        rounds,
                        call.at(),
                        common.put("action", call.action())
                                .put("stop", call.stop())
                                .put("arrive", rounds.clock.at(call.arrive()))
                                .put("leave", rounds.clock.at(call.leave()))));
                if (!round.passenger() && !call.at().equals(call.endAt()))
                    features.add(feature(
                            line(rounds.place(call.at()), rounds.place(call.endAt())),
                            Data.object()
                                    .put("person", round.person())
                                    .put("step", step - 1)
                                    .put("by", call.leg().label)));
                from = call.endAt();
            }
        }
        for (String stop : Rounds.skipped(result))
            features.add(point(
                    rounds,
                    rounds.placeOf(stop),
                    Data.object().put("action", "skipped").put("stop", stop)));
        return Data.object()
                .put("type", "FeatureCollection")
                .put("features", features)
                .build();
    }

    private static Data point(Rounds rounds, String id, Data.Builder properties) {
        Data place = rounds.place(id);
        return feature(
                geometry("Point", Data.numbers(position(place))),
                properties.put("place", id).put("label", place.get("label").text()));
    }

    /** A line across the antimeridian is cut there, as the RFC asks. */
    private static Data line(Data from, Data to) {
        double[] a = position(from);
        double[] b = position(to);
        if (from.get("lon").isNull() || Math.abs(a[0] - b[0]) <= 180) return geometry("LineString", path(a, b));
        double edge = Math.copySign(180, a[0]);
        double width = b[0] + 2 * edge - a[0];
        double north = width == 0 ? a[1] : a[1] + (b[1] - a[1]) * (edge - a[0]) / width;
        return geometry(
                "MultiLineString",
                Data.list(List.of(path(a, new double[] {edge, north}), path(new double[] {-edge, north}, b))));
    }

    private static double[] position(Data place) {
        boolean flat = place.get("lon").isNull();
        return new double[] {
            place.get(flat ? "x" : "lon").number(),
            place.get(flat ? "y" : "lat").number()
        };
    }

    private static Data path(double[] from, double[] to) {
        return Data.list(List.of(Data.numbers(from), Data.numbers(to)));
    }

    private static Data geometry(String type, Data coordinates) {
        return Data.object().put("type", type).put("coordinates", coordinates).build();
    }

    private static Data feature(Data geometry, Data.Builder properties) {
        return Data.object()
                .put("type", "Feature")
                .put("geometry", geometry)
                .put("properties", properties.build())
                .build();
    }
}
