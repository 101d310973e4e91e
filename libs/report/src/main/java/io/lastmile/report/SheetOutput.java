package io.lastmile.report;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.OutputFormat;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/** Route sheets as CSV: a row for each call of each person, and for each skipped stop. */
public final class SheetOutput implements OutputFormat {
    @Override
    public String ending() {
        return "csv";
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        return Rounds.refusal(problem);
    }

    @Override
    public boolean needsPlan() {
        return true;
    }

    @Override
    public void write(Problem problem, Data result, Writer out) throws IOException {
        Rounds rounds = new Rounds(problem, result);
        Clock clock = rounds.clock;
        boolean flat = problem.outline().get("places").items().stream()
                .anyMatch(place -> !place.get("x").isNull());
        List<String> axes = flat ? List.of("x", "y") : List.of("lat", "lon");
        Table table = new Table(
                "person",
                "step",
                "action",
                "stop",
                "place",
                "label",
                axes.get(0),
                axes.get(1),
                "by",
                "arrive",
                "wait",
                "start",
                "leave");
        for (Round round : rounds.all) {
            int step = 0;
            for (Call call : round.calls()) {
                Data place = rounds.place(call.at());
                table.add(
                        round.person(),
                        String.valueOf(step++),
                        call.action(),
                        call.stop(),
                        call.at(),
                        place.get("label").text(),
                        place.get(axes.get(0)).text(),
                        place.get(axes.get(1)).text(),
                        call.leg().label,
                        clock.at(call.arrive()),
                        clock.span(call.start() - call.arrive()),
                        clock.at(call.start()),
                        clock.at(call.leave()));
            }
        }
        for (String stop : Rounds.skipped(result)) {
            Data place = rounds.place(rounds.placeOf(stop));
            table.add(
                    "",
                    "",
                    "skipped",
                    stop,
                    rounds.placeOf(stop),
                    place.get("label").text(),
                    place.get(axes.get(0)).text(),
                    place.get(axes.get(1)).text(),
                    "",
                    "",
                    "",
                    "",
                    "");
        }
        table.writeCsv(out);
    }
}
