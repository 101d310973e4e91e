package io.lastmile.api.data;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;

/** Writes a file whole or not at all. */
public final class OutputFile {
    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** What goes into a file that is not text. */
    @FunctionalInterface
    public interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFile() {}

    /** Fails now, before any long work, where the file could not be written later. */
    public static void check(Path file) {
        Path folder = folder(file);
        if (Files.isDirectory(file)) throw new InputException(file + ": this is a folder. Name a file.");
        if (!Files.isDirectory(folder)) {
            throw new InputException(file + ": the folder " + folder + " does not exist. Create it first.");
        }
        if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
            throw new InputException(file + ": no permission to write here. Choose another place.");
        }
    }

    /** Writes UTF-8 beside the file, then renames it into place. */
    public static void write(Path file, Content content) {
        writeBytes(file, bytes -> {
            try (Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))) {
                content.writeTo(out);
            }
        });
    }

    /** Writes beside the file, then renames it into place. */
    public static void writeBytes(Path file, Bytes content) {
        check(file);
        try {
            Path target = Files.exists(file) ? file.toRealPath() : file;
            Path draft = folder(target).resolve(".lastmile-" + Long.toHexString(new Random().nextLong()) + ".part");
            try {
                try (OutputStream out =
                        new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW))) {
                    content.writeTo(out);
                }
                if (Files.exists(target)
                        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new InputException(
                    file + ": cannot be written: " + e.getMessage() + ". Check the free space and access rights.", e);
        }
    }

    /** Makes a folder for outputs, unless it is there. */
    public static void makeFolder(Path folder) {
        if (Files.isRegularFile(folder)) throw new InputException(folder + ": this is a file. Name a folder.");
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InputException(folder + ": the folder cannot be made. Check the place and its access rights.", e);
        }
    }

    /** The file's ending in lower case, without the dot. */
    public static String ending(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    private static Path folder(Path file) {
        return Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
    }
}
