package io.lastmile.spark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs an installation, with its native library and further plugins, for the executors. */
final class Installation {
    /** Stands in an argument for the folder that an executor has unpacked. */
    static final String HOME = "{home}";

    private Installation() {}

    static Path pack(Path home, List<Path> plugins) throws IOException {
        Path file = Files.createTempFile("lastmile-", ".zip");
        file.toFile().deleteOnExit();
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (String part : List.of("bin", "lib", "native", "plugins")) add(zip, home.resolve(part), part);
            for (int index = 0; index < plugins.size(); index++) add(zip, plugins.get(index), placeOf(plugins, index));
        }
        return file;
    }

    static List<String> pluginArguments(List<Path> plugins) {
        return IntStream.range(0, plugins.size())
                .mapToObj(index -> "--plugin-path=" + HOME + "/" + placeOf(plugins, index))
                .toList();
    }

    private static String placeOf(List<Path> plugins, int index) {
        return "extra/" + index + (Files.isDirectory(plugins.get(index)) ? "" : ".jar");
    }

    private static void add(ZipOutputStream zip, Path from, String name) throws IOException {
        if (!Files.exists(from)) return;
        try (Stream<Path> walk = Files.walk(from, FileVisitOption.FOLLOW_LINKS)) {
            for (Path path : walk.toList()) {
                boolean folder = Files.isDirectory(path);
                zip.putNextEntry(new ZipEntry(Path.of(name).resolve(from.relativize(path)) + (folder ? "/" : "")));
                if (!folder) Files.copy(path, zip);
            }
        }
    }

    /** The one jar of the installation that executors load themselves. */
    static Path workerJar(Path home) throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(home.resolve("lib"), "lastmile-planning-*.jar")) {
            return jars.iterator().next().toAbsolutePath();
        }
    }
}
