package io.lastmile.colgen.master;

/**
 * What is known of the costs of a problem's plans before any is found.
 *
 * @param ceiling no plan costs more than this
 * @param magnitude the rough size of a good plan's cost, above 0
 * @param step every plan's cost is a multiple of this; 0 where there is no such number
 */
public record CostRange(double ceiling, double magnitude, double step) {}
