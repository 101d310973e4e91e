package io.lastmile.api.internal;

import java.util.function.BooleanSupplier;

/** Ends long work from within its loops. It does so by an exception, so that no half-done figure is taken for a proof. */
public final class Deadline {
    /** A small instance is worked out whole, however busy the machine is. */
    private static final int FREE_CHECKS = 32;

    private final BooleanSupplier giveUp;
    private long checks;

    public Deadline(BooleanSupplier giveUp) {
        this.giveUp = giveUp;
    }

    /** Runs the work until it ends or a {@link #check} fails. Returns whether it came to its end. */
    public boolean allows(Runnable work) {
        try {
            work.run();
            return true;
        } catch (Passed passed) {
            return false;
        }
    }

    public void check() {
        if (++checks > FREE_CHECKS && giveUp.getAsBoolean()) throw new Passed();
    }

    private static final class Passed extends RuntimeException {
        Passed() {
            super(null, null, false, false);
        }
    }
}
