package io.lastmile.cli;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import static java.nio.charset.StandardCharsets.UTF_8;
/** A table service on the loopback interface. A leg takes a minute per 0.01 degrees east, and two per 0.01 west. */
final class OsrmServer implements AutoCloseable {
final AtomicInteger requests = new AtomicInteger();
volatile int tableSize = 100;
volatile int failures;
volatile boolean silent;
volatile String error = "";
/** The longitude of a point that is far from any road and cannot be reached. */
volatile double island = Double.NaN;

private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

OsrmServer() throws IOException { server.createContext("/table/v1/", this::answer); server.start(); }

String url() { return "http://localhost:" + server.getAddress().getPort(); }

private void answer(HttpExchange exchange) throws IOException {
int number = requests.incrementAndGet();
if (silent) return;
double[] east = Arrays.stream(exchange.getRequestURI().getPath().replaceFirst(".*/", "").split(";", -1)).mapToDouble(point -> Double.parseDouble(point.split(",", -1)[0])).toArray();
double[] from = pick(exchange, "sources", east);
double[] to = pick(exchange, "destinations", east);
if (number <= failures) { send(exchange, 503, "busy"); }
else if (!error.isEmpty()) { send(exchange, 400, error); }
else if (from.length * to.length > tableSize * tableSize) { send(exchange, 400, "{\"code\": \"TooBig\", \"message\": \"Too many table coordinates\"}"); }
else {
List<String> sources = Arrays.stream(from).mapToObj(point -> "{\"distance\": " + (point == island ? 900 : 4) + "}").toList();
send(exchange, 200, "{\"code\": \"Ok\", \"durations\": " + table(from, to, 6000) + ", \"distances\": " + table(from, to, 50_000) + ", \"sources\": " + sources + "}");
}
}

private static double[] pick(HttpExchange exchange, String name, double[] points) {
return Arrays.stream(exchange.getRequestURI().getQuery().replaceFirst(".*" + name + "=([\\d;]*).*", "$1").split(";", -1)).mapToDouble(index -> points[Integer.parseInt(index)]).toArray();
}

private List<List<String>> table(double[] from, double[] to, double perDegree) {
return Arrays.stream(from).mapToObj(a -> Arrays.stream(to).mapToObj(b -> b == island ? "null" : String.valueOf(Math.round(perDegree * (b > a ? b - a : 2 * (a - b))))).toList()).toList();
}

private static void send(HttpExchange exchange, int status, String body) throws IOException {
try (exchange) { exchange.sendResponseHeaders(status, 0); exchange.getResponseBody().write(body.getBytes(UTF_8)); }
}

@Override public void close() { server.stop(0); }
}
