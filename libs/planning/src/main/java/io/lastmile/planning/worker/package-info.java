/**
 * The protocol between a program and its worker processes, so that a crash or a hang costs one job. A job is one line of
 * JSON on the worker's standard input, and the line {@code cancel} ends it early. The worker answers with {@link
 * io.lastmile.planning.worker.Message}s, and exits when its input ends.
 *
 * <p>This package needs only the JDK, since Spark's executors load it without the other jars.
 */
package io.lastmile.planning.worker;
