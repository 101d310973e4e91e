package io.lastmile.api.spi;

import java.util.Optional;

/** A solver's answer to "can you solve this?", and its claim to a place in the {@code auto} chain. */
public final class Support {
    private final int rank;
    private final Optional<String> refusal;

    private Support(int rank, Optional<String> refusal) {
        this.rank = rank;
        this.refusal = refusal;
    }

    /** It can. {@code auto} takes it only where nothing else will do. */
    public static Support yes() {
        return recommended(0);
    }

    /** It can. {@code auto} takes the heuristic and the exact solver of the highest rank above 0. */
    public static Support recommended(int rank) {
        return new Support(rank, Optional.empty());
    }

    public static Support no(String reason) {
        return new Support(0, Optional.of(reason));
    }

    public int rank() {
        return rank;
    }

    public Optional<String> refusal() {
        return refusal;
    }
}
