package io.lastmile.api.spi;

import io.lastmile.api.Feature;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a solver says about itself. */
public final class Descriptor {
    /** Whether a solver can prove bounds. */
    public enum Kind {
        HEURISTIC,
        EXACT
    }

    private final String id;
    private final String version;
    private final int spiVersion;
    private final Kind kind;
    private final String summary;
    private final List<String> families;
    private final List<Option<?>> options;
    private final Optional<Set<Feature>> features;

    /**
     * Describes a solver.
     *
     * @param id lower-case letters, digits and hyphens, starting with a letter
     * @param spiVersion pass {@link Solver#SPI_VERSION}
     * @param families the ids of the families that it solves
     */
    public Descriptor(
            String id,
            String version,
            int spiVersion,
            Kind kind,
            String summary,
            List<String> families,
            List<Option<?>> options) {
        if (!id.matches("[a-z][a-z0-9-]*") || id.equals("auto")) {
            throw new IllegalArgumentException("\"" + id
                    + "\" cannot be a solver id: use lower-case letters, digits and hyphens, but not \"auto\"");
        }
        Set<String> names = new HashSet<>(Set.of("time"));
        for (Option<?> option : options) {
            if (!names.add(option.name())) {
                throw new IllegalArgumentException("the option name \"" + option.name() + "\" is taken");
            }
        }
        this.id = id;
        this.version = version;
        this.spiVersion = spiVersion;
        this.kind = kind;
        this.summary = summary;
        this.families = List.copyOf(families);
        this.options = List.copyOf(options);
        features = Optional.empty();
    }

    private Descriptor(Descriptor other, Collection<Feature> honoured) {
        id = other.id;
        version = other.version;
        spiVersion = other.spiVersion;
        kind = other.kind;
        summary = other.summary;
        families = other.families;
        options = other.options;
        features = Optional.of(Collections.unmodifiableSet(new LinkedHashSet<>(honoured)));
    }

    /** The same solver, which honours exactly these features. */
    public Descriptor honouring(Collection<Feature> honoured) {
        return new Descriptor(this, honoured);
    }

    /** The version of the module or jar that holds a class. */
    public static String versionOf(Class<?> type) {
        return Optional.ofNullable(type.getModule().getDescriptor())
                .flatMap(java.lang.module.ModuleDescriptor::rawVersion)
                .or(() -> Optional.ofNullable(type.getPackage().getImplementationVersion()))
                .orElse("unknown");
    }

    public String id() {
        return id;
    }

    public String version() {
        return version;
    }

    public int spiVersion() {
        return spiVersion;
    }

    public Kind kind() {
        return kind;
    }

    public String summary() {
        return summary;
    }

    public List<String> families() {
        return families;
    }

    /** Its own options. The host adds {@code time} to every solver. */
    public List<Option<?>> options() {
        return options;
    }

    /** The features that it honours: {@link Feature#ORIGINAL}, unless it has declared others. */
    public Set<Feature> features() {
        return features.orElseGet(() -> Collections.unmodifiableSet(new LinkedHashSet<>(Feature.ORIGINAL)));
    }

    /** Whether it gets problems with this feature. */
    public boolean honours(Feature feature) {
        return features().contains(feature) || (feature.isRule() && features().contains(Feature.ROUTE_RULES));
    }

    /** Whether it has named its features with {@link #honouring}. */
    public boolean declaresFeatures() {
        return features.isPresent();
    }
}
