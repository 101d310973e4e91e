package io.lastmile.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;

/** The process's standard output. It remembers a failed write, which {@code System.out} would swallow. */
final class StandardOutput extends FilterOutputStream {
    private volatile Optional<String> fault = Optional.empty();

    StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            fault = Optional.of(String.valueOf(e.getMessage()));
            throw e;
        }
    }

    /** Why text was lost. A reader that has seen enough, such as {@code head}, is no fault. */
    Optional<String> fault() {
        return fault.filter(message -> !message.toLowerCase(Locale.ROOT).contains("pipe"));
    }
}
