import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { example, test } from "./fixtures.js";

const QUICK = "--solver=sa:iterations=2000";

const TWO_VANS_WITH_AIDES = {
  problem: "fleet",
  places: [
    { id: "yard", x: 0, y: 0 },
    { id: "east", x: 9, y: 0 },
    { id: "west", x: -9, y: 0 },
  ],
  stops: ["east", "west"].flatMap((at) => [60, 30, 30].map((service, n) => ({ id: at + n, at, service }))),
  vehicleTypes: [{ id: "van", count: 2, start: "yard", aide: true, maxStops: 3, perHour: 60 }],
};

test("the page works offline on a narrow screen", async ({ page, openOutput }) => {
  const stops = readFileSync(example("stops.csv"), "utf8")
    .replace("kiosk,", "=1+1,")
    .replace("cafe,", "</script><img src=x onerror=boom()>,");
  await page.setViewportSize({ width: 500, height: 900 });
  await openOutput(["solve", "stops.csv", "--problem=driver-aide", "--speed=25km/h", QUICK], { "stops.csv": stops });

  await expect(page.locator(".leaflet-container canvas")).toHaveCount(1);
  await expect(page.locator(".lane")).toHaveCount(3);
  await expect(page.locator(".uplot")).toHaveCount(1);
  await expect(page.locator(".sheet")).toHaveCount(2);
  await expect(page.locator("img, .map input")).toHaveCount(0);
  await expect(page.locator(".map .legend").first()).toContainText("driver alone");
  expect(await page.locator("html").evaluate((html) => html.scrollWidth)).toBeLessThanOrEqual(500);
  const top = async (selector) => (await page.locator(selector).first().boundingBox()).y;
  expect(await top(".sheet")).toBeLessThan(await top(".map"));
  expect(await page.locator("main").innerText()).not.toMatch(/\d:\d\d:\d\d/);
});

test("each person has a link, and the aide's steps are those of the driver", async ({ page, openOutput }) => {
  await openOutput(["solve", "day.json", QUICK], { "day.json": TWO_VANS_WITH_AIDES });
  const address = page.url().split("#")[0];
  const ids = (selector) => page.locator(selector).evaluateAll((sheets) => sheets.map((sheet) => sheet.id));
  const calls = async (id) => {
    const steps = await page.locator(`#${id} .call .step`).allTextContents();
    const names = await page.locator(`#${id} .call h3 bdi`).allTextContents();
    return steps.map((step, at) => step + names[at]);
  };

  for (const route of [2, 1]) {
    await page.goto(`${address}#route-${route}`);
    await expect.poll(() => ids(".sheet:visible")).toEqual(await ids(`#route-${route}, #aide-${route}`));
  }

  const [aide] = await ids("[id^=aide-]");
  const driver = aide.replace("aide", "route");
  await page.locator(`.key a[href="#${aide}"]`).click();
  await expect.poll(() => ids(".sheet:visible")).toEqual([aide]);
  await expect(page).toHaveURL(`${address}#${aide}`);

  const driversCalls = await calls(driver);
  const aidesCalls = await calls(aide);
  expect(aidesCalls.length).toBeLessThan(driversCalls.length);
  expect(driversCalls).toEqual(expect.arrayContaining(aidesCalls));

  // Other tables are sorted by a click on a heading. A sheet keeps its order.
  await page.goto(`${address}#${driver}`);
  await expect(page.locator(`#${driver}`)).toBeVisible();
  for (const heading of await page.locator(`#${driver} thead :is(h2, span):visible`).all()) {
    await heading.click();
    expect(await calls(driver)).toEqual(driversCalls);
  }
});

test("the map is fitted to the paper and then put back", async ({ page, openOutput }) => {
  await page.setViewportSize({ width: 1900, height: 900 });
  await openOutput(["solve", example("driver-aide.json"), QUICK]);
  const frame = page.locator(".canvas");
  const width = () => frame.evaluate((part) => part.clientWidth);
  const onScreen = await width();

  // The labels are pixels of a canvas, so they are counted as they are drawn.
  const labels = await frame.evaluateHandle((part) => {
    const inside = new Set();
    part.querySelector("canvas").getContext("2d").fillText = function (text, x, y) {
      const point = this.getTransform().transformPoint({ x, y });
      const [own, outer] = [this.canvas, part].map((box) => box.getBoundingClientRect());
      const [left, top] = [own.left + point.x, own.top + point.y];
      if (left > outer.left && left < outer.right && top > outer.top && top < outer.bottom) inside.add(text);
    };
    return inside;
  });
  const drawnAtOnce = await labels.evaluate((inside) => {
    inside.clear();
    dispatchEvent(new Event("beforeprint"));
    return inside.size;
  });
  expect(drawnAtOnce).toBe(19);
  expect(await width()).toBeLessThan(700);
  await frame.dispatchEvent("afterprint");
  expect(await width()).toBe(onScreen);
});

test("a plan on a street map names its streets and credits the map", async ({ page, openOutput }) => {
  await page.setViewportSize({ width: 1100, height: 900 });
  const roads = [`--roads=${example("town/town.osm")}`, "--roads-cache=maps"];
  await openOutput(["solve", example("town/addresses.csv"), ...roads, "--hourly=20", "--solver=sa:iterations=300"]);
  const map = page.locator(".map");
  await expect(map).toContainText("Harbour Road", { useInnerText: true });
  await expect(map).toContainText("OpenStreetMap", { useInnerText: true });
  await expect(map).not.toContainText("asks OpenStreetMap", { useInnerText: true });
});
