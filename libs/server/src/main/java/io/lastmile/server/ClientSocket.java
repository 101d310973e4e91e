package io.lastmile.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.util.thread.Scheduler;

/**
 * A connection that can tell a client that has gone from one that has only closed its sending side. A read shows the
 * same for both, and only a write fails for the first. So the bytes that every answer starts with are sent ahead, one
 * at a time, and left out of the answer when it comes.
 */
final class ClientSocket extends SocketChannelEndPoint {
    private static final byte[] START_OF_ANSWER = "HTTP/1.".getBytes(US_ASCII);

    /** It doubles with each byte, since a distant client's refusal takes longer to come back. */
    private static final long FIRST_PAUSE_NANOS = 50_000_000;

    private volatile int sentAhead;
    private long nextProbe = System.nanoTime();

    ClientSocket(SocketChannel channel, ManagedSelector selector, SelectionKey key, Scheduler scheduler) {
        super(channel, selector, key, scheduler);
    }

    /** For a client that has stopped sending, and only before its answer has begun. Fails once it is seen to be gone. */
    void probe() throws IOException {
        if (sentAhead == START_OF_ANSWER.length || System.nanoTime() - nextProbe < 0) return;
        nextProbe = System.nanoTime() + (FIRST_PAUSE_NANOS << sentAhead);
        int before = sentAhead;
        sentAhead = before + getChannel().write(ByteBuffer.wrap(START_OF_ANSWER, before, 1));
    }

    @Override
    public boolean flush(ByteBuffer... buffers) throws IOException {
        int left = sentAhead;
        for (ByteBuffer buffer : buffers) {
            int skipped = Math.min(left, buffer.remaining());
            if (skipped > 0) buffer.position(buffer.position() + skipped);
            left -= skipped;
        }
        sentAhead = left;
        return super.flush(buffers);
    }
}
