package io.lastmile.cli;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.result.ResultDocument;
import io.lastmile.planning.offers.LatePlans;
import io.lastmile.planning.pipeline.Instance;
import io.lastmile.report.Format;
import io.lastmile.report.RunSummary;
import io.lastmile.report.TextOutput;
import io.lastmile.report.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Prices a plan, or lists each rule that it breaks.")
final class CheckCommand extends Subcommand {

    @Parameters(
            index = "0",
            paramLabel = "INSTANCE",
            description = "A file in any format that lastmile reads, or - for standard input.")
    Path instance = Path.of("");

    @Parameters(index = "1", paramLabel = "RESULT", description = "A file with a plan, or - for standard input.")
    Path result = Path.of("");

    @Mixin
    InstanceOptions reading = new InstanceOptions();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Option(names = "--json", description = "Prints the verdict as JSON, and nothing else.")
    boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "Writes a plan that is valid, or only late, in the format of the file's ending. May be repeated.")
    List<Path> outputs = new ArrayList<>();

    @Override
    int run(Lastmile lastmile) throws IOException {
        InstanceOptions.requireOneDash(instance, result);
        Instance day = simulation.apply(reading.read(lastmile, instance, console));
        Problem problem = withStoredLimit(lastmile, day.problem());
        ResultOptions.check(outputs, lastmile, problem, reading.inputs(List.of(instance, result)), console);
        Plan plan = InstanceOptions.plan(lastmile, result, problem, console);
        Evaluation evaluation = problem.evaluate(plan);
        if (evaluation.isValid()) problem.warnings(plan).forEach(console::warn);

        Optional<Problem> shown = LatePlans.shownBy(lastmile, day.withProblem(problem), plan, evaluation);
        if (json) {
            console.printJson(Verdict.of(problem, plan, evaluation));
        } else if (evaluation.isValid()) {
            console.out.println(TextOutput.plan(problem, plan));
            RunSummary.of(Verdict.of(problem, plan, evaluation))
                    .objectiveSentence()
                    .ifPresent(console.out::println);
            console.out.println("valid: objective " + Format.number(evaluation.objective()));
        } else {
            shown.ifPresent(lenient -> console.out.println(TextOutput.plan(lenient, plan)));
            console.out.println("invalid:");
            evaluation
                    .violations()
                    .forEach(violation -> console.out.println(
                            "  " + violation.rule() + ": " + Format.printable(violation.message())));
        }
        if (shown.isEmpty()) {
            outputs.forEach(
                    file -> console.warn(file + " was not written, as the plan has faults other than lateness."));
        } else if (!outputs.isEmpty()) {
            Data document = ResultDocument.ofGiven(shown.get(), plan, evaluation.violations())
                    .build();
            ResultOptions.write(outputs, reading.roads.open(lastmile, console), shown.get(), document, console);
        }
        return evaluation.isValid() ? Main.OK : Main.NO_PLAN;
    }

    /** A limit that a run sets, such as a budget from a factor, is taken from that run's result. */
    private Problem withStoredLimit(Lastmile lastmile, Problem problem) {
        Problem.Prelude prelude =
                problem.prelude().filter(Problem.Prelude::setsLimit).orElse(null);
        if (prelude == null) return problem;
        Optional<Problem> recalled = prelude.recall(
                lastmile.readResult(console.in.resolve(result), problem).get("metrics"));
        if (recalled.isEmpty()) {
            console.warn("The limit that follows from the " + prelude.purpose() + " is not in "
                    + StandardInput.nameOf(result) + ", so it is not checked. Give it with --set.");
        }
        return recalled.orElse(problem);
    }
}
