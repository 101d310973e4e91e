package io.lastmile.server;

import io.lastmile.api.data.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The other sites whose pages may use the server, and the headers by which their browsers learn it (CORS). */
public final class Origins {
    private static final String ANY = "*";

    /** What a page from a file has. Any site can give a frame of its own this origin too. */
    private static final String OPAQUE = "null";

    private final Set<String> allowed;

    public Origins(List<String> given) {
        allowed = given.stream().map(Origins::asBrowsersSendIt).collect(Collectors.toSet());
    }

    private static String asBrowsersSendIt(String given) {
        String origin = given.strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
        if (!origin.matches("\\*|null|[a-z][a-z0-9+.-]*://([\\w.-]+|\\[[\\da-f:]+])(:\\d{1,5})?"))
            throw new InputException("--allow-origin " + given
                    + " is no origin. Give a site without a path, such as http://localhost:9966, or * for all sites.");
        return origin;
    }

    public boolean includeEverySite() {
        return allowed.contains(ANY) || allowed.contains(OPAQUE);
    }

    /** The request's origin as an answer names it; empty where it is not allowed. */
    private Optional<String> granted(Exchange exchange) {
        if (allowed.contains(ANY)) return Optional.of(ANY);
        return exchange.header("Origin")
                .map(origin -> origin.toLowerCase(Locale.ROOT))
                .filter(allowed::contains);
    }

    boolean allow(Exchange exchange) {
        return granted(exchange).isPresent();
    }

    /** Lets the page read the answer, be it an error. */
    void share(Exchange exchange) {
        if (!allowed.isEmpty()) exchange.setHeader("Vary", "Origin");
        granted(exchange).ifPresent(origin -> {
            exchange.setHeader("Access-Control-Allow-Origin", origin);
            exchange.setHeader("Access-Control-Expose-Headers", "Content-Disposition, Location, Retry-After");
        });
    }

    /** A browser asks first whether it may send a request, and sends no token with that question. */
    boolean isPreflight(Exchange exchange) {
        return exchange.method().equals("OPTIONS")
                && exchange.header("Access-Control-Request-Method").isPresent()
                && allow(exchange);
    }

    void grantPreflight(Exchange exchange) {
        exchange.setHeader("Access-Control-Allow-Methods", "GET, POST, DELETE");
        exchange.setHeader(
                "Access-Control-Allow-Headers",
                exchange.header("Access-Control-Request-Headers")
                        .filter(names -> names.matches("[\\w, -]+"))
                        .orElse("Authorization, Content-Type"));
        exchange.setHeader("Access-Control-Max-Age", "600");
        if (exchange.header("Access-Control-Request-Private-Network").isPresent())
            exchange.setHeader("Access-Control-Allow-Private-Network", "true");
    }
}
