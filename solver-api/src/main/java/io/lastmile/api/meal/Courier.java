package io.lastmile.api.meal;

/**
 * A courier, who starts at the place with this index.
 *
 * @param off the latest pickup; infinite where the shift has no end
 * @param guarantee the least pay for the whole shift
 */
public record Courier(String id, int place, double on, double off, double guarantee) {}
