package io.lastmile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonInput;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The command {@code serve} in a process of its own, and a bare client that can send any header. */
final class RunningServer implements AutoCloseable {
    record Answer(int status, String head, String body) {
        Data json() throws IOException {
            return JsonInput.read(body, "the answer");
        }
    }

    final Process process;
    final URI address;
    private final Queue<String> log = new ConcurrentLinkedQueue<>();

    RunningServer(String... options) throws IOException {
        List<String> command = new ArrayList<>(SelfCommand.of("serve", 1));
        command.add("--port=0");
        command.addAll(List.of(options));
        process = new ProcessBuilder(command).start();
        Thread reader = new Thread(() -> process.errorReader(UTF_8).lines().forEach(log::add));
        reader.setDaemon(true);
        reader.start();
        address = URI.create(process.inputReader(UTF_8).readLine().replace("Listening on ", ""));
    }

    /** By HTTP/1.0, whose answer ends with the connection. */
    Socket send(String line, String body, String... headers) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.getPort());
        socket.setSoTimeout(120_000);
        List<String> lines = new ArrayList<>(List.of(line + " HTTP/1.0"));
        lines.addAll(List.of(headers));
        if (lines.stream().noneMatch(header -> header.startsWith("Host"))) lines.add("Host: " + address.getAuthority());
        if (lines.stream().noneMatch(header -> header.startsWith("Content-Length")))
            lines.add("Content-Length: " + body.getBytes(UTF_8).length);
        socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n" + body).getBytes(UTF_8));
        return socket;
    }

    static Answer receive(Socket socket) throws IOException {
        try (socket) {
            String[] parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            return new Answer(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
        }
    }

    Answer ask(String line, String body, String... headers) throws IOException {
        return receive(send(line, body, headers));
    }

    void await(String path, Predicate<Data> condition) throws IOException, InterruptedException {
        for (int tries = 0; !condition.test(ask("GET " + path, "").json()); tries++) {
            if (tries > 1200) throw new AssertionError(ask("GET " + path, "").body());
            Thread.sleep(50);
        }
    }

    /** The whole log, once it has all these texts. */
    String awaitLog(String... texts) throws InterruptedException {
        for (int tries = 0; tries < 1200; tries++) {
            String all = String.join("\n", log);
            if (Stream.of(texts).allMatch(all::contains)) return all;
            Thread.sleep(50);
        }
        throw new AssertionError(String.join("\n", log));
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        process.onExit().join();
    }
}
