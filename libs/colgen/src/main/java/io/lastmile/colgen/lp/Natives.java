package io.lastmile.colgen.lp;

import com.google.ortools.linearsolver.MPSolver;
import com.sun.jna.Platform;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Support;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds and loads OR-Tools' native libraries, each at most once and only when it is needed. */
public final class Natives {
    private static final String FOLDER = "ortools-" + Platform.RESOURCE_PREFIX;

    private static final String INTERRUPTED = "OR-Tools' native library was interrupted while it loaded";

    private static @Nullable Path folder;
    private static @Nullable String clpFault;
    private static @Nullable String orToolsFault;

    private Natives() {}

    /** A solver's answer, unless no LP can be solved on this machine. */
    public static Support withLp(Support support) {
        return clpFault()
                .flatMap(fault -> orToolsFault())
                .map(Support::unavailable)
                .orElse(support);
    }

    /** Whether a MIP can be solved. If not, the user is told. */
    public static boolean hasMip(SolveContext context) {
        Optional<String> fault = orToolsFault();
        fault.ifPresent(why -> context.warn("No MIP can be solved, so plans may be worse: " + why + "."));
        return fault.isEmpty();
    }

    /** Loads CLP, which must be bundled as a library of its own, and says why not where that fails. */
    static synchronized Optional<String> clpFault() {
        if (clpFault == null) {
            try (Stream<Path> files = Files.list(folder())) {
                Optional<Path> library = files.filter(
                                file -> String.valueOf(file.getFileName()).startsWith("libClp."))
                        .findFirst();
                library.ifPresent(ClpProgram::link);
                clpFault = library.isPresent() ? "" : FOLDER + " has no library for it";
            } catch (IOException | LinkageError | RuntimeException e) {
                if (isInterrupted()) return Optional.of(INTERRUPTED);
                clpFault = String.valueOf(e.getMessage());
            }
        }
        return clpFault.isEmpty() ? Optional.empty() : Optional.of(clpFault);
    }

    /** Loads the Java bindings, and says why not where that fails. */
    private static synchronized Optional<String> orToolsFault() {
        if (orToolsFault == null) {
            try {
                if (Platform.isWindows()) {
                    // Its own loader knows the order in which Windows needs the DLLs.
                    com.google.ortools.Loader.loadNativeLibraries();
                } else {
                    System.load(folder().resolve(System.mapLibraryName("jniortools"))
                            .toString());
                }
                MPSolver.createSolver("GLOP").delete();
                orToolsFault = "";
            } catch (IOException | LinkageError | RuntimeException e) {
                if (isInterrupted()) return Optional.of(INTERRUPTED);
                orToolsFault = "OR-Tools' native library did not load (" + e.getMessage() + ")";
            }
        }
        return orToolsFault.isEmpty() ? Optional.empty() : Optional.of(orToolsFault);
    }

    /** An interrupt closes the files that are being unpacked. That says nothing about this machine, so the next call tries again. */
    private static boolean isInterrupted() {
        return Thread.currentThread().isInterrupted();
    }

    static MPSolver solver(String engine) {
        orToolsFault().ifPresent(fault -> {
            throw new IllegalStateException(fault);
        });
        return MPSolver.createSolver(engine);
    }

    private static Path folder() throws IOException {
        if (folder == null) {
            Path installed = Path.of(System.getProperty("lastmile.home", "."), "native", FOLDER);
            boolean isInstalled = System.getProperty("lastmile.home") != null && Files.isDirectory(installed);
            folder = isInstalled ? installed.toAbsolutePath() : unpack();
        }
        return folder;
    }

    private static Path unpack() throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(nativeJar());
                Stream<Path> entries = Files.list(jar.getPath(FOLDER))) {
            Path target = Files.createTempDirectory("lastmile-ortools-");
            target.toFile().deleteOnExit();
            for (Path entry : entries.toList()) {
                Path copy = target.resolve(String.valueOf(entry.getFileName()));
                copy.toFile().deleteOnExit();
                Files.copy(entry, copy);
            }
            return target;
        }
    }

    private static Path nativeJar() throws IOException {
        URL url = Natives.class.getClassLoader().getResource(FOLDER + "/" + System.mapLibraryName("jniortools"));
        if (url == null || !(url.openConnection() instanceof java.net.JarURLConnection connection)) {
            throw new IOException(FOLDER
                    + " is neither in the installation's native folder nor on the class path. Put the jar of com.google.ortools:"
                    + FOLDER + " on the class path, not the module path");
        }
        return Path.of(URI.create(connection.getJarFileURL().toString()));
    }
}
