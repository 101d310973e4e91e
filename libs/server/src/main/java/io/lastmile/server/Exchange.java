package io.lastmile.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Fields;

/** One request and its response. Its methods block. */
final class Exchange {
    static final String KEY = "api_key";
    static final String JSON = "application/json; charset=utf-8";

    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
            + " img-src data: https://tile.openstreetmap.org; frame-ancestors 'none'; form-action 'none'; base-uri 'none'";

    private final Request request;
    private final Response response;

    Exchange(Request request, Response response) {
        this.request = request;
        this.response = response;
        // A run may keep a connection silent for minutes.
        request.addIdleTimeoutListener(timeout -> false);
        setHeader("Content-Security-Policy", POLICY);
        setHeader("X-Content-Type-Options", "nosniff");
        setHeader("Cache-Control", "no-store");
    }

    String method() {
        return request.getMethod();
    }

    String path() {
        return pathOf(request);
    }

    /** Without doubled slashes, or one at the end. Clients join an address and a path with one too many. */
    static String pathOf(Request request) {
        return Objects.requireNonNullElse(request.getHttpURI().getCanonicalPath(), "")
                .replaceAll("/+", "/")
                .replaceFirst("(?<=.)/$", "");
    }

    Optional<Route> route() {
        return Route.onPath(path()).stream()
                .filter(route -> route.method.equals(isHead() ? "GET" : method()))
                .findFirst();
    }

    boolean isHead() {
        return method().equals("HEAD");
    }

    /** For the log. */
    void concerns(Job job) {
        request.setAttribute(Log.JOB, job.number);
    }

    Optional<String> header(String name) {
        return Optional.ofNullable(request.getHeaders().get(name));
    }

    private Fields fields() {
        try {
            return Request.extractQueryParameters(request, UTF_8);
        } catch (RuntimeException e) {
            throw new Refusal(400, "The query is not encoded well. Write a percent sign as %25, and use UTF-8.");
        }
    }

    Optional<String> parameter(String name) {
        return Optional.ofNullable(fields().getValue(name));
    }

    /** Each parameter with its list of values, but for the token. */
    Data query() {
        Data.Builder query = Data.object();
        fields().forEach(field -> query.put(field.getName(), Data.texts(field.getValues())));
        return query.remove(KEY).build();
    }

    IncomingBody body(Settings settings) {
        return new IncomingBody(request, settings);
    }

    private ClientSocket socket() {
        return (ClientSocket) request.getConnectionMetaData().getConnection().getEndPoint();
    }

    /** Only a read shows that. A request that was sent ahead is lost by it, so the connection then closes and the client repeats it. */
    boolean hasStoppedSending() throws IOException {
        int count = socket().fill(BufferUtil.allocate(64));
        if (count > 0 && !response.isCommitted()) setHeader("Connection", "close");
        return count < 0;
    }

    /** Before the answer has begun. A client that has only closed its sending side still waits for it. */
    boolean hasHungUp() {
        try {
            if (hasStoppedSending()) socket().probe();
            return false;
        } catch (IOException gone) {
            return true;
        }
    }

    void setHeader(String name, String value) {
        response.getHeaders().put(name, value);
    }

    OutputStream begin(int status, String type) {
        response.setStatus(status);
        setHeader("Content-Type", type);
        return Content.Sink.asOutputStream(response);
    }

    void sendNoContent() {
        response.setStatus(204);
    }

    void send(int status, String type, byte[] body) throws IOException {
        setHeader("Content-Length", String.valueOf(body.length));
        try (OutputStream out = begin(status, type)) {
            out.write(body);
        }
    }

    void send(int status, String type, Path body) throws IOException {
        try (InputStream in = Files.newInputStream(body)) {
            setHeader("Content-Length", String.valueOf(Files.size(body)));
            try (OutputStream out = begin(status, type)) {
                in.transferTo(out);
            }
        }
    }

    void send(int status, Data body) throws IOException {
        send(status, JSON, (JsonOutput.compact(body) + "\n").getBytes(UTF_8));
    }
}
