package io.lastmile.colgen.traffic;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pieces that wait to be extended, the earliest first. They lie in buckets by time, so that only a few are kept in order. */
final class PieceQueue {
    private static final int BUCKETS = 512;

    private final double from;
    private final double perTime;
    private final List<List<Piece>> later =
            Stream.<List<Piece>>generate(ArrayList::new).limit(BUCKETS).toList();
    private final PriorityQueue<Piece> next =
            new PriorityQueue<>((one, other) -> Double.compare(one.first, other.first));
    private int current;
    private int size;

    /** Most pieces lie between these times. */
    PieceQueue(double from, double until) {
        this.from = from;
        perTime = until > from ? BUCKETS / (until - from) : 0;
    }

    void add(Piece piece) {
        int bucket = (int) Math.min(BUCKETS - 1, (piece.first - from) * perTime);
        if (bucket > current) {
            later.get(bucket).add(piece);
        } else {
            next.add(piece);
        }
        size++;
    }

    int size() {
        return size;
    }

    /** The earliest, or null where there is none. A piece that fails the test when its bucket's turn comes is dropped. */
    @Nullable
    Piece poll(Predicate<Piece> isStillOfUse) {
        while (next.isEmpty() && size > 0) {
            List<Piece> bucket = later.get(++current);
            for (Piece piece : bucket) {
                if (isStillOfUse.test(piece)) next.add(piece);
            }
            size -= bucket.size() - next.size();
            bucket.clear();
        }
        if (size > 0) size--;
        return next.poll();
    }
}
