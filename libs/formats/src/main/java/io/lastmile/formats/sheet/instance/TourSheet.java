package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.HELPER_FACTOR;
import static io.lastmile.formats.sheet.columns.Column.JUMPER_SAVING;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Clock;
import io.lastmile.formats.sheet.columns.Site;
import io.lastmile.formats.text.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Stops for one van, with an aide or with walks. */
public final class TourSheet {

    private TourSheet() {}

    public static Data driverAide(Draft draft) throws IOException {
        String depot = start(draft);

        List<Data> stops = new ArrayList<>();
        for (Stop row : draft.customers(List.of(depot))) {
            Data.Builder stop = Data.object().put("id", row.id()).put("service", draft.service(row));
            putAideFactors(draft, row, stop);
            draft.labelled(draft.sheet, row.rows().get(0), Site.END)
                    .ifPresent(end -> stop.put("endAt", draft.addPlace(row.id() + " end", end)));
            stops.add(stop.build());
        }
        return draft.finish(Data.object().put("depot", depot).put("stops", stops));
    }

    static void putAideFactors(Draft draft, Stop row, Data.Builder stop) {
        double usualSaving = Units.number(draft.source, "jumper-saving", 0, 1, 0);
        Cell saving = draft.cell(row, JUMPER_SAVING);
        if (saving.isEmpty())
            draft.notes.add("At a stop without a jumperSaving, working together saves " + Units.brief(100 * usualSaving)
                    + "% (--jumper-saving).");
        stop.put("jumperSaving", saving.isEmpty() ? usualSaving : saving.share(0, 1));
        Cell factor = draft.cell(row, HELPER_FACTOR);
        if (factor.isEmpty())
            draft.notes.add("At a stop without a helperFactor, the aide alone is as fast as the driver.");
        stop.put("helperFactor", factor.isEmpty() ? 0 : factor.share(-1, 1e6));
    }

    public static Data parkAndWalk(Draft draft) throws IOException {
        String depot = start(draft);
        List<Data> stops = new ArrayList<>();
        for (Stop row : draft.customers(List.of(depot))) {
            Data.Builder stop = Data.object().put("id", row.id()).put("service", draft.service(row));
            draft.putLoad(stop, row);
            stops.add(stop.build());
        }
        if (draft.source.option("capacity").isEmpty())
            draft.notes.add("The driver can carry any load (--capacity, or --set carry=[20,200]).");
        if (draft.source.option("parking-time").isPresent()) {
            draft.instance.put("parkingTime", Units.duration(draft.source, "parking-time", 0));
        } else {
            draft.notes.add("Parking takes no time (--parking-time, or --set parkingTime=3).");
        }
        Data carry = Data.numbers(draft.loads.capacity());
        draft.finishLoads();
        draft.notes.add("A minute of driving counts as much as one of walking (--set driveWeight=0.9).");
        return draft.finish(Data.object()
                .put("walking", draft.networks().walking())
                .put("depot", depot)
                .put("carry", carry)
                .put("stops", stops));
    }

    private static String start(Draft draft) {
        double[] shift = draft.shift(Draft.MORNING);
        if (!Double.isNaN(shift[1]))
            throw new InputException("--shift: a single tour has no set end. Give only its start, like 8:00.");
        draft.instance.put("startTime", shift[0]);
        draft.notes.add("The van leaves at " + Clock.show(shift[0]) + " (--shift).");
        return draft.depot();
    }
}
