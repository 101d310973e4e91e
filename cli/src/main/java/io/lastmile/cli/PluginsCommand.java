package io.lastmile.cli;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Spelling;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Option;
import io.lastmile.report.Table;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "plugins", description = "Lists the solvers, or describes one and its options.")
final class PluginsCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(arity = "0..1", paramLabel = "ID", description = "The solver to describe.")
    @Nullable
    String id;

    @Mixin
    PluginOptions plugins = new PluginOptions();

    PluginsCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        List<Descriptor> solvers = plugins.load(console).solvers();
        console.out.print(id == null ? list(solvers) : describe(find(solvers, id)));
        return Main.OK;
    }

    private static Descriptor find(List<Descriptor> solvers, String id) {
        List<String> ids = solvers.stream().map(Descriptor::id).toList();
        if (!ids.contains(id)) throw new InputException("Unknown solver \"" + id + "\". " + Spelling.suggest(id, ids));
        return solvers.get(ids.indexOf(id));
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

    private static String describe(Descriptor solver) {
        Table table = new Table("Option", "Default", "Values", "Meaning");
        table.add("time", "all", "a time such as 2s", "The most time for this stage.");
        for (Option<?> option : solver.options()) {
            table.add(option.name(), String.valueOf(option.defaultValue()), option.range(), option.description());
        }
        return list(List.of(solver)) + "\n" + table.toText();
    }
}
