package io.lastmile.api;

/** A span of time in which something may start. An open end is infinite. */
public final class Window {
    private final double opens;
    private final double closes;

    private Window(double opens, double closes) {
        this.opens = opens;
        this.closes = closes;
    }

    public static Window of(double opens, double closes) {
        return new Window(opens, closes);
    }

    public double opens() {
        return opens;
    }

    public double closes() {
        return closes;
    }

    @Override
    public String toString() {
        return "[" + opens + ", " + closes + "]";
    }
}
