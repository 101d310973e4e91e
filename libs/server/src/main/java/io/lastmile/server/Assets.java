package io.lastmile.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.lastmile.report.Page;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Set;

/** The files of the page. Only those that are listed here are served. */
final class Assets {
    private static final Set<String> SHARED = Set.of(
            "page.css",
            "page.js",
            "plan.css",
            "plan.js",
            "sheet.css",
            "map.js",
            "streets.js",
            "timeline.js",
            "leaflet.css",
            "leaflet.js");
    private static final Set<String> OWN = Set.of("planner.css", "service.js", "reading.js", "board.js", "planner.js");
    private static final Map<String, String> EXAMPLES = Map.of(
            "fleet.xlsx", "fleet.xlsx",
            "stops.csv", "day/stops.csv",
            "vehicles.csv", "day/vehicles.csv",
            "driver-aide.json", "driver-aide.json",
            "fleet-walks.json", "fleet-walks.json",
            "meal.json", "meal.json");

    private Assets() {}

    static void send(Exchange exchange, String name) throws IOException {
        String type = name.endsWith(".css") ? "text/css; charset=utf-8" : "text/javascript; charset=utf-8";
        if (SHARED.contains(name)) {
            exchange.send(200, type, Page.resource(name).getBytes(UTF_8));
        } else if (OWN.contains(name)) {
            exchange.send(200, type, own(name));
        } else if (EXAMPLES.containsKey(name)) {
            exchange.send(200, "application/octet-stream", own("examples/" + EXAMPLES.get(name)));
        } else {
            throw new Refusal(404, "There is no such file.");
        }
    }

    static byte[] own(String name) throws IOException {
        try (InputStream in = requireNonNull(Assets.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        }
    }
}
