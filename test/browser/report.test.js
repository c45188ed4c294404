import { expect, test } from "vitest";
import { buildReport } from "../../src/report/index.js";
import { blocks, date, dated, plan, wordy } from "../report/chapters.js";
import { describeInChromium } from "./chromium.js";

/** In CSS pixels, inside the report's margins. */
const PAPERS = { A4: { width: 673, height: 1005 }, Letter: { width: 695, height: 939 } };

/** Runs in the page: the share of each page's height that has text or a picture on it. */
function inkedShares() {
  const { document, innerHeight } = globalThis;
  return [...document.querySelectorAll(".page")].map((page) => {
    const rows = new Set();
    for (const part of page.querySelectorAll(
      "header, .key, .topic, figcaption b, .wide figcaption, .picture > svg > rect, .table, h2, dl",
    )) {
      const { top, bottom } = part.getBoundingClientRect();
      for (let row = Math.round(top); row < bottom; row++) rows.add(row);
    }
    return rows.size / innerHeight;
  });
}

describeInChromium("the report", (open) => {
  const table = {
    title: "Totals",
    reading: "By cutoff.",
    columns: { Cutoff: [1, 2, 3, 4, 5, 6], Tonnes: [6, 5, 4, 3, 2, 1] },
  };
  const chapters = [plan, blocks, dated, { ...plan, table }, ...[3, 6, 9, 12, 15, 18].map(wordy)];
  const html = buildReport({ date, chapters });

  test("fills A4 and Letter pages, and spills over none", async () => {
    const page = await open("about:blank");
    await page.setContent(html);
    await page.emulateMedia({ media: "print" });
    for (const [format, size] of Object.entries(PAPERS)) {
      await page.setViewportSize(size);
      const shares = await page.evaluate(inkedShares);
      expect(Math.min(...shares), `${format}: ${shares}`).toBeGreaterThan(0.7);
      expect(String(await page.pdf({ format })).match(/\/Type \/Page\b/g), format).toHaveLength(shares.length);
    }
  });

  test("fits a telephone's screen", async () => {
    const page = await open("about:blank");
    await page.setViewportSize({ width: 390, height: 800 });
    await page.setContent(html);
    expect(await page.evaluate(() => globalThis.document.documentElement.scrollWidth)).toBe(390);
  });
});
