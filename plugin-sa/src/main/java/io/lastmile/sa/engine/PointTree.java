package io.lastmile.sa.engine;

import io.lastmile.api.Place;
import java.util.List;
import java.util.stream.IntStream;

/** A k-d tree (Bentley 1975) over places. Those on the globe become points in space, which keeps the order of distances. */
public final class PointTree {
    private static final int LEAF = 8;
    private static final int AXES = 3;

    private final double[] points;

    /** The points in the order of the leaves. A branch is a range of it, cut at its middle. */
    private final int[] order;

    /** By the middle of a branch: the axis that it is cut across, and where. */
    private final byte[] axis;

    private final double[] cut;

    private int[] found = {};
    private double[] distances = {};
    private int size;

    public PointTree(List<Place> places) {
        points = new double[AXES * places.size()];
        for (int at = 0; at < places.size(); at++) {
            Place place = places.get(at);
            double north = Math.toRadians(place.y());
            double east = Math.toRadians(place.x());
            points[AXES * at] = place.isGeographic() ? Math.cos(north) * Math.cos(east) : place.x();
            points[AXES * at + 1] = place.isGeographic() ? Math.cos(north) * Math.sin(east) : place.y();
            points[AXES * at + 2] = place.isGeographic() ? Math.sin(north) : 0;
        }
        order = IntStream.range(0, places.size()).toArray();
        axis = new byte[order.length];
        cut = new double[order.length];
        build(0, order.length);
    }

    private void build(int from, int to) {
        if (to - from <= LEAF) return;
        int middle = (from + to) >>> 1;
        int widest = 0;
        double width = -1;
        for (int along = 0; along < AXES; along++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int at = from; at < to; at++) {
                low = Math.min(low, coordinate(at, along));
                high = Math.max(high, coordinate(at, along));
            }
            if (high - low > width) {
                width = high - low;
                widest = along;
            }
        }
        select(from, to - 1, middle, widest);
        axis[middle] = (byte) widest;
        cut[middle] = coordinate(middle, widest);
        build(from, middle);
        build(middle, to);
    }

    private double coordinate(int at, int along) {
        return points[AXES * order[at] + along];
    }

    /** Hoare's selection. */
    private void select(int first, int last, int rank, int along) {
        for (int low = first, high = last; low < high; ) {
            double pivot = coordinate(rank, along);
            int left = low;
            int right = high;
            while (left <= right) {
                while (coordinate(left, along) < pivot) left++;
                while (coordinate(right, along) > pivot) right--;
                if (left > right) break;
                int point = order[left];
                order[left++] = order[right];
                order[right--] = point;
            }
            if (right < rank) low = left;
            if (rank < left) high = right;
        }
    }

    /** All points, with near ones close together. */
    public int[] order() {
        return order.clone();
    }

    /** For each point, its nearest others, nearest first. */
    public int[][] nearest(int wanted, SetUpClock clock) {
        int count = Math.max(0, Math.min(wanted, order.length - 1));
        int[][] lists = new int[order.length][count];
        distances = new double[count];
        for (int at = 0; at < order.length && count > 0; at++) {
            clock.check(at);
            found = lists[order[at]];
            size = 0;
            search(at, 0, order.length);
        }
        return lists;
    }

    private void search(int own, int from, int to) {
        if (to - from <= LEAF) {
            for (int at = from; at < to; at++) {
                if (at != own) offer(order[own], order[at]);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double beyond = coordinate(own, axis[middle]) - cut[middle];
        // Among points at one address, each then lists those beside it in the order, and not all the same few.
        boolean below = beyond < 0 || (beyond == 0 && own < middle);
        search(own, below ? from : middle, below ? middle : to);
        if (size < found.length || beyond * beyond < distances[size - 1])
            search(own, below ? middle : from, below ? to : middle);
    }

    private void offer(int point, int other) {
        double x = points[AXES * point] - points[AXES * other];
        double y = points[AXES * point + 1] - points[AXES * other + 1];
        double z = points[AXES * point + 2] - points[AXES * other + 2];
        double distance = x * x + y * y + z * z;
        if (size == found.length && distance >= distances[size - 1]) return;
        int at = size < found.length ? size++ : size - 1;
        for (; at > 0 && distances[at - 1] > distance; at--) {
            distances[at] = distances[at - 1];
            found[at] = found[at - 1];
        }
        distances[at] = distance;
        found[at] = other;
    }
}
