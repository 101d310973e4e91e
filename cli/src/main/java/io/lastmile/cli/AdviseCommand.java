package io.lastmile.cli;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.planning.pipeline.Document;
import io.lastmile.studies.Report;
import io.lastmile.studies.advice.Advice;
import io.lastmile.studies.advice.Question;
import io.lastmile.studies.advice.Rates;
import io.lastmile.studies.advice.VariantSolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "advise",
        description =
                "Solves the alternatives, such as with and without an aide, and recommends one. The gap is 2%% by default.")
final class AdviseCommand extends Subcommand {

    @Parameters(
            paramLabel = "INSTANCE",
            description = "A file in any format that lastmile reads, or - for standard input.")
    Path instance = Path.of("");

    @Option(
            names = "--question",
            paramLabel = "ID",
            description =
                    "For a fleet: risk, walking, aides, helpers or occasional-drivers. Default: the first that suits.")
    String question = "auto";

    @Option(
            names = "--truck-rate",
            paramLabel = "N",
            description = "Per hour. Default: the instance's rates, or 42.10.")
    @Nullable
    Double truck;

    @Option(
            names = {"--driver-rate", "--walking-rate"},
            paramLabel = "N",
            description = "Per hour. Default: the instance's rates, or 32.55.")
    @Nullable
    Double driver;

    @Option(names = "--aide-rate", paramLabel = "N", description = "Per hour. Default: the instance's rates, or 16.")
    @Nullable
    Double aide;

    @Option(
            names = "--driving-rate",
            paramLabel = "N",
            description = "Truck and driver together, in place of --truck-rate.")
    @Nullable
    Double driving;

    @Option(
            names = "--overtime-after",
            paramLabel = "TIME",
            description = "Wages are 1.5 times as high after it. Default: 8h.")
    String overtimeAfter = "8h";

    @Option(names = "--solver", paramLabel = "CHAIN", description = "Default: auto.")
    String chain = "auto";

    @Option(names = "--json", description = "Prints the advice as JSON, and nothing else.")
    boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Writes .csv, .json, .html or .txt. May be repeated.")
    List<Path> outputs = new ArrayList<>();

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    InstanceOptions reading = new InstanceOptions();

    AdviseCommand() {
        limits.gap = "2%";
    }

    @Override
    int run(Lastmile lastmile) throws IOException {
        lastmile.checkChain(chain);
        Outputs.requireEnding(outputs, Report.ENDINGS);
        Outputs.check(outputs, reading.inputs(List.of(instance)));
        Document read = reading.document(lastmile, instance, console);
        Problem problem = reading.validate(lastmile, read, console).problem();
        Data document = read.data();
        Question asked = Question.of(question, problem);
        if (!(problem instanceof TourProblem)
                && Stream.of(truck, driver, asked.id().equals("aides") ? null : aide, driving)
                        .anyMatch(Objects::nonNull))
            throw new InputException("Rates by flag are for a single tour. Change this instance's costs with --set.");
        VariantSolver.Limits each = new VariantSolver.Limits(
                limits.request(chain).withCancellation(console.interruption()), limits.timeLimit());
        Advice advice;
        try (RunCounter counter = new RunCounter(console, asked.variants().size())) {
            advice = new Advice(
                    asked,
                    new VariantSolver(
                            lastmile,
                            document,
                            rates(document),
                            each,
                            asked.variants()::contains,
                            row -> counter.step(row.title(), row.solved().run())));
        }
        Outputs.deliver(advice, json, outputs, console);
        return advice.hasPlan() ? Main.OK : Main.NO_PLAN;
    }

    private Rates rates(Data document) {
        Rates usual = Rates.of(
                document,
                LimitOptions.duration("--overtime-after", overtimeAfter).toSeconds() / 3600.0);
        double wage = Objects.requireNonNullElse(driver, usual.driver());
        if (truck != null && driving != null)
            throw new InputException("--driving-rate includes --truck-rate. Give one of them.");
        Rates rates = new Rates(
                driving == null ? Objects.requireNonNullElse(truck, usual.truck()) : driving - wage,
                wage,
                Objects.requireNonNullElse(aide, usual.aide()),
                usual.shiftHours());
        if (Stream.of(truck, driver, aide, driving).anyMatch(rate -> rate != null && !(rate >= 0 && rate <= 1e12)))
            throw new InputException("A rate is out of range. Give numbers from 0 to 1e12.");
        return rates;
    }
}
