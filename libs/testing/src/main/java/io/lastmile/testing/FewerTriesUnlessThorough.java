package io.lastmile.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** The properties of such a class make all their {@code tries} only in a thorough run, and otherwise a sixth of them. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@AddLifecycleHook(value = FewerTriesUnlessThorough.Hook.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public @interface FewerTriesUnlessThorough {
    /** Sets the tries before a property runs. */
    final class Hook implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            PropertyAttributes attributes = context.attributes();
            attributes.tries().ifPresent(all -> attributes.setTries(Effort.of((all + 5) / 6, all)));
            return property.execute();
        }
    }
}
