package io.lastmile.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens pages in headless Chromium, where one is installed. */
public final class Browser {
    private static final String WATCH =
            "<script>const faults = []; addEventListener('error', e => faults.push(e.message));"
                    + "addEventListener('securitypolicyviolation', e => faults.push('blocked ' + e.blockedURI));</script>";

    private Browser() {}

    private static Optional<Path> find() {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    public static boolean isInstalled() {
        return find().isPresent();
    }

    /** Runs the body of a script function once the page has loaded, and gives what it returns. A script error fails. */
    public static String evaluate(Path page, int width, String script) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(page.toAbsolutePath().getParent(), "browser");
        String probe =
                "<script>addEventListener('load', async () => { let value; try { value = await (async () => {" + script
                        + "})(); } catch (e) { faults.push(e); }"
                        + "document.title = encodeURIComponent(faults.length ? 'FAULT ' + faults : 'VALUE ' + value); });</script>";
        Path copy = Files.writeString(
                folder.resolve("page.html"), Files.readString(page).replace("<body>", "<body>" + WATCH + probe));
        List<String> command = new ArrayList<>(List.of(
                find().orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=" + width + ",900",
                "--virtual-time-budget=3000",
                "--dump-dom"));
        // Chromium does not start as root with its sandbox on.
        if (System.getProperty("user.name", "").equals("root")) command.add("--no-sandbox");
        command.add(copy.toUri().toString());
        Path dump = folder.resolve("dom.html");
        Process process = new ProcessBuilder(command)
                .redirectOutput(dump.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            if (!process.waitFor(90, TimeUnit.SECONDS)) throw new AssertionError("The browser did not end.");
        } finally {
            process.destroyForcibly();
        }
        Matcher title = Pattern.compile("<title>(.*?)</title>").matcher(Files.readString(dump));
        String said = title.find() ? java.net.URLDecoder.decode(title.group(1), UTF_8) : "no page";
        if (!said.startsWith("VALUE ")) throw new AssertionError(said);
        return said.substring("VALUE ".length());
    }
}
