package io.lastmile.api.host;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.OutputFile;
import io.lastmile.api.spi.Solver;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Loads plugins from outside the installation, each in a class loader of its own so that their libraries cannot clash. */
final class PluginPath {
    private PluginPath() {}

    /** An entry is a jar, or a folder whose jars form one plugin and whose subfolders form one each. */
    static void load(Path entry, Registry registry) {
        if (!Files.exists(entry)) throw new InputException(entry + ": no such plugin folder or jar. Check the path.");
        if (!Files.isDirectory(entry)) {
            loadTogether(List.of(entry), entry, registry);
            return;
        }
        loadTogether(list(entry, PluginPath::isJar), entry, registry);
        for (Path folder : list(entry, Files::isDirectory)) {
            loadTogether(list(folder, PluginPath::isJar), folder, registry);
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

    private static void loadTogether(List<Path> candidates, Path origin, Registry registry) {
        List<Path> jars = new ArrayList<>();
        boolean plain = false;
        boolean modular = false;
        for (Path path : candidates) {
            try (JarFile jar = new JarFile(path.toFile())) {
                if (jar.getEntry("module-info.class") != null) {
                    modular |= providesService(path);
                } else {
                    plain |= jar.stream().anyMatch(e -> e.getName().startsWith("META-INF/services/io.lastmile."));
                }
                jars.add(path);
            } catch (IOException | RuntimeException e) {
                registry.fault(path.toString(), e);
            }
        }
        try {
            if (modular) {
                ClassLoader loader = layerLoader(jars);
                registry.discover(loader, type -> type.getClassLoader() == loader, origin.toString());
            }
        } catch (RuntimeException | LinkageError e) {
            registry.fault(origin.toString(), e);
        }
        try {
            if (plain) {
                ClassLoader loader = new PlainLoader(
                        jars.stream().filter(jar -> !providesService(jar)).toList());
                registry.discover(loader, type -> type.getClassLoader() == loader, origin.toString());
            }
        } catch (IOException | RuntimeException | LinkageError e) {
            registry.fault(origin.toString(), e);
        }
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
        // A plugin's own copy of the API would make its solvers a different type from ours.
        List<Path> own = jars.stream()
                .filter(jar -> modules(jar).stream()
                        .anyMatch(module -> !module.descriptor().name().equals(api.getName())))
                .toList();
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
