package io.lastmile.report;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.OutputFormat;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A result as readable text: the plan, the stages and the verdict. */
public final class TextOutput implements OutputFormat {
    @Override
    public String ending() {
        return "txt";
    }

    @Override
    public void write(Problem problem, Data result, Writer out) throws IOException {
        out.write(render(problem, RunSummary.of(result)));
    }

    public static String render(Problem problem, RunSummary run) {
        return Format.printable(run.name()) + " (" + run.family() + ")\n\n"
                + run.plan(problem).map(plan -> plan(problem, plan) + "\n").orElse("")
                + lines("Note: ", run.notes()) + (run.notes().isEmpty() ? "" : "\n")
                + (run.stages().isEmpty() ? "" : stages(run) + "\n")
                + lines("", run.findings())
                + lines("", run.objectiveSentence().stream().toList()) + run.verdict() + "\n"
                + lines("", run.reasons()) + lines("", run.violations()) + lines("", run.offers());
    }

    /** A valid plan with its key figures. */
    public static String plan(Problem problem, Plan plan) {
        return problem.timeline(plan)
                .map(timeline -> new TimelineText(timeline).render())
                .orElseGet(() -> {
                    Problem.Description description = problem.describe(plan);
                    return lines("", List.of("Plan: " + description.plan(), "Metrics: " + description.metrics()));
                });
    }

    private static String stages(RunSummary run) {
        List<RunSummary.Stage> stages = run.stages();
        // A problem that was solved first may have another unit.
        boolean isOneProblem = stages.stream().allMatch(stage -> stage.purpose().isEmpty());
        UnaryOperator<String> heading = isOneProblem ? run::withUnit : UnaryOperator.identity();
        Table table = new Table("Solver", "Outcome", "Seconds", heading.apply("Objective"), heading.apply("Bound"));
        for (RunSummary.Stage stage : stages) {
            table.add(
                    stage.solver() + (stage.purpose().isEmpty() ? "" : " (" + stage.purpose() + ")"),
                    stage.outcome(),
                    Format.number(stage.seconds()),
                    Format.number(stage.objective()),
                    Format.number(stage.bound()));
        }
        return table.toText()
                + lines(
                        "",
                        stages.stream().flatMap(stage -> stage.notes().stream()).toList());
    }

    private static String lines(String start, List<String> lines) {
        return lines.stream().map(line -> start + Format.printable(line) + "\n").collect(Collectors.joining());
    }
}
