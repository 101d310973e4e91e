package io.lastmile.planning.pipeline;

import io.lastmile.api.data.InputException;

/** The instance is valid, and a routing server gave no times for it. */
public final class RoutingFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RoutingFailure(InputException cause) {
        super(cause.getMessage(), cause);
    }
}
