package io.lastmile.api.spi;

import io.lastmile.api.Problem;

/**
 * A solver plugin, found by {@link java.util.ServiceLoader}. One object serves many runs, some at once, so it keeps no
 * state between calls.
 */
public interface Solver {
    /** The version of this SPI. It is a constant, so a plugin keeps the value that it was compiled with. */
    int SPI_VERSION = 1;

    Descriptor descriptor();

    /** Whether it can solve the problem with these options, and why not. It is asked only where it has declared the family and all features. */
    Support supports(Problem problem, Options options);

    /** Works until it is done or {@link SolveContext#shouldStop}, offering what it finds on the way. */
    void solve(Problem problem, SolveContext context);
}
