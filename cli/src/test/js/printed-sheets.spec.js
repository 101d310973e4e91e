// What a driver gets from the printer, judged by the text of the PDF.
import { expect } from "@playwright/test";
import { getDocumentProxy } from "unpdf";
import { test } from "./fixtures.js";

const STOPS = 60;
const COLUMNS = 25;
const TOO_HEAVY = 7;
const LONGER_THAN_A_PAGE = 3;
const WORDS_OF_LONGEST_NOTE = 900;
const POINTS_NO_PRINTER_REACHES = 28;
const SMALLEST_READABLE_POINTS = 8;
const QUICK = "--solver=sa:iterations=500";

const range = (length) => [...Array(length).keys()];
const tight = (text) => text.replace(/\s/g, "");
const twoDigits = (number) => String(number).padStart(2, "0");

const words = (stop) =>
  range(stop === LONGER_THAN_A_PAGE ? WORDS_OF_LONGEST_NOTE : 12).map((word) => `note${stop}w${word}.`);
const address = (stop) => `${stop % 2 === 0 ? "Улица Мира" : "Οδός Ερμού"} ${100 + stop}`;
const phone = (stop) => `+44 1632 960${100 + stop}`;

/** The cells that only this stop has, but for its note. */
function cells(stop) {
  const own = [`S${100 + stop}`, address(stop), phone(stop), `Unbroken${stop}${"q".repeat(stop % 10 ? 1 : 150)}end`];
  while (own.length < COLUMNS - 4) own.push(`c${own.length}r${stop}z`);
  return own;
}

function wideList() {
  const header = ["Lat", "Lon", "Weight (kg)", "Notes", "Order", "Address", "Phone"];
  while (header.length < COLUMNS) header.push(`Extra ${String.fromCharCode(65 + header.length)}`);
  const rows = range(STOPS).map((stop) => [
    `52.5${twoDigits(stop + 1)}`,
    `13.4${twoDigits((stop * 37) % 100)}`,
    stop === TOO_HEAVY ? 900 : 20,
    words(stop).join(" "),
    ...cells(stop),
  ]);
  return [header, ...rows].map((row) => row.join(",")).join("\n");
}

/** Each page's text. It has no spaces, since a line may end anywhere, and nothing that is off the paper or too small. */
async function print(page, format) {
  const pdf = await getDocumentProxy(new Uint8Array(await page.pdf({ format })));
  const pages = [];
  for (const at of range(pdf.numPages)) {
    const sheet = await pdf.getPage(at + 1);
    const rightEdge = sheet.view[2] - POINTS_NO_PRINTER_REACHES;
    const { items } = await sheet.getTextContent();
    const readable = items.filter(
      ({ transform: [, , , size, left], width }) => left + width < rightEdge && size > SMALLEST_READABLE_POINTS,
    );
    pages.push(tight(readable.map((item) => item.str).join("")));
  }
  return pages;
}

test("every cell of a wide list is on the paper", async ({ page, openOutput }) => {
  const options = ["--vehicles=vans.csv", "--depot=52.5,13.4", "--set=skipCost=1000", "--set=date=2026-03-09"];
  await openOutput(["solve", "wide.csv", QUICK, ...options], {
    "wide.csv": wideList(),
    "vans.csv": "Vehicle,Driver,Capacity (kg)\nred,Early driver,700\nblue,Late driver,700\n",
  });
  for (const format of ["A4", "Letter"]) {
    const pages = await print(page, format);
    const sheetPages = pages.slice(pages.findIndex((text) => text.includes("Routesheet:")));
    const sheets = sheetPages.join("");
    for (const stop of range(STOPS)) {
      const missing = [...cells(stop), ...words(stop)].filter((text) => !sheets.includes(tight(text)));
      expect(missing, `not printed on ${format}`).toEqual([]);
      expect(sheets.split(tight(address(stop))).length - 1, `copies of ${address(stop)}`).toBe(1);
    }
    pages.forEach((text, at) => {
      expect(text).toContain("Monday9March2026");
      expect(text).toContain(`Page${at + 1}of${pages.length}`);
    });
    expect(pages[0]).toContain("Map");
    expect(pages[0]).toContain("Numbersarethesteps");
    for (const text of sheetPages.slice(0, -1)) {
      expect(text).toMatch(/(Early|Late)driver/);
      expect(text).toContain("StepTimeStopandaddressDone");
      expect(text).toMatch(/Startat|note\d+w|Extra/);
    }
    for (const text of ["Notserved", tight(phone(TOO_HEAVY)), "900kg"]) expect(pages.at(-1)).toContain(text);
  }
});

test("a courier without orders takes no paper", async ({ page, openOutput }) => {
  const day = {
    problem: "meal",
    places: [
      { id: "c", x: 0, y: 0 },
      { id: "r", x: 3, y: 0 },
      { id: "a", x: 7, y: 0 },
    ],
    orders: [{ id: "a", restaurant: "r", placed: 705, ready: 710 }],
    couriers: [
      { id: "busy", at: "c", shift: [690, 800] },
      { id: "idle", at: "c", shift: [0, 60] },
    ],
  };
  await openOutput(["solve", "day.json", QUICK], { "day.json": day });
  const sheets = (await print(page, "A4")).filter((text) => text.includes("Stopandaddress"));
  expect(sheets).toHaveLength(1);
  expect(sheets[0]).toContain("busy");
  expect(sheets[0]).toContain("11:45Startat");
  expect(sheets[0]).not.toContain("11:30");
});
