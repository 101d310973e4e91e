package io.lastmile.cli;

import io.lastmile.api.host.Lastmile;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;

/** A command that works with the installed plugins and those of {@code --plugin-path}. */
abstract class Subcommand implements Callable<Integer> {
    /** {@link Main} sets it before the command runs. */
    @SuppressWarnings("NullAway.Init")
    Console console;

    @Mixin
    PluginOptions plugins = new PluginOptions();

    /** Gives the exit status. */
    abstract int run(Lastmile lastmile) throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        Lastmile lastmile = Lastmile.load(plugins.entries());
        lastmile.pluginFaults().forEach(console::warn);
        return run(lastmile);
    }
}
