package io.lastmile.api.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A file or folder to read. All text is decoded here, so every format copes with the same encodings. */
public final class Source {
    private static final int HEAD = 16_384;
    private static final int MAX_MEGABYTES = 200;

    private final Path path;
    private final Charset charset;
    private final String head;
    private final Map<String, String> options = new TreeMap<>();
    private final Set<String> asked = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private final List<String> explanations = new ArrayList<>();

    private Optional<Geocoder> geocoder = Optional.empty();
    private List<RuleField> ruleFields = List.of();

    private Source(Path path, Charset charset, String head) {
        this.path = path;
        this.charset = charset;
        this.head = head;
        if (!charset.name().startsWith("UTF") && !head.startsWith("PK\3\4"))
            warn(path + " is not UTF-8 and was read as " + charset + ". If names look wrong, save it as UTF-8.");
    }

    /** With options for its reader, named as the command's flags are but without the dashes. */
    public static Source of(Path path, Map<String, String> options) {
        Source source = of(path);
        source.options.putAll(options);
        return source;
    }

    /** The same, for a sheet that may have addresses in place of coordinates. */
    public static Source of(Path path, Map<String, String> options, Geocoder geocoder) {
        Source source = of(path, options);
        source.geocoder = Optional.of(geocoder);
        return source;
    }

    public static Source of(Path path) {
        if (Files.isDirectory(path)) return new Source(path, StandardCharsets.UTF_8, "");
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InputException(path + ": this is a pipe or a device. Save the data in a file first.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            if (Files.size(path) > MAX_MEGABYTES * 1_000_000L)
                throw new InputException(path + ": the file is above the limit of " + MAX_MEGABYTES
                        + " MB. Split the instance, or give coordinates in place of matrices.");
            byte[] start = in.readNBytes(HEAD);
            Charset charset = detect(path, start);
            String head = new String(start, charset);
            return new Source(path, charset, head.startsWith("\uFEFF") ? head.substring(1) : head);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private static Charset detect(Path path, byte[] start) throws IOException {
        if (start.length >= 2) {
            if ((start[0] == -1 && start[1] == -2) || (start[0] != 0 && start[1] == 0)) {
                return StandardCharsets.UTF_16LE;
            }
            if ((start[0] == -2 && start[1] == -1) || (start[0] == 0 && start[1] != 0)) {
                return StandardCharsets.UTF_16BE;
            }
        }
        try (Reader strict = Files.newBufferedReader(path)) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return Charset.forName("windows-1252");
        }
    }

    public Path path() {
        return path;
    }

    /** The start of the text, to recognise a format by. Empty for a folder. */
    public String head() {
        return head;
    }

    /** The value of an option, which then counts as used. */
    public Optional<String> option(String name) {
        asked.add(name);
        return Optional.ofNullable(options.get(name));
    }

    public Optional<Geocoder> geocoder() {
        return geocoder;
    }

    /** The host tells it the fields of the installed rules, before a reader gets it. */
    public void expect(List<RuleField> fields) {
        ruleFields = List.copyOf(fields);
    }

    /** Those that a reader should take from the file, where it has them. */
    public List<RuleField> ruleFields() {
        return ruleFields;
    }

    /** The options that no reader has asked for. */
    public List<String> unusedOptions() {
        return options.keySet().stream().filter(name -> !asked.contains(name)).toList();
    }

    public void warn(String message) {
        warnings.add(message);
    }

    /** What the user should know about how the file was read. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Adds a line on how a part of the file was understood, such as a column. */
    public void explain(String line) {
        explanations.add(line);
    }

    public List<String> explanations() {
        return List.copyOf(explanations);
    }

    /** The whole text, without a byte-order mark. */
    public BufferedReader open() throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(Files.newInputStream(path), charset));
        reader.mark(1);
        if (reader.read() != '\uFEFF') reader.reset();
        return reader;
    }

    /** An error at a line, counted from 1. */
    public InputException error(int line, String message) {
        return new InputException(path + ": line " + line + ": " + message);
    }

    public InputException error(String message) {
        return new InputException(path + ": " + message);
    }

    private static InputException unreadable(Path path, IOException e) {
        String why = e instanceof NoSuchFileException
                ? "no such file. Check the name and the folder."
                : e instanceof AccessDeniedException
                        ? "no permission to read it. Check its access rights."
                        : "cannot be read: " + e.getMessage();
        return new InputException(path + ": " + why, e);
    }
}
