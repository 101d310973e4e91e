package io.lastmile.api;

/** An immutable answer to a {@link Problem}. It names stops by id, and may break the rules until it is evaluated. */
public interface Plan {
    /** A route or loop on its own, as solvers share them. */
    interface Part {}
}
