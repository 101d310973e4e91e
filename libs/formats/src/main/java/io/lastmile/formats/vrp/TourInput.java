package io.lastmile.formats.vrp;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.spi.InputFormat;
import io.lastmile.formats.text.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * TSPLIB's {@code .tour} files. Nodes count from 1, and the tour may start anywhere. As in LKH's files, a node above the
 * instance's last is a copy of the depot, where the next route starts.
 */
public final class TourInput implements InputFormat {
    private static final Pattern MARK = Pattern.compile("(?im)^\\h*(TYPE\\h*+:?\\h*TOUR\\b|TOUR_SECTION)");

    @Override
    public String name() {
        return ".tour (plans only)";
    }

    static boolean isOne(Source source) {
        return MARK.matcher(source.head()).find();
    }

    @Override
    public Optional<Data> readResult(Source source, Problem problem) throws IOException {
        if (!isOne(source)) return Optional.empty();
        if (!(problem instanceof Fleet fleet) || fleet.vehicleTypes().size() != 1)
            throw source.error("a .tour file holds a plan for one type of vehicle only. Use .json.");
        VehicleType type = fleet.vehicleTypes().get(0);
        List<Data> places = fleet.outline().get("places").items();
        List<Integer> nodes = nodes(new Keywords(source));
        if (!nodes.contains(type.start()))
            throw source.error(
                    "the tour does not pass the depot, node " + (type.start() + 1) + ". Nodes count from 1.");
        Collections.rotate(nodes, -nodes.indexOf(type.start()));
        List<List<String>> routes = new ArrayList<>();
        for (int node : nodes) {
            if (node == type.start() || node >= places.size()) {
                routes.add(new ArrayList<>());
            } else {
                routes.get(routes.size() - 1).add(places.get(node).get("id").text());
            }
        }
        List<Data> planned = routes.stream()
                .filter(stops -> !stops.isEmpty())
                .map(stops -> Data.object()
                        .put("vehicleType", type.id())
                        .put("stops", Data.texts(stops))
                        .build())
                .toList();
        return Optional.of(Data.object()
                .put("plan", Data.object().put("routes", planned).build())
                .build());
    }

    /** The first tour's nodes, counted from 0. */
    private static List<Integer> nodes(Keywords file) {
        List<Integer> nodes = new ArrayList<>();
        boolean ended = false;
        for (Line row : file.section("TOUR_SECTION")
                .orElseThrow(() -> file.error("TOUR_SECTION", "is missing. Add it, with the nodes."))) {
            for (int word = 0; word < row.words().size(); word++) {
                if (row.value(word) == -1) {
                    ended = true;
                } else if (ended) {
                    throw row.error("a second tour starts here. Keep one.");
                } else {
                    nodes.add(row.whole(word, 1, Integer.MAX_VALUE) - 1);
                }
            }
        }
        return nodes;
    }
}
