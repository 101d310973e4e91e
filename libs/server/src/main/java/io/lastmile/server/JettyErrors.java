package io.lastmile.server;

import java.io.IOException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Answers what Jetty refuses itself, and any fault of the service, in the form of all other errors. */
record JettyErrors(Origins origins, Log log) implements Request.Handler {
    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        int status = response.getStatus();
        if (status == 500 && request.getAttribute(ErrorHandler.ERROR_EXCEPTION) instanceof Throwable fault)
            log.fault("a request has failed", fault);
        String message =
                switch (status) {
                    case 414 -> "The path and query are too long. Send an instance in the body.";
                    case 431 -> "The headers are too large. Send fewer or shorter ones.";
                    case 500 -> "A fault in lastmile. The server's log says where. Please report it.";
                    case 503 -> WorkerPool.STOPPING.error();
                    default ->
                        "The request is not valid HTTP/1.1: " + reason(request, status)
                                + ". Check its path and headers, and use http, not https.";
                };
        Exchange exchange = new Exchange(request, response);
        origins.share(exchange);
        try {
            Answers.sendError(exchange, new Refusal(status, message));
            callback.succeeded();
        } catch (IOException gone) {
            callback.failed(gone);
        }
        return true;
    }

    private static String reason(Request request, int status) {
        return request.getAttribute(ErrorHandler.ERROR_MESSAGE) instanceof String reason
                ? reason
                : HttpStatus.getMessage(status);
    }
}
