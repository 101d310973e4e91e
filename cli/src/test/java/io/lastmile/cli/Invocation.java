package io.lastmile.cli;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.api.host.Lastmile;
import io.lastmile.testing.Cases;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** One run of the command in this JVM. */
record Invocation(int status, String out, String err) {
    static Invocation of(String... args) {
        return withInput(new byte[0], args);
    }

    static Invocation withInput(byte[] input, String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Console(new ByteArrayInputStream(input), new PrintWriter(out), new PrintWriter(err)), args);
        return new Invocation(status, out.toString(), err.toString());
    }

    static String caseFile(String name) {
        return Cases.named(name).file().toString();
    }

    /** Standard output, which must be one JSON document. */
    Data json(Path folder) throws IOException {
        return Lastmile.load().readData(Source.of(Files.writeString(folder.resolve("stdout.json"), out)));
    }
}
