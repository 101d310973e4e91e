import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, writeFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { test as base, expect } from "@playwright/test";

const inCheckout = (path) => fileURLToPath(new URL(`../../../../${path}`, import.meta.url));

/** The installation that `mvn package` lays out. */
const LASTMILE = inCheckout("cli/target/lastmile/bin/lastmile");

/** The runs are short, so the optimising compiler would cost more time than it saves. */
const env = { ...process.env, JAVA_OPTS: "-XX:TieredStopAtLevel=1" };

export const example = (name) => inCheckout(`examples/${name}`);

export const test = base.extend({
  /** A page on which a script error, or anything that its security policy blocks, fails the test. */
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.exposeFunction("reportBlocked", (address) => faults.push(`blocked ${address}`));
    await page.addInitScript(() =>
      addEventListener("securitypolicyviolation", (event) => window.reportBlocked(event.blockedURI)),
    );
    await use(page);
    expect(faults).toEqual([]);
  },

  /** Runs the command in the test's own folder with these files, and opens the page that it writes. */
  openOutput: async ({ page }, use, testInfo) => {
    await use(async (args, files = {}) => {
      await mkdir(testInfo.outputDir, { recursive: true });
      for (const [name, content] of Object.entries(files))
        await writeFile(testInfo.outputPath(name), typeof content === "string" ? content : JSON.stringify(content));
      await promisify(execFile)(LASTMILE, [...args, "-o", "page.html"], { cwd: testInfo.outputDir, env });
      await page.goto(pathToFileURL(testInfo.outputPath("page.html")).href);
    });
  },

  /** The page of a `lastmile serve` that runs for this test. */
  planner: async ({ page }, use) => {
    const server = spawn(LASTMILE, ["serve", "--port=0", "--workers=1"], { env });
    const ended = once(server, "close");
    let log = "";
    server.stderr.on("data", (text) => {
      log += text;
    });
    try {
      const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
      expect(line, log).toMatch(/^Listening on /);
      await page.goto(line.replace("Listening on ", ""));
      await use(page);
    } finally {
      server.kill();
      await ended;
    }
  },
});
