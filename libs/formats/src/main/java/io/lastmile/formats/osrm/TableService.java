package io.lastmile.formats.osrm;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.formats.json.JsonInput;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Asks an OSRM server's table service, with a few retries and within a time budget. */
final class TableService {
    private static final int TRIES = 3;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(300);

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String flag;
    private final String base;
    private final String query;
    private final Duration timeout;
    private final long deadline;

    /** The server as messages name it: without the path and query, which may hold a key. */
    final String name;

    TableService(String flag, String url, String profile, Duration timeout, long deadline) {
        this.flag = flag;
        this.timeout = timeout;
        this.deadline = deadline;
        URI uri = parse(flag, url);
        name = uri.getScheme() + "://" + uri.getRawAuthority();
        String path = uri.getRawPath().replaceFirst("/+$", "");
        base = name + (path.contains("/table/v1/") ? path : path + "/table/v1/" + profile) + "/";
        query = uri.getRawQuery() == null ? "" : "&" + uri.getRawQuery();
    }

    private static URI parse(String flag, String url) {
        String fix = flag + " is not a server's address. Write it like http://localhost:5000, without a user name.";
        try {
            URI uri = new URI(url);
            if (uri.getHost() == null
                    || uri.getUserInfo() != null
                    || uri.getPort() > 65_535
                    || !String.valueOf(uri.getScheme()).matches("https?")) throw new InputException(fix);
            return uri;
        } catch (URISyntaxException e) {
            throw new InputException(fix, e);
        }
    }

    /** The server's answer, whose {@code code} may be an error. A URL that is too long comes back as TooBig. */
    Data ask(String request) {
        String fault = "";
        try {
            for (int attempt = 0; attempt < TRIES; attempt++) {
                if (attempt > 0) Thread.sleep(FIRST_PAUSE.toMillis() * attempt);
                long wait = Math.min(timeout.toNanos(), deadline - System.nanoTime());
                if (wait <= 0)
                    throw error(
                            "the time limit passed before all road times came. Store them once with convert, or raise --time-limit.");
                CompletableFuture<HttpResponse<String>> reply = client.sendAsync(
                        HttpRequest.newBuilder(URI.create(base + request + query))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
                try {
                    HttpResponse<String> response = reply.get(wait, TimeUnit.NANOSECONDS);
                    if (response.statusCode() < 500 && response.statusCode() != 429) return answer(response);
                    fault = "HTTP status " + response.statusCode();
                } catch (TimeoutException e) {
                    reply.cancel(true);
                    fault = "no answer in time (--osrm-timeout)";
                } catch (ExecutionException e) {
                    fault = "no connection";
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw error(fault + " after " + TRIES + " tries. Check the address, and that the server runs.");
    }

    private Data answer(HttpResponse<String> response) {
        if (response.statusCode() == 414 || response.statusCode() == 431)
            return Data.object().put("code", "TooBig").build();
        try {
            Data answer = JsonInput.read(response.body(), name);
            if (!answer.get("code").isNull()) return answer;
        } catch (IOException | InputException notJson) {
            // Reported below, with the status.
        }
        throw error("the answer, with HTTP status " + response.statusCode()
                + ", is not that of OSRM's table service. Check the address.");
    }

    InputException error(String message) {
        return new InputException(flag + " " + name + ": " + message);
    }
}
