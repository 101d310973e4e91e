import { expect } from "@playwright/test";
import { test } from "./fixtures.js";

const dayThatCosts = (cost) => ({
  problem: "fleet",
  places: [
    { id: "yard", x: 0, y: 0 },
    { id: "a", x: cost / 2, y: 0 },
  ],
  stops: [{ id: "a" }],
  vehicleTypes: [{ id: "van", start: "yard" }],
});

test("a comparison draws its charts, sorts its tables and keeps names as text", async ({ page, openOutput }) => {
  const days = { "<img src=x onerror=alert(1)>.json": dayThatCosts(100), "second.json": dayThatCosts(9) };
  await openOutput(["compare", ...Object.keys(days), "--solver=sa:iterations=50", "--solver=bcp", "--threads=1"], days);
  await expect(page.locator("canvas")).toHaveCount(3);
  await expect(page.locator("img")).toHaveCount(0);
  await expect(page.locator("body")).toContainText("<img src=x onerror=alert(1)>", { useInnerText: true });
  await expect(page.locator("body")).toContainText("--threads=1", { useInnerText: true });

  const runs = page.locator(".scroll table").nth(2);
  const objectives = runs.locator("tbody tr > :nth-child(4)");
  await expect(objectives).toHaveText(["100", "100", "9", "9"]);
  await runs.locator("thead th").nth(3).click();
  await expect(objectives).toHaveText(["9", "9", "100", "100"]);
});

test("a study draws its chart", async ({ page, openOutput }) => {
  const design = {
    generator: "helper-tour",
    factors: { stops: 5, share: [0, 1] },
    repeats: 3,
    variants: ["none", "jumper"],
    solver: "sa:iterations=500",
  };
  await openOutput(["study", "design.json", "--record=runs"], { "design.json": design });
  await expect(page.locator(".uplot")).toHaveCount(1);
});
