package io.lastmile.api.host;

import org.jspecify.annotations.Nullable;

/** Memory held back while solvers run. Where one fills the heap and keeps it, this is enough to write the best plan. */
final class HeapReserve {
    private static final long MAX_BYTES = 16 << 20;

    @SuppressWarnings("UnusedVariable") // Holding it is its use.
    private volatile byte @Nullable [] bytes;

    /** False where the heap is too full for it. */
    boolean hold() {
        try {
            bytes = new byte[(int) Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 8)];
            return true;
        } catch (OutOfMemoryError full) {
            return false;
        }
    }

    void release() {
        bytes = null;
    }
}
