package io.lastmile.cli;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.host.Lastmile;
import io.lastmile.report.Format;
import io.lastmile.report.RunSummary;
import io.lastmile.report.TextOutput;
import io.lastmile.report.Verdict;
import java.io.IOException;
import java.nio.file.Path;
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

    @Override
    int run(Lastmile lastmile) throws IOException {
        InstanceOptions.requireOneDash(instance, result);
        Problem problem = withStoredLimit(
                lastmile,
                simulation.apply(reading.read(lastmile, instance, console)).problem());
        Plan plan = InstanceOptions.plan(lastmile, result, problem, console);
        Evaluation evaluation = problem.evaluate(plan);
        if (evaluation.isValid()) problem.warnings(plan).forEach(console::warn);

        if (json) {
            console.printJson(Verdict.of(problem, plan, evaluation));
        } else if (evaluation.isValid()) {
            console.out.println(TextOutput.plan(problem, plan));
            RunSummary.of(Verdict.of(problem, plan, evaluation))
                    .objectiveSentence()
                    .ifPresent(console.out::println);
            console.out.println("valid: objective " + Format.number(evaluation.objective()));
        } else {
            console.out.println("invalid:");
            evaluation
                    .violations()
                    .forEach(violation -> console.out.println(
                            "  " + violation.rule() + ": " + Format.printable(violation.message())));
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
