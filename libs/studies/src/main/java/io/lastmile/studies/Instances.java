package io.lastmile.studies;

import io.lastmile.api.data.InputException;
import io.lastmile.api.host.Lastmile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the instances among files and folders. */
public final class Instances {
    private Instances() {}

    /** Each path that is an instance, and the instances directly inside each other folder, by name. */
    public static List<Path> find(Lastmile lastmile, List<Path> paths) {
        List<Path> found = new ArrayList<>();
        for (Path path : paths) {
            if (!Files.isDirectory(path) || lastmile.isInstance(path)) {
                found.add(path);
                continue;
            }
            List<Path> inside;
            try (Stream<Path> entries = Files.list(path)) {
                inside = entries.filter(entry -> Files.isRegularFile(entry) || Files.isDirectory(entry))
                        .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                        .sorted()
                        .filter(lastmile::isInstance)
                        .toList();
            } catch (IOException e) {
                throw new InputException(path + ": cannot be listed. Check its access rights.", e);
            }
            if (inside.isEmpty()) throw new InputException(path + ": no instance in this folder. Name another.");
            found.addAll(inside);
        }
        return found.stream().distinct().toList();
    }

    /** The file's name without its ending, as reference files spell it. */
    public static String name(Path instance) {
        String name = String.valueOf(instance.toAbsolutePath().normalize().getFileName());
        return Files.isDirectory(instance) ? name : name.replaceFirst("\\.[^.]*$", "");
    }
}
