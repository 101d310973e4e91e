package io.lastmile.cli;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.OutputFile;
import io.lastmile.api.data.Source;
import io.lastmile.api.host.Lastmile;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.formats.sheet.PlacedSheet;
import io.lastmile.planning.pipeline.Document;
import io.lastmile.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Turns any readable instance into the JSON format.")
final class ConvertCommand extends Subcommand {

    @Parameters(
            paramLabel = "INSTANCE",
            description = "A file in any format that lastmile reads, or - for standard input.")
    Path instance = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "The .json file to write; or with --roads, a .csv of the sheet with its addresses placed. Default: standard output.")
    List<Path> outputs = new ArrayList<>();

    @Mixin
    InstanceOptions reading = new InstanceOptions();

    @Override
    int run(Lastmile lastmile) throws IOException {
        Outputs.requireEnding(outputs, reading.roads.map == null ? List.of("json") : List.of("json", "csv"));
        Outputs.check(outputs, reading.inputs(List.of(instance)));
        Map<Boolean, List<Path>> sheets = outputs.stream()
                .collect(Collectors.partitioningBy(
                        file -> OutputFile.ending(file).equals("csv")));
        List<Path> documents = sheets.getOrDefault(false, List.of());
        if (documents.size() < outputs.size()) writePlaced(lastmile, sheets.getOrDefault(true, List.of()));
        if (documents.isEmpty() && !outputs.isEmpty()) return Main.OK;
        Document read = reading.document(lastmile, instance, console);
        reading.validate(lastmile, read, console);
        Data document = read.data();
        InstanceOptions.explain(read.explanations(), console, !outputs.isEmpty());
        if (outputs.isEmpty()) console.printJson(document);
        Outputs.writeAll(documents, file -> OutputFile.write(file, out -> JsonOutput.write(document, out)));
        return Main.OK;
    }

    private void writePlaced(Lastmile lastmile, List<Path> files) throws IOException {
        Source source = reading.source(lastmile, instance, console);
        List<List<String>> rows = PlacedSheet.of(source);
        source.warnings().forEach(console::warn);
        Table table = new Table(rows.get(0).toArray(String[]::new));
        rows.stream().skip(1).forEach(row -> table.add(row.toArray(String[]::new)));
        Outputs.writeAll(files, file -> OutputFile.write(file, table::writeCsv));
    }
}
