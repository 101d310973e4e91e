package io.lastmile.cli;

import io.lastmile.api.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The file {@code -}. Readers look at a file more than once, so standard input is saved in a temporary one. */
final class StandardInput implements AutoCloseable {
    static final Path DASH = Path.of("-");

    private static final String NAME = "standard input";

    /** Just above the readers' limit, so that an endless stream gets their error and does not fill the disk. */
    private static final long MOST_BYTES = 201_000_000;

    private final InputStream in;
    private volatile @Nullable Path folder;

    StandardInput(InputStream in) {
        this.in = in;
    }

    /** For messages. */
    static String nameOf(Path given) {
        return given.equals(DASH) ? NAME : given.toString();
    }

    /** The file to read for a name that the user has given. */
    synchronized Path resolve(Path given) {
        if (!given.equals(DASH)) return given;
        if (folder != null) return copyIn(folder);
        try {
            Path made = Files.createTempDirectory("lastmile-");
            folder = made;
            // For Ctrl-C during the wait.
            made.toFile().deleteOnExit();
            copyIn(made).toFile().deleteOnExit();
            save(copyIn(made));
            return copyIn(made);
        } catch (IOException e) {
            throw new InputException(
                    NAME + ": cannot be saved in a temporary file: " + e.getMessage() + ". Name a file instead.", e);
        }
    }

    private void save(Path copy) throws IOException {
        try (OutputStream out = Files.newOutputStream(copy)) {
            long size = 0;
            for (byte[] part = in.readNBytes(1 << 16);
                    part.length > 0 && size < MOST_BYTES;
                    part = in.readNBytes(1 << 16)) {
                out.write(part);
                size += part.length;
            }
        }
    }

    /** An instance without a name is named after its file. */
    private static Path copyIn(Path folder) {
        return folder.resolve("stdin");
    }

    /** The text without the temporary file's path, which means nothing to the user. */
    String named(String text) {
        Path made = folder;
        return made == null ? text : text.replace(copyIn(made).toString(), NAME);
    }

    @Override
    public void close() {
        Path made = folder;
        if (made == null) return;
        try {
            Files.deleteIfExists(copyIn(made));
            Files.deleteIfExists(made);
        } catch (IOException stillOpen) {
            // It goes when the JVM exits.
        }
    }
}
