package io.lastmile.studies;

import io.lastmile.api.data.Data;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** The code that makes a run. Unlike a version number, its id changes with any class of the program or of a plugin. */
public record Build(String id) {
    private static final String FIELD = "build";

    /** Of the jars and classes in these files and folders. Where they lie and when they were made does not count. */
    public static Build ofCode(List<Path> paths) {
        return new Build(Ledger.key(paths.stream()
                        .flatMap(path -> contentKeys(path).stream())
                        .sorted()
                        .distinct()
                        .toList())
                .substring(0, 12));
    }

    private static List<String> contentKeys(Path path) {
        try (Stream<Path> files = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file ->
                            file.toString().endsWith(".jar") || file.toString().endsWith(".class"))
                    .map(file -> file.toString().endsWith(".jar") ? jarKey(file) : Ledger.contentKey(file))
                    .toList();
        } catch (IOException | UncheckedIOException noCodeLoadsFromThere) {
            return List.of();
        }
    }

    /** The entries' checksums are in a jar's directory, so nothing is unpacked. */
    private static String jarKey(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return Ledger.key(zip.stream()
                    .map(entry -> entry.getName() + " " + entry.getCrc())
                    .sorted()
                    .toList());
        } catch (IOException damaged) {
            return Ledger.contentKey(jar);
        }
    }

    /** The build that made a result or a record. Early releases did not say. */
    public static Build of(Data record) {
        return new Build(
                record.get(FIELD).isNull() ? "unknown" : record.get(FIELD).text());
    }

    public Data stamp(Data record) {
        return record.toBuilder().put(FIELD, id).build();
    }

    /** A sentence about those of the runs' builds that are not this one. */
    public Optional<String> noteOnOthers(List<Build> runs) {
        List<String> others = runs.stream()
                .filter(build -> !build.equals(this))
                .map(Build::id)
                .toList();
        if (others.isEmpty()) return Optional.empty();
        return Optional.of(others.size() + " of " + runs.size()
                + " runs were recorded by another build of lastmile or its plugins ("
                + String.join(", ", others.stream().distinct().toList()) + "), and not by this one (" + id
                + "). To run them again, add --same-build.");
    }
}
