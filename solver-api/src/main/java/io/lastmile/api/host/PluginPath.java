package io.lastmile.api.host;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.OutputFile;
import io.lastmile.api.spi.Solver;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Loads plugins from outside the installation, each in a class loader of its own so that their libraries cannot clash. */
final class PluginPath {
    private static final int MAX_SEARCHED_BYTES = 300_000;

    private PluginPath() {}

    /** An entry is a jar, or a folder whose jars form one plugin and whose subfolders form one each. */
    static void load(Path entry, Registry registry) {
        if (!Files.exists(entry)) throw new InputException(entry + ": no such plugin folder or jar. Check the path.");
        if (!Files.isDirectory(entry)) {
            loadTogether(List.of(entry), registry);
            return;
        }
        loadTogether(list(entry, PluginPath::isJar), registry);
        for (Path folder : list(entry, Files::isDirectory)) {
            loadTogether(list(folder, PluginPath::isJar), registry);
        }
    }

    private static boolean isJar(Path path) {
        return OutputFile.ending(path).equals("jar") && Files.isRegularFile(path);
    }

    private static List<Path> list(Path folder, Predicate<Path> wanted) {
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.filter(wanted).sorted().toList();
        } catch (IOException e) {
            throw new InputException(folder + ": cannot be listed. Check its access rights.", e);
        }
    }

    /** Jars that provide no service are libraries for those that do. */
    private static void loadTogether(List<Path> candidates, Registry registry) {
        List<Path> modular = new ArrayList<>();
        List<Path> plain = new ArrayList<>();
        List<Path> libraries = new ArrayList<>();
        for (Path path : candidates) {
            try (JarFile jar = new JarFile(path.toFile())) {
                boolean lists =
                        jar.stream().anyMatch(e -> e.getName().startsWith("META-INF/services/io.lastmile.api."));
                // A plugin's own copy of the API would make its solvers a different type from ours.
                if (jar.getEntry("io/lastmile/api/spi/Solver.class") != null
                        && jar.getEntry("module-info.class") != null) continue;
                (providesService(path) && (Solver.class.getModule().isNamed() || !lists)
                                ? modular
                                : lists ? plain : libraries)
                        .add(path);
            } catch (IOException | RuntimeException e) {
                registry.fault(
                        path.toString(),
                        new InputException("it is no readable jar: " + e.getMessage() + ". Build or copy it again."));
            }
        }
        for (Path jar : libraries) {
            if ((modular.isEmpty() && plain.isEmpty()) || holdsSolver(jar)) {
                registry.fault(
                        jar.toString(),
                        new InputException(
                                "it declares no service. Name its solver's class in"
                                        + " META-INF/services/io.lastmile.api.spi.Solver, or with \"provides\" in module-info.java."));
            }
        }
        // Modules may require each other, so they are tried together first.
        if (!modular.isEmpty()
                && !loadModules(modular, libraries, registry, modular.size() == 1)
                && modular.size() > 1) {
            modular.forEach(jar -> loadModules(List.of(jar), libraries, registry, true));
        }
        for (Path jar : plain) {
            try {
                discover(
                        new PlainLoader(Stream.concat(Stream.of(jar), libraries.stream())
                                .toList()),
                        List.of(jar),
                        registry);
            } catch (IOException e) {
                registry.fault(jar.toString(), e);
            }
        }
    }

    /** Whether a small jar has a class that looks like a solver. Large ones are libraries, and slow to search. */
    private static boolean holdsSolver(Path path) {
        if (path.toFile().length() > MAX_SEARCHED_BYTES) return false;
        try (JarFile jar = new JarFile(path.toFile())) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                try (InputStream in = jar.getInputStream(entry)) {
                    String bytes = new String(in.readNBytes(MAX_SEARCHED_BYTES), StandardCharsets.ISO_8859_1);
                    if (bytes.contains("io/lastmile/api/spi/Solver")
                            && bytes.contains("supports")
                            && !entry.getName().startsWith("io/lastmile/api/")) return true;
                }
            }
            return false;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static boolean loadModules(List<Path> providers, List<Path> libraries, Registry registry, boolean report) {
        try {
            discover(
                    layerLoader(Stream.concat(providers.stream(), libraries.stream())
                            .toList()),
                    providers,
                    registry);
            return true;
        } catch (RuntimeException | LinkageError e) {
            if (report) registry.fault(providers.get(0).toString(), e);
            return false;
        }
    }

    private static void discover(ClassLoader loader, List<Path> providers, Registry registry) {
        Path origin =
                providers.size() == 1 ? providers.get(0) : providers.get(0).resolveSibling("");
        registry.discover(loader, type -> type.getClassLoader() == loader, origin.toString(), true);
    }

    /** Whether a jar is an explicit module that provides one of our services. */
    private static boolean providesService(Path jar) {
        return modules(jar).stream()
                .map(ModuleReference::descriptor)
                .anyMatch(module -> !module.isAutomatic()
                        && module.provides().stream().anyMatch(p -> p.service().startsWith("io.lastmile.")));
    }

    private static Set<ModuleReference> modules(Path jar) {
        try {
            return ModuleFinder.of(jar).findAll();
        } catch (java.lang.module.FindException notAModule) {
            return Set.of();
        }
    }

    private static ClassLoader layerLoader(List<Path> jars) {
        Module api = Solver.class.getModule();
        if (!api.isNamed()) {
            throw new InputException("it is a module, and lastmile runs on the class path. Use the module path.");
        }
        List<Path> own = jars.stream().filter(jar -> !modules(jar).isEmpty()).toList();
        List<String> roots = own.stream()
                .filter(PluginPath::providesService)
                .flatMap(jar -> modules(jar).stream())
                .map(module -> module.descriptor().name())
                .toList();
        ModuleLayer parent = api.getLayer();
        Configuration configuration =
                parent.configuration().resolve(ModuleFinder.of(own.toArray(Path[]::new)), ModuleFinder.of(), roots);
        return parent.defineModulesWithOneLoader(configuration, api.getClassLoader())
                .findLoader(roots.get(0));
    }

    /** For jars without a module descriptor. It prefers the plugin's own libraries to the host's. */
    private static final class PlainLoader extends URLClassLoader {
        PlainLoader(List<Path> jars) throws IOException {
            super(new URL[0], Solver.class.getClassLoader());
            for (Path jar : jars) addURL(jar.toUri().toURL());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            synchronized (getClassLoadingLock(name)) {
                Class<?> loaded = findLoadedClass(name);
                if (loaded != null) return loaded;
                boolean shared = name.startsWith("io.lastmile.api.") || name.startsWith("java");
                boolean own = !shared && findResource(name.replace('.', '/') + ".class") != null;
                return own ? findClass(name) : super.loadClass(name, resolve);
            }
        }
    }
}
