package io.lastmile.report;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.OutputFormat;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** A result as readable text: the verdict, the plan and the stages. */
public final class TextOutput implements OutputFormat {
    @Override
    public String ending() {
        return "txt";
    }

    @Override
    public void write(Problem problem, Data result, Writer out) throws IOException {
        out.write(render(result));
    }

    public static String render(Data result) {
        StringBuilder text = new StringBuilder();
        text.append(Figures.printable(result.get("name").text()))
                .append(" (")
                .append(result.get("problem").text())
                .append(")\n\n");
        if (!result.get("plan").isNull()) {
            text.append(plan(result.get("problem").text(), result.get("plan"), result.get("metrics")))
                    .append('\n');
        }
        result.get("notes")
                .items()
                .forEach(note -> text.append("Note: ")
                        .append(Figures.printable(note.text()))
                        .append('\n'));
        if (!result.get("notes").items().isEmpty()) text.append('\n');
        if (!result.get("stages").items().isEmpty()) text.append(stages(result)).append('\n');
        text.append(verdict(result)).append('\n');
        result.get("reasons")
                .items()
                .forEach(reason -> text.append(Figures.printable(reason.text())).append('\n'));
        return text.toString();
    }

    /** A described plan with its key figures. */
    public static String plan(String family, Data plan, Data metrics) {
        return switch (family) {
            case "driver-aide" -> DriverAideText.render(plan, metrics);
            case "park-and-walk" -> ParkAndWalkText.render(plan, metrics);
            case "fleet" -> FleetText.render(plan, metrics);
            case "meal" -> MealText.render(plan, metrics);
            default ->
                "Plan: " + Figures.printable(plan.toString()) + "\nMetrics: " + Figures.printable(metrics.toString())
                        + "\n";
        };
    }

    private static String stages(Data result) {
        Table table = new Table("Solver", "Outcome", "Seconds", "Objective", "Bound");
        StringBuilder notes = new StringBuilder();
        List<Data> stages = new ArrayList<>(result.get("preludeStages").items());
        stages.addAll(result.get("stages").items());
        for (Data stage : stages) {
            table.add(
                    stage.get("solver").text()
                            + (stage.get("purpose").isNull()
                                    ? ""
                                    : " (" + stage.get("purpose").text() + ")"),
                    stage.get("outcome").text(),
                    Figures.number(stage.get("seconds").number()),
                    Figures.number(stage.get("objective").number()),
                    Figures.number(stage.get("bound").number()));
            stage.get("notes")
                    .items()
                    .forEach(
                            note -> notes.append(Figures.printable(note.text())).append('\n'));
        }
        return table.toText() + notes;
    }

    static String verdict(Data result) {
        List<String> parts = new ArrayList<>();
        if (!result.get("objective").isNull()) {
            parts.add("objective " + Figures.number(result.get("objective").number()));
        }
        if (!result.get("bound").isNull()) {
            parts.add("bound " + Figures.number(result.get("bound").number()));
        }
        if (!result.get("gap").isNull())
            parts.add("gap " + Figures.percent(result.get("gap").number()));
        parts.add(Figures.number(result.get("seconds").number()) + " s");
        return result.get("status").text() + ": " + String.join(", ", parts);
    }
}
