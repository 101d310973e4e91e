import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

function installedChromium() {
  const found = process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);
  if (!found) throw new Error("Chromium is not on the PATH. Install it, or name it in CHROMIUM.");
  return found;
}

export default defineConfig({
  outputDir: "../../../target/browser-tests",
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  workers: 2,
  // The limits only end a test that hangs.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1240, height: 900 },
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: process.env.CHROMIUM ?? installedChromium(),
      // The pages must work offline, so no name is resolved.
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-quic", "--disable-gpu"],
    },
  },
});
