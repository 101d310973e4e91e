package io.lastmile.api.spi;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;

/** A solver's answer to "can you solve this?", and its claim to a place in the {@code auto} chain. */
public final class Support {
    private final int rank;
    private final Optional<String> refusal;
    private final OptionalDouble finishingShare;
    private final boolean resumable;
    private final Duration shortestRun;
    private final boolean unavailable;

    private Support(int rank, Optional<String> refusal, OptionalDouble finishingShare) {
        this(rank, refusal, finishingShare, false, Duration.ZERO, false);
    }

    private Support(
            int rank,
            Optional<String> refusal,
            OptionalDouble finishingShare,
            boolean resumable,
            Duration shortestRun,
            boolean unavailable) {
        this.unavailable = unavailable;
        this.shortestRun = shortestRun;
        this.resumable = resumable;
        this.rank = rank;
        this.refusal = refusal;
        this.finishingShare = finishingShare;
    }

    /** It can. {@code auto} takes it only where nothing else will do. */
    public static Support yes() {
        return recommended(0);
    }

    /** It can. {@code auto} takes the heuristic and the exact solver of the highest rank above 0. */
    public static Support recommended(int rank) {
        return new Support(rank, Optional.empty(), OptionalDouble.empty());
    }

    /**
     * It can improve on what the stage before it has found and shared. It gets this share of the time, from 0 to 0.5,
     * and that stage gets the rest. {@code auto} puts the one with the highest rank above 0 after its heuristic,
     * and an exact one in the place of an exact solver that it lacks.
     */
    public static Support finishing(int rank, double share) {
        if (!(share >= 0 && share <= 0.5))
            throw new IllegalArgumentException("The share is " + share + ". Give 0 to 0.5.");
        return new Support(rank, Optional.empty(), OptionalDouble.of(share));
    }

    public static Support no(String reason) {
        return new Support(0, Optional.of(reason), OptionalDouble.empty());
    }

    /** It could, but something that it needs is missing here, such as a library. Where {@code auto} passes it over, the host warns. */
    public static Support unavailable(String reason) {
        return new Support(0, Optional.of(reason), OptionalDouble.empty(), false, Duration.ZERO, true);
    }

    public boolean isUnavailable() {
        return unavailable;
    }

    /** The same, and it may be called again beside a later stage; see {@link SolveContext#suggestion}. */
    public Support resumable() {
        return new Support(rank, refusal, finishingShare, true, shortestRun, unavailable);
    }

    /** The same, but {@code auto} takes it only where the time limit is at least this. */
    public Support from(Duration timeLimit) {
        return new Support(rank, refusal, finishingShare, resumable, timeLimit, unavailable);
    }

    public Duration shortestRun() {
        return shortestRun;
    }

    public boolean isResumable() {
        return resumable;
    }

    /** Empty unless this is {@link #finishing}. */
    public OptionalDouble finishingShare() {
        return finishingShare;
    }

    public int rank() {
        return rank;
    }

    public Optional<String> refusal() {
        return refusal;
    }
}
