package io.lastmile.cli;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.OutputFile;
import io.lastmile.api.host.Lastmile;
import io.lastmile.formats.json.JsonOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Turns any readable instance into the JSON format.")
final class ConvertCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "INSTANCE", description = "A file in any format that lastmile reads.")
    Path instance = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The .json file to write. Default: standard output.")
    List<Path> outputs = new ArrayList<>();

    @Mixin
    InstanceOptions reading = new InstanceOptions();

    @Mixin
    PluginOptions plugins = new PluginOptions();

    ConvertCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Lastmile lastmile = plugins.load(console);
        Outputs.requireEnding(outputs, List.of("json"));
        Outputs.check(outputs, reading.inputs(List.of(instance)));
        Data document = reading.document(lastmile, instance, console);
        reading.validate(lastmile, instance, document, console);
        reading.explain(console, !outputs.isEmpty());
        if (outputs.isEmpty()) console.printJson(document);
        Outputs.writeAll(outputs, file -> OutputFile.write(file, out -> JsonOutput.write(document, out)));
        return Main.OK;
    }
}
