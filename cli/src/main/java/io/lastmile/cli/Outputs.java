package io.lastmile.cli;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.OutputFile;
import io.lastmile.studies.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Guards on the files that a command is to write. */
final class Outputs {
    private Outputs() {}

    /** Fails before any long work where an output cannot be written, or would replace an input. */
    static void check(List<Path> outputs, List<Path> inputs) throws IOException {
        for (Path output : outputs) {
            OutputFile.check(output);
            for (Path input : inputs) {
                if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                    throw new InputException(output + ": this file is an input. Write to another name.");
                }
            }
        }
    }

    /** Prints a report, and writes it to each file. */
    static void deliver(Report report, boolean json, List<Path> outputs, Console console) throws IOException {
        if (json) {
            console.printJson(report.toData());
        } else {
            console.out.print(report.toText());
        }
        writeAll(outputs, report::write);
    }

    static void requireEnding(List<Path> outputs, List<String> endings) {
        for (Path output : outputs) {
            if (!endings.contains(OutputFile.ending(output))) {
                throw new InputException(output + ": this command cannot write that format. Use ."
                        + String.join(" or .", endings) + ".");
            }
        }
    }

    /** Tries every file, so that one that fails does not cost the others. */
    static void writeAll(List<Path> outputs, Consumer<Path> write) {
        List<String> faults = new ArrayList<>();
        for (Path output : outputs) {
            try {
                write.accept(output);
            } catch (InputException e) {
                faults.add(String.valueOf(e.getMessage()));
            }
        }
        if (!faults.isEmpty()) throw new InputException(String.join(" ", faults));
    }
}
