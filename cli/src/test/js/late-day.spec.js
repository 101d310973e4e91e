import { expect } from "@playwright/test";
import { test } from "./fixtures.js";

/** The van reaches b 50 seconds after its window, and rests on its way home. */
const DAY = {
  problem: "fleet",
  timeUnit: "s",
  places: ["d", "a", "b"].map((id, at) => ({ id, x: at, y: at % 2 })),
  travel: {
    time: [
      [0, 600, 600],
      [600, 0, 650],
      [600, 650, 0],
    ],
  },
  stops: [
    { id: "a", window: [0, 600] },
    { id: "b", window: [900, 1200] },
  ],
  vehicleTypes: [{ id: "van", count: 1, start: "d", rest: { duration: 300, afterDriving: 1500 } }],
};

test("a page marks what is late, also on paper", async ({ page, openOutput }) => {
  await openOutput(["solve", "day.json"], { "day.json": { ...DAY, late: { perHour: 1, max: 60 } } });
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".lane .late")).toHaveAttribute("title", /50 s late/);
  await expect(page.locator(".lane .rest")).toBeVisible();
  await expect(page.locator(".call.late")).toContainText("50 s late");
  await expect(page.locator(".call.pause")).toContainText("Rest on the way");
});

test("a dispatcher takes an offer, makes the plan late, and can still print it", async ({ planner: page }) => {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const file = { name: "day.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(DAY)) };
  await page.locator("#drop").drop({ files: file });
  await button("Solve").click();
  await expect(button("Allow 1min late")).toBeVisible();
  await button("Allow stops to be left out").click();
  await expect(page.locator("#status")).toContainText("no plan is better");
  await expect(button("Solve")).toBeEnabled();

  await page.locator("#board section").last().locator("li").press("Shift+ArrowLeft");
  await expect(page.locator("#board li strong")).toHaveText("50 s late");
  await page.evaluate(() => {
    window.print = () => {};
  });
  await button("Print").click();
  await expect(page.locator("#paper .call.late")).toContainText("50 s late");
});

test("a dispatcher takes the late offer", async ({ planner: page }) => {
  const file = { name: "day.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(DAY)) };
  await page.locator("#drop").drop({ files: file });
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await page.getByRole("button", { name: "Allow 1min late", exact: true }).click();
  await expect(page.locator("#board li strong")).toHaveText("50 s late");
  await expect(page.locator("input[name=late]")).toHaveValue("1min");
});
