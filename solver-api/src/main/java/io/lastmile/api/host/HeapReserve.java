package io.lastmile.api.host;

import org.jspecify.annotations.Nullable;

/** Memory held back while solvers run. Where one fills the heap and keeps it, this is enough to write the best plan. */
final class HeapReserve {
    private static final long MIN_BYTES = 4 << 20;
    private static final long MAX_BYTES = 16 << 20;
    private static final long BYTES_PER_PLACE = 8 << 10;

    @SuppressWarnings("UnusedVariable") // Holding it is its use.
    private volatile byte @Nullable [] bytes;

    /** False where the heap is too full for it. Clearing memory takes time, so a small instance gets less. */
    boolean hold(int places) {
        long wanted = places == 0 ? MAX_BYTES : Math.min(MAX_BYTES, MIN_BYTES + BYTES_PER_PLACE * places);
        try {
            bytes = new byte[(int) Math.min(wanted, Runtime.getRuntime().maxMemory() / 8)];
            return true;
        } catch (OutOfMemoryError full) {
            return false;
        }
    }

    void release() {
        bytes = null;
    }
}
