package io.lastmile.studies;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.OutputFile;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.formats.json.JsonOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder with one file per finished run. Each is written whole, so work that was cut short can go on from them. */
public final class Ledger {
    private final Path folder;

    public Ledger(Path folder) {
        OutputFile.makeFolder(folder);
        this.folder = folder;
    }

    /** A name that changes with any of the texts. */
    public static String key(List<String> texts) {
        MessageDigest digest = sha256();
        texts.forEach(text -> digest.update((text.length() + ":" + text).getBytes(UTF_8)));
        return HexFormat.of().formatHex(digest.digest(), 0, 12);
    }

    /** A name that changes with the content of a file, or of the files in a folder. */
    public static String contentKey(Path path) {
        try {
            if (Files.isDirectory(path)) {
                try (Stream<Path> files = Files.list(path)) {
                    return key(files.filter(Files::isRegularFile)
                            .sorted()
                            .map(file -> file.getFileName() + contentKey(file))
                            .toList());
                }
            }
            try (DigestInputStream in = new DigestInputStream(Files.newInputStream(path), sha256())) {
                in.transferTo(OutputStream.nullOutputStream());
                return HexFormat.of().formatHex(in.getMessageDigest().digest());
            }
        } catch (IOException e) {
            // The run itself will say what is wrong with the file.
            return "unreadable";
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** None where there is no record, or only a damaged one. */
    public Optional<Data> find(String key) {
        try {
            return Files.exists(file(key)) ? Optional.of(JsonInput.read(file(key))) : Optional.empty();
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }

    public void put(String key, Data record) {
        OutputFile.write(file(key), out -> JsonOutput.write(record, out));
    }

    /** Removes these records, and the folder if nothing else is in it. */
    public void discard(Collection<String> keys) throws IOException {
        for (String key : keys) Files.deleteIfExists(file(key));
        try (Stream<Path> rest = Files.list(folder)) {
            if (rest.findAny().isPresent()) return;
        }
        Files.delete(folder);
    }

    private Path file(String key) {
        return folder.resolve(key + ".json");
    }
}
