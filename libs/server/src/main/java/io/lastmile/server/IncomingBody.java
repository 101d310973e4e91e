package io.lastmile.server;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;

/** A request's body as it arrives, within a size and a deadline. What arrives puts the deadline off, so a large body may take longer. */
final class IncomingBody extends InputStream {
    private static final long LEAST_BYTES_PER_SECOND = 10_000;

    private final Request request;
    private final Settings settings;
    private final InputStream content;
    private final EndPoint connection;
    private long deadline;
    private long received;

    /** Refuses a body that is announced as too large. */
    IncomingBody(Request request, Settings settings) {
        this.request = request;
        this.settings = settings;
        requireSize(request.getLength());
        content = Content.Source.asInputStream(request);
        connection = request.getConnectionMetaData().getConnection().getEndPoint();
        deadline = System.nanoTime() + settings.bodyTimeout().toNanos();
    }

    private void requireSize(long size) {
        if (size > settings.maxBodyBytes())
            throw new Refusal(
                    413,
                    "The body is above the limit of " + settings.maxBodyBytes()
                            + " bytes. Send less, or raise --max-body.");
    }

    void saveAs(Path file) throws IOException {
        long usualTimeout = connection.getIdleTimeout();
        byte[] buffer = new byte[16_384];
        try (InputStream in = unpacked();
                OutputStream out = Files.newOutputStream(file)) {
            long size = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                size += count;
                requireSize(size);
                out.write(buffer, 0, count);
            }
            transferTo(OutputStream.nullOutputStream());
        } catch (ZipException | EOFException e) {
            throw new Refusal(400, "The body is not packed as its Content-Encoding says. Correct that header.");
        } finally {
            connection.setIdleTimeout(usualTimeout);
        }
    }

    /** As vroom-express does. */
    private InputStream unpacked() throws IOException {
        String encoding = Objects.requireNonNullElse(request.getHeaders().get("Content-Encoding"), "");
        return switch (encoding.toLowerCase(Locale.ROOT)) {
            case "gzip" -> new GZIPInputStream(this);
            case "deflate" -> new InflaterInputStream(this);
            default -> this;
        };
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        long millisLeft = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
        if (millisLeft <= 0) throw tooSlow();
        connection.setIdleTimeout(millisLeft);
        int count;
        try {
            count = content.read(buffer, offset, length);
        } catch (IOException e) {
            throw e.getCause() instanceof TimeoutException
                    ? tooSlow()
                    : new Refusal(400, "The body is cut short. Check its Content-Length or its chunks.");
        }
        received += Math.max(0, count);
        requireSize(received);
        long now = System.nanoTime();
        long earned = TimeUnit.SECONDS.toNanos(Math.max(0, count)) / LEAST_BYTES_PER_SECOND;
        deadline =
                now + Math.min(deadline - now + earned, settings.bodyTimeout().toNanos());
        return count;
    }

    private static Refusal tooSlow() {
        return new Refusal(408, "The body came too slowly. Send it in one go, or raise --body-timeout.");
    }
}
