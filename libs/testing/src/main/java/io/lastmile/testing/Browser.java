package io.lastmile.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens pages in headless Chromium, where one is installed. */
public final class Browser {
    private static final String WATCH = "const faults = []; addEventListener('error', e => faults.push(e.message));"
            + "addEventListener('unhandledrejection', e => faults.push(e.reason));"
            + "addEventListener('securitypolicyviolation', e => faults.push('blocked ' + e.blockedURI));";

    /** Sizes are in inches. */
    public enum Paper {
        A4(8.27, 11.69),
        LETTER(8.5, 11);

        private final double width;
        private final double height;

        Paper(double width, double height) {
            this.width = width;
            this.height = height;
        }
    }

    private interface Use<T> {
        T apply(DevTools tab) throws InterruptedException;
    }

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
        return evaluate(page.toUri(), page.toAbsolutePath().resolveSibling(""), width, script);
    }

    /** The same for a page on this machine. The browser keeps its files in the folder. */
    public static String evaluate(URI page, Path folder, int width, String script)
            throws IOException, InterruptedException {
        return open(page, folder, width, tab -> run(tab, script));
    }

    /** The page as a PDF, on each kind of paper in turn. A script error fails. */
    public static List<byte[]> print(Path page, Paper... papers) throws IOException, InterruptedException {
        return open(page.toUri(), page.toAbsolutePath().resolveSibling(""), 1240, tab -> {
            List<byte[]> files = new ArrayList<>();
            for (Paper paper : papers) {
                String answer = tab.call(
                        "Page.printToPDF", "\"paperWidth\": " + paper.width + ", \"paperHeight\": " + paper.height);
                Matcher data = Pattern.compile("\"data\":\"([^\"]*)").matcher(answer);
                if (!data.find()) throw new AssertionError(answer);
                files.add(Base64.getDecoder().decode(data.group(1)));
            }
            run(tab, "");
            return files;
        });
    }

    private static String run(DevTools tab, String script) throws InterruptedException {
        String probe = "(async () => { let value; try { value = await (async () => {" + script
                + "})(); } catch (e) { faults.push(e); }"
                + "return encodeURIComponent(faults.length ? 'FAULT ' + faults : 'VALUE ' + value); })()";
        String expression =
                "eval(decodeURIComponent('" + URLEncoder.encode(probe, UTF_8).replace("+", "%20") + "'))";
        String answer = tab.call("Runtime.evaluate", "\"awaitPromise\": true, \"expression\": \"" + expression + "\"");
        Matcher value = Pattern.compile("\"value\":\"VALUE%20(.*?)\"").matcher(answer);
        if (!value.find()) throw new AssertionError(answer);
        return URLDecoder.decode(value.group(1), UTF_8);
    }

    private static <T> T open(URI page, Path folder, int width, Use<T> use) throws IOException, InterruptedException {
        Path profile = Files.createTempDirectory(folder, "browser");
        List<String> command = new ArrayList<>(List.of(
                find().orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + profile,
                "--window-size=" + width + ",900",
                "--remote-debugging-port=0"));
        // Chromium does not start as root with its sandbox on.
        if (System.getProperty("user.name", "").equals("root")) command.add("--no-sandbox");
        command.add("about:blank");
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            DevTools tab = new DevTools(profile);
            tab.call("Page.enable", "");
            tab.call("Page.addScriptToEvaluateOnNewDocument", "\"source\": \"" + WATCH + "\"");
            tab.call("Page.navigate", "\"url\": \"" + page + "\"");
            tab.await("Page.loadEventFired");
            return use.apply(tab);
        } finally {
            List<ProcessHandle> all = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                    .toList();
            all.forEach(ProcessHandle::destroyForcibly);
            process.waitFor();
        }
    }
}
