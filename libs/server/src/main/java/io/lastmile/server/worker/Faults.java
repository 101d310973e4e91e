package io.lastmile.server.worker;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Faults as the log may hold them. */
public final class Faults {
    private static final int MOST_CAUSES = 3;
    private static final int MOST_FRAMES = 4;

    private Faults() {}

    /** Its kind and place on one line, and those of its causes. The messages are left out, since they may quote a request. */
    public static String describe(Throwable fault) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .map(cause -> cause.getClass().getName()
                        + Arrays.stream(cause.getStackTrace())
                                .limit(MOST_FRAMES)
                                .map(frame -> " at " + frame.getClassName() + "." + frame.getMethodName() + ":"
                                        + frame.getLineNumber())
                                .collect(Collectors.joining()))
                .collect(Collectors.joining(" caused by "));
    }

    /** A worker's standard error goes into the server's log. */
    static void report(String what) {
        System.err.println(what);
    }

    static void report(Throwable fault) {
        report(describe(fault));
    }
}
