package io.lastmile.cli;

import io.lastmile.api.Feature;
import io.lastmile.api.data.InputException;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.SolverCheck;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Option;
import io.lastmile.report.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "plugins", description = "Lists the solvers, describes one and its options, or tests one.")
final class PluginsCommand extends Subcommand {

    @Parameters(
            arity = "0..2",
            paramLabel = "[verify] ID",
            hideParamSyntax = true,
            description = "The solver to describe, or after \"verify\" to test.")
    List<String> words = new ArrayList<>();

    @Override
    int run(Lastmile lastmile) {
        boolean verify = !words.isEmpty() && words.get(0).equals("verify");
        if (verify && words.size() == 2) return verify(lastmile, words.get(1));
        if (verify || words.size() > 1) throw new InputException("Name one solver: plugins ID, or plugins verify ID.");
        console.out.print(
                words.isEmpty()
                        ? list(lastmile.solvers()) + "\n" + features(lastmile.solvers(), lastmile.rules())
                        : describe(lastmile.solver(words.get(0))));
        return Main.OK;
    }

    private int verify(Lastmile lastmile, String id) {
        List<SolverCheck.Finding> findings = SolverCheck.run(lastmile, id);
        Table table = new Table("Check", "Verdict", "Reason");
        findings.forEach(finding -> table.add(
                finding.check(),
                finding.fault().isEmpty() ? "passed" : "FAILED",
                finding.fault().orElse("")));
        console.out.print(table.toText());
        return findings.stream().allMatch(finding -> finding.fault().isEmpty()) ? Main.OK : Main.NO_PLAN;
    }

    private static String list(List<Descriptor> solvers) {
        Table table = new Table("Id", "Version", "Kind", "Families", "Summary");
        for (Descriptor solver : solvers) {
            table.add(
                    solver.id(),
                    solver.version(),
                    solver.kind().name().toLowerCase(Locale.ROOT),
                    String.join(", ", solver.families()),
                    solver.summary());
        }
        return table.toText();
    }

    /** A row per feature, with a mark for each solver that honours it. */
    private static String features(List<Descriptor> solvers, List<Feature> rules) {
        Table table = new Table(row("Feature", solvers.stream().map(Descriptor::id), "Meaning"));
        Stream.concat(solvers.stream().flatMap(solver -> solver.features().stream()), rules.stream())
                .distinct()
                .sorted(Comparator.comparing(Feature::id))
                .forEach(feature -> table.add(row(
                        feature.id(),
                        solvers.stream().map(solver -> solver.honours(feature) ? "yes" : "no"),
                        feature.meaning())));
        return table.toText();
    }

    private static String[] row(String first, Stream<String> middle, String last) {
        return Stream.of(Stream.of(first), middle, Stream.of(last))
                .flatMap(cells -> cells)
                .toArray(String[]::new);
    }

    private static String describe(Descriptor solver) {
        Table table = new Table("Option", "Default", "Values", "Meaning");
        table.add("time", "all", "a time such as 2s", "The most time for this stage.");
        for (Option<?> option : solver.options()) {
            table.add(option.name(), String.valueOf(option.defaultValue()), option.range(), option.description());
        }
        return list(List.of(solver)) + "\n" + table.toText() + "\n" + features(List.of(solver), List.of());
    }
}
