package io.lastmile.api.meal;

/** An order. Its drop-off {@code place} and its {@code restaurant} are indices of places. */
public record Order(String id, int place, int restaurant, double placed, double ready) {}
