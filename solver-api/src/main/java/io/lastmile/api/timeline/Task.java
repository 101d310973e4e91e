package io.lastmile.api.timeline;

import io.lastmile.api.Place;
import io.lastmile.api.Window;
import java.util.List;

/** What the instance asks for at a stop, or for an order. It is immutable. */
public final class Task {
    private final String id;
    private final Place place;
    private final List<Window> windows;
    private final double[] load;

    private final double[] pickup;

    private Task(String id, Place place, List<Window> windows, double[] load, double[] pickup) {
        this.pickup = pickup;
        this.id = id;
        this.place = place;
        this.windows = List.copyOf(windows);
        this.load = load;
    }

    public static Task of(String id, Place place) {
        return new Task(id, place, List.of(), new double[0], new double[0]);
    }

    public Task withWindows(List<Window> times) {
        return new Task(id, place, times, load, pickup);
    }

    public Task withLoad(double... amounts) {
        return new Task(id, place, windows, amounts.clone(), pickup);
    }

    public Task withPickup(double... amounts) {
        return new Task(id, place, windows, load, amounts.clone());
    }

    public String id() {
        return id;
    }

    public Place place() {
        return place;
    }

    /** When its work may start; empty where at any time. */
    public List<Window> windows() {
        return windows;
    }

    /** What is delivered, by dimension; empty where the instance does not say. */
    public double[] load() {
        return load.clone();
    }

    /** What is taken on, as {@link #load}. */
    public double[] pickup() {
        return pickup.clone();
    }
}
