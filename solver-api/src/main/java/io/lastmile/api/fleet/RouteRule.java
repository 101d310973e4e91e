package io.lastmile.api.fleet;

/**
 * A rule of one route. It sees the route's visits in order, with their times and loads, and may add costs and name
 * violations. It changes no time, so a solver that leaves it out still gives a true bound.
 *
 * <p>One rule judges many routes, on several threads at once. So it keeps nothing of a route in its own fields, and
 * never changes a state: a search may go on from one state in several ways.
 *
 * @param <S> what it remembers of the route so far
 */
public interface RouteRule<S> {
    /** The state as the vehicle sets out. */
    S start(Visit start, Verdict verdict);

    /** The state after a stop, a break, a reload or any other visit between the start and the end. */
    S extend(S state, Visit visit, Verdict verdict);

    /** Judges what only the whole route shows. */
    default void finish(S state, Visit end, Verdict verdict) {}
}
