package io.lastmile.formats.sheet.routes;

import io.lastmile.api.data.Data;
import io.lastmile.formats.sheet.routes.RouteSheet.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A fleet's route from its driver's sheet. The aide's sheet says nothing more. */
final class FleetSteps {
    /** A step, and the stops that its rows have added so far. */
    private record Entry(String field, String id, List<String> loop, List<List<String>> walks) {
        Data toData() {
            if (field.equals("stop") && loop.isEmpty() && walks.isEmpty()) return Data.of(id);
            Data.Builder step = Data.object().put(field, id);
            if (!loop.isEmpty()) step.put("loop", Data.texts(loop));
            if (!walks.isEmpty())
                step.put("walks", walks.stream().map(Data::texts).toList());
            return step.build();
        }
    }

    private final Data vehicle;
    private final List<Entry> entries = new ArrayList<>();
    private boolean aideIsOut;
    private boolean isOnFoot;

    private FleetSteps(Data vehicle) {
        this.vehicle = vehicle;
    }

    static boolean isAides(RouteSheet sheet) {
        return sheet.person().matches("(?i)aide of (route .*|.* \\(.*\\))");
    }

    /** {@code serve} gives the id of a row's stop. */
    static List<Data> of(RouteSheet sheet, Data vehicle, Function<Line, String> serve) {
        FleetSteps steps = new FleetSteps(vehicle);
        for (Line line : sheet.lines()) {
            if (line.is("pick up the aide") || line.is("back to the van")) {
                steps.meet();
            } else if (line.stop().isEmpty()) {
                steps.addOther(line);
            } else {
                steps.addStop(line, serve.apply(line));
            }
        }
        // Where all its stops were moved away, the van need not park.
        return steps.entries.stream()
                .filter(entry -> !entry.field.equals("park") || !entry.walks.isEmpty())
                .map(Entry::toData)
                .toList();
    }

    private void meet() {
        aideIsOut = false;
        isOnFoot = false;
    }

    private void add(String field, String id) {
        meet();
        entries.add(new Entry(field, id, new ArrayList<>(), new ArrayList<>()));
    }

    /** A stop joins the step before it while the aide is out, or where it is reached on foot. */
    private void addStop(Line line, String id) {
        Entry last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
        boolean walks = line.action().toLowerCase(Locale.ROOT).contains("on foot");
        if (last != null && aideIsOut && !line.is("drop off")) {
            last.loop.add(id);
        } else if (last != null && walks && last.field.matches("stop|park")) {
            if (!isOnFoot) last.walks.add(new ArrayList<>());
            last.walks.get(last.walks.size() - 1).add(id);
            isOnFoot = true;
        } else {
            add("stop", id);
            aideIsOut = line.is("drop off the aide");
        }
    }

    /** A break is written like "break (lunch)". Without a name it is the vehicle's first. */
    private void addOther(Line line) {
        if (line.is("park")) add("park", line.place());
        if (line.is("reload")) {
            List<Data> places = vehicle.get("reload").get("places").items();
            add(
                    "reload",
                    line.place().isEmpty() && !places.isEmpty() ? places.get(0).text() : line.place());
        }
        if (!line.is("break")) return;
        Matcher named = Pattern.compile("\\((.*)\\)").matcher(line.action());
        List<Data> breaks = vehicle.get("breaks").items();
        add(
                "break",
                named.find()
                        ? named.group(1)
                        : breaks.isEmpty() ? "break" : breaks.get(0).get("id").text());
    }
}
