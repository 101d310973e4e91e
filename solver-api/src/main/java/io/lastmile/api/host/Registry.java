package io.lastmile.api.host;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Spelling;
import io.lastmile.api.fleet.RulePlugin;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Family;
import io.lastmile.api.spi.InputFormat;
import io.lastmile.api.spi.OutputFormat;
import io.lastmile.api.spi.Solver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The services that were found. A broken one is reported and left out. */
final class Registry {
    /** A solver with its descriptor, which is asked for once. */
    record Installed(Solver solver, Descriptor descriptor) {}

    private static final int MAX_FAULTS = 100;
    private static final Duration START_LIMIT = Duration.ofSeconds(5);

    private final Map<String, Installed> solvers = new TreeMap<>();
    final Map<String, Family> families = new TreeMap<>();
    final Map<String, RulePlugin> rules = new TreeMap<>();
    final List<InputFormat> inputs = new ArrayList<>();
    final Map<String, OutputFormat> outputs = new TreeMap<>();
    final List<String> faults = new ArrayList<>();

    /** The ids of the solvers that have run before. */
    final Set<String> loaded = ConcurrentHashMap.newKeySet();

    /**
     * Adds the services that a class loader sees, where they are {@code wanted}.
     *
     * @param foreign whether they come from outside the installation, and may hang while they start
     */
    void discover(ClassLoader loader, Predicate<Class<?>> wanted, String origin, boolean foreign) {
        if (foreign && !starts(loader, wanted)) {
            fault(origin, new InputException("it did not start within " + START_LIMIT.toSeconds() + " s."));
            return;
        }
        each(ServiceLoader.load(Solver.class, loader), wanted, origin, this::add);
        each(ServiceLoader.load(Family.class, loader), wanted, origin, family -> put(families, family.id(), family));
        each(ServiceLoader.load(RulePlugin.class, loader), wanted, origin, this::add);
        each(ServiceLoader.load(InputFormat.class, loader), wanted, origin, inputs::add);
        each(ServiceLoader.load(OutputFormat.class, loader), wanted, origin, out -> put(outputs, out.ending(), out));
    }

    /** A trial run on a registry of its own, so that a thread that is left behind cannot change this one. */
    private static boolean starts(ClassLoader loader, Predicate<Class<?>> wanted) {
        try {
            return PluginCalls.within(START_LIMIT, () -> {
                        new Registry().discover(loader, wanted, "", false);
                        return true;
                    })
                    .isPresent();
        } catch (ExecutionException reportedByTheRealRun) {
            return true;
        }
    }

    private <S> void each(ServiceLoader<S> loader, Predicate<Class<?>> wanted, String origin, Consumer<S> add) {
        Iterator<ServiceLoader.Provider<S>> providers = loader.stream().iterator();
        while (faults.size() < MAX_FAULTS) {
            try {
                if (!providers.hasNext()) return;
                ServiceLoader.Provider<S> provider = providers.next();
                if (wanted.test(provider.type())) add.accept(provider.get());
            } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                fault(origin, e);
            }
        }
    }

    void fault(String origin, Throwable e) {
        String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
        faults.add("A plugin in " + origin + " was left out: "
                + (e instanceof InputException ? e.getMessage() : PluginCalls.describe(e)) + cause);
    }

    void add(Solver solver) {
        Descriptor descriptor = solver.descriptor();
        if (descriptor.spiVersion() > Solver.SPI_VERSION) {
            throw new InputException(descriptor.id() + " needs SPI version " + descriptor.spiVersion()
                    + ", and this is version " + Solver.SPI_VERSION + ". Update lastmile.");
        }
        put(solvers, descriptor.id(), new Installed(solver, descriptor));
    }

    private void add(RulePlugin rule) {
        if (!rule.feature().isRule())
            throw new InputException("its feature \"" + rule.feature() + "\" must be made by Feature.ofRule.");
        put(rules, rule.feature().id(), rule);
    }

    private static <S> void put(Map<String, S> services, String id, S service) {
        if (services.putIfAbsent(id, service) != null) {
            throw new InputException("the id \"" + id + "\" is taken. Remove or rename one of the two.");
        }
    }

    Collection<Installed> solvers() {
        return solvers.values();
    }

    Installed solver(String id) {
        Installed installed = solvers.get(id);
        if (installed == null) {
            throw new InputException("Unknown solver \"" + id + "\". " + Spelling.suggest(id, solvers.keySet()));
        }
        return installed;
    }
}
