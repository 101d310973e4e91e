package io.lastmile.api.internal;

import io.lastmile.api.Feature;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Collects the features that a problem uses, in a fixed order. */
public final class FeatureSet {
    private final Set<Feature> features = new LinkedHashSet<>();

    public FeatureSet add(Feature feature, boolean used) {
        if (used) features.add(feature);
        return this;
    }

    public <T> FeatureSet add(Feature feature, List<T> items, Predicate<T> uses) {
        return add(feature, items.stream().anyMatch(uses));
    }

    public Set<Feature> build() {
        return Collections.unmodifiableSet(features);
    }
}
