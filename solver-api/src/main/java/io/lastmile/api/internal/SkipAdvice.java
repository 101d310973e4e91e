package io.lastmile.api.internal;

import io.lastmile.api.data.Data;

/** Suggests a skip cost in the instance's own scale. A fixed figure would skip every stop of a day in metres. */
public final class SkipAdvice {
    private SkipAdvice() {}

    /** A power of ten well above the most that serving one stop can cost. */
    public static String above(double dearestStop) {
        double wanted = dearestStop > 0 ? Math.min(1e14, 10 * dearestStop) : 1000;
        return "--set skipCost="
                + Data.of(Math.pow(10, Math.max(0, Math.ceil(Math.log10(wanted)))))
                        .text();
    }
}
