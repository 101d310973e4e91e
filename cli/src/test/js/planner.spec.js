import { expect } from "@playwright/test";
import { test } from "./fixtures.js";

const DAY = `id,Nord,lon,kg
depot,52.5,13.4,
<img src=x>,52.51,13.4,6
b,52.52,13.4,3
c,52.5,13.45,6
`;

test("a dispatcher goes through the four steps", async ({ planner: page }) => {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const stop = (id) => page.locator("li", { has: page.getByText(id, { exact: true }) });
  const lane = (id) => page.locator("#board section", { has: stop(id) });
  const effect = page.locator("#effect");
  const solve = async (name) => {
    await button(name).click();
    await expect(button("Solve")).toBeEnabled();
  };

  await test.step("read a sheet, and correct a column", async () => {
    await page.locator("#drop").drop({ files: { name: "day.csv", mimeType: "text/csv", buffer: Buffer.from(DAY) } });
    await expect(page.locator("#read-faults .fault")).toBeVisible();
    await page.getByLabel("Read Nord as").selectOption("lat");
    await expect(button("Solve")).toBeVisible();
    await page.getByLabel("Each carries").fill("10kg");
    await page.keyboard.press("Tab");
    await expect(button("Solve")).toBeVisible();
    await expect(page.locator("#columns td:nth-child(3)").nth(1)).toHaveText("latitude");
    await expect(page.getByLabel("Cost per hour")).toHaveValue("25");
  });

  await test.step("solve", async () => {
    await solve("Solve");
    await expect(page.locator("#status")).toContainText("no plan is better");
    await expect(page.locator(".key button")).toHaveCount(2);
  });

  await test.step("drag a stop into a van that is too full, and undo it", async () => {
    await page.locator("#board").scrollIntoViewIfNeeded();
    await stop("c").dragTo(lane("b"));
    await expect(effect.locator(".fault")).toContainText("above its capacity");
    await expect(button("Print")).toBeDisabled();
    await button("Undo").click();
  });

  await test.step("move a stop by keyboard, and solve on", async () => {
    const isFirst = (await page.locator("#board section").first().locator(stop("b")).count()) > 0;
    await stop("b").press(isFirst ? "Shift+ArrowRight" : "Shift+ArrowLeft");
    await expect(effect).toContainText("more than before");
    await expect(lane("b").locator(stop("c"))).toHaveCount(1);
    await solve("Solve on from here");
    await expect(lane("b")).toHaveCount(1);
    await expect(lane("b").locator(stop("c"))).toHaveCount(0);
  });

  await test.step("print", async () => {
    // A headless browser has no print dialog.
    await page.evaluate(() => {
      window.print = () => document.body.classList.add("printed");
    });
    await button("Print").click();
    await expect(page.locator("body")).toContainClass("printed");
    await expect(page.locator("#paper .sheet")).toHaveCount(2);
    await expect(page.locator("#paper")).toContainText("<img src=x>");
    await expect(page.locator("img")).toHaveCount(0);
  });
});
