package io.lastmile.formats.sheet.instance;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.RuleField;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.rows.Actions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A fleet's stops from their rows. */
final class FleetStops {
    private final Draft draft;
    private final Sheet sheet;
    private final StopWindows windows;
    private final List<String> types;
    private final List<String> typesWithServiceColumn;
    private final boolean withAides;
    private final Assignments assignments;
    private final RuleColumns ruleColumns;
    private final Optional<Skills> skills;

    FleetStops(Draft draft, StopWindows windows, List<Data> types, Assignments assignments, Optional<Skills> skills) {
        this.assignments = assignments;
        this.draft = draft;
        this.windows = windows;
        this.skills = skills;
        this.types = types.stream().map(type -> type.get("id").text()).toList();
        withAides = types.stream().anyMatch(type -> type.get("aide").isTrue());
        sheet = draft.sheet;
        // Headings are matched without marks, so a name of marks alone would claim the plain Service column.
        typesWithServiceColumn = this.types.stream()
                .filter(type -> !Heading.fold(type).isEmpty() && sheet.hasKey(Heading.fold("service " + type)))
                .toList();
        ruleColumns = new RuleColumns(draft, sheet, RuleField.Owner.STOP);
    }

    /** By their ids. */
    Map<String, Data.Builder> of(List<Stop> customers) {
        Map<String, Data.Builder> stops = new LinkedHashMap<>();
        customers.forEach(stop -> stops.put(stop.id(), stop(stop)));
        return stops;
    }

    private Data.Builder stop(Stop stop) {
        Data.Builder fields = Data.object().put("id", stop.id());
        Data.Builder serviceBy = Data.object();
        for (String type : typesWithServiceColumn) {
            Cell service = sheet.cell(stop.rows().get(0), "service " + type, "service time with " + type);
            if (!service.isEmpty()) serviceBy.put(type, draft.durations.minutes(service));
        }
        fields.put("service", draft.service(stop));
        putLoads(fields, stop);
        windows.putOwn(stop, fields);
        if (!serviceBy.build().fields().isEmpty()) fields.put("serviceBy", serviceBy.build());
        List<String> named = assignments.allowed(stop);
        List<String> able = skills.map(known -> known.able(stop, named)).orElse(named);
        if (able.size() < types.size()) fields.put("allowed", Data.texts(able));
        if (!draft.cell(stop, Column.SKIP_COST).isEmpty())
            fields.put("skipCost", draft.cell(stop, Column.SKIP_COST).money().amount());
        if (withAides
                || sheet.has(Column.JUMPER_SAVING)
                || sheet.has(Column.HELPER_FACTOR)
                || draft.source.option("jumper-saving").isPresent()) TourSheet.putAideFactors(draft, stop, fields);
        Cell onFoot = draft.cell(stop, Column.WALK_ONLY);
        if (!Content.isNothing(onFoot.text()) && onFoot.flag()) fields.put("walkOnly", true);
        draft.setup(stop).ifPresent(setup -> fields.put("setup", setup));
        if ((sheet.has(Column.SETUP) || draft.setup(stop).isPresent())
                && !draft.firstPlaceLike(stop.id()).equals(stop.id()))
            fields.put("at", draft.firstPlaceLike(stop.id()));
        if (!draft.cell(stop, Column.RELEASE).isEmpty())
            fields.put("release", draft.times.opening(draft.cell(stop, Column.RELEASE)));
        ruleColumns.put(stop.rows(), fields);
        return fields;
    }

    /** The load of a row that is marked as a pickup comes on. */
    private void putLoads(Data.Builder fields, Stop stop) {
        if (draft.loads.isEmpty()) return;
        boolean isPickup = Actions.isPickup(sheet, stop.rows().get(0));
        Data load = draft.loads.of(stop.rows());
        Data pickup = draft.loads.pickup(stop.rows());
        if (!isPickup) fields.put("load", load);
        if (Loads.isSomething(pickup) || isPickup) fields.put("pickup", Loads.isSomething(pickup) ? pickup : load);
    }
}
