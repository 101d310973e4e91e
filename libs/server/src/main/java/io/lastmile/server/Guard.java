package io.lastmile.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps out strangers, and the pages of other sites that a user's browser has open. */
record Guard(Optional<String> token, Origins origins) {
    private static final String LOOPBACK = "(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?";

    void check(Exchange exchange, Route route) {
        String host = exchange.header("Host").orElse("").toLowerCase(Locale.ROOT);
        // Another site can point its own name at this machine, and is then its own origin.
        if (token.isEmpty() && !host.matches(LOOPBACK))
            throw new Refusal(
                    403, "The Host header must name this machine. Use localhost, or start the server with a token.");
        boolean isForeign = exchange.header("Origin")
                        .filter(origin -> !origin.toLowerCase(Locale.ROOT)
                                .replaceFirst("^https?://", "")
                                .equals(host))
                        .isPresent()
                || (route != Route.PAGE
                        && exchange.header("Sec-Fetch-Site")
                                .filter(site -> site.endsWith("-site"))
                                .isPresent());
        if (isForeign && !origins.allow(exchange))
            throw new Refusal(
                    403, "The pages of other sites may not use this server, unless --allow-origin names them.");
        if (!route.isOpen() && !token.map(wanted -> isGiven(exchange, wanted)).orElse(true))
            throw new Refusal(401, "The token is missing or wrong. Send it as Authorization: Bearer TOKEN.");
    }

    /** Clients of openrouteservice send it bare, or as {@code api_key}. */
    private static boolean isGiven(Exchange exchange, String wanted) {
        return Stream.concat(
                        exchange.header("Authorization").stream()
                                .map(header -> header.replaceFirst("(?i)^Bearer +", "")),
                        exchange.parameter(Exchange.KEY).stream())
                .anyMatch(given -> MessageDigest.isEqual(given.getBytes(UTF_8), wanted.getBytes(UTF_8)));
    }
}
