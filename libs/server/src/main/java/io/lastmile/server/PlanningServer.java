package io.lastmile.server;

import io.lastmile.api.data.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The service on an embedded Jetty. It listens from its construction until it is closed. */
public final class PlanningServer implements AutoCloseable {
    private static final int SPARE_THREADS = 100;
    private static final long LAST_ANSWERS_MILLIS = 3000;

    private final Path root;
    private final Server jetty;
    private final ServerConnector connector;
    private final Service service;
    private final Log log;

    public PlanningServer(Settings settings, PrintWriter logLines) throws IOException {
        if (settings.token().isEmpty() && !address(settings.host()).isLoopbackAddress())
            throw new InputException("--host " + settings.host()
                    + " lets other machines in, so it needs a token. Set LASTMILE_TOKEN, or give --token.");
        jetty = new Server(new QueuedThreadPool(Service.mostThreads(settings) + SPARE_THREADS, 8));
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setUriCompliance(UriCompliance.DEFAULT.with("slashes", UriCompliance.Violation.AMBIGUOUS_EMPTY_SEGMENT));
        connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http)) {
            @Override
            protected SocketChannelEndPoint newEndPoint(
                    SocketChannel channel, ManagedSelector selector, SelectionKey key) {
                ClientSocket socket = new ClientSocket(channel, selector, key, getScheduler());
                socket.setIdleTimeout(getIdleTimeout());
                return socket;
            }
        };
        connector.setHost(settings.host());
        connector.setPort(settings.port());
        try {
            connector.open();
        } catch (IOException e) {
            throw new InputException(
                    settings.host() + ", port " + settings.port()
                            + ": it is in use, or not this machine's. Choose another --port or --host.",
                    e);
        }
        root = Files.createTempDirectory("lastmile-serve");
        log = new Log(logLines, settings.token());
        service = new Service(settings, root, log);
        jetty.setRequestLog(log::request);
        jetty.setErrorHandler(new JettyErrors(settings.origins(), log));
        jetty.addConnector(connector);
        jetty.setStopTimeout(LAST_ANSWERS_MILLIS);
        jetty.setHandler(new GracefulHandler(new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback callback) {
                answer(new Exchange(request, response), callback);
                return true;
            }
        }));
        try {
            jetty.start();
        } catch (Exception e) {
            close();
            throw new IOException(e);
        }
    }

    private static InetAddress address(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InputException(
                    "--host " + host + " is not known. Give an address of this machine, such as 127.0.0.1.", e);
        }
    }

    private void answer(Exchange exchange, Callback callback) {
        try {
            service.handle(exchange);
            callback.succeeded();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            callback.failed(e);
        } catch (IOException | RuntimeException e) {
            callback.failed(e);
        }
    }

    public int port() {
        return connector.getLocalPort();
    }

    /** Runs end with their best plans, and those who wait for them get them. */
    @Override
    public void close() throws IOException {
        try {
            service.wrapUp();
            stopListening();
            service.close();
            log.close();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            Folders.delete(root);
        }
    }

    private void stopListening() {
        try {
            jetty.stop();
        } catch (Exception slowClient) {
            // Jetty has cut off those who did not take their answer in time.
        }
    }
}
