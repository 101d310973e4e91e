package io.lastmile.api.fleet;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.RuleField;
import java.util.List;
import java.util.Optional;

/** Adds a {@link RouteRule} to the fleets that are read. {@link java.util.ServiceLoader} finds it. */
public interface RulePlugin {
    /** Made by {@link Feature#ofRule}. A fleet that uses the rule has this feature. */
    Feature feature();

    /** The fields that it reads. Without the plugin, an instance that has one of them is refused. */
    List<RuleField> fields();

    /**
     * The rule for one instance; empty where the instance does not use it. Faults in its fields are thrown by {@link
     * Field#error}.
     *
     * @param fleet the instance as it was read, without any plugin's rule
     */
    Optional<RouteRule<?>> rule(Fleet fleet, Field instance);
}
