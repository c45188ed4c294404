// The built playground, worked as a user works it.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished } from "vitest";
import { serve } from "../browser/chromium.js";
import { AXES, scatteredPoints } from "../support/generators.js";

export const csvOf = (header, rows) => [header, ...rows].join("\n");

/** Smooth values at scattered points, as rows of coordinates and a value. */
export function survey(count, dimensions) {
  const points = scatteredPoints(count, dimensions, 7);
  const axes = AXES.slice(0, dimensions).map((axis) => Array.from(points[axis]));
  return axes[0].map((_, i) => {
    const point = axes.map((axis) => Math.round(50 * axis[i]) / 100);
    return [...point, +point.reduce((sum, at) => sum + Math.sin(at / 9), 4).toFixed(2)];
  });
}

/** Twelve holes through a seam 30 m thick and a kilometre wide. */
export const DRILLING = csvOf(
  "HoleID,From,To,East,North,RL,Au",
  survey(12, 2).flatMap(([x, y, grade], hole) =>
    [0, 1, 2, 3, 4, 5].map((k) => {
      const au = (grade + Math.sin(k / 2 + hole)).toFixed(2);
      return [`DH${hole}`, 6 * k, 6 * k + 6, Math.round(20 * x), Math.round(20 * y), 100 - 6 * k, au];
    }),
  ),
);

export const PACIFIC = csvOf(
  "lon,lat,rain",
  survey(40, 2).map(([x, y, value]) => [(((x / 10 + 357.5) % 360) - 180).toFixed(3), y / 10, value]),
);

export const settled = (page) => page.waitForSelector("#map-card[aria-busy=false]", { timeout: 100_000 });

/**
 * The page, set to a coarse grid unless `cells` is empty. Its first map is not waited for. The test fails if the page
 * throws, logs an error or asks for anything.
 */
export async function openPlayground(open, cells = 20) {
  const address = `${await serve({ "/index.html": readFileSync("dist/playground.html") })}/index.html`;
  const [page, faults] = [await open("about:blank"), []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => /^(?!blob:|data:)/.test(request.url()) && faults.push(request.url()));
  onTestFinished(() => expect([...new Set(faults)]).toEqual([address]));
  await page.goto(address);
  await page.fill("#cells", String(cells)).then(() => page.press("#cells", "Enter"));
  return page;
}

/** Drops contents, by their names, on an element. */
export async function dropFiles(page, files, selector = "body") {
  const dataTransfer = await page.evaluateHandle(
    (entries) => {
      const transfer = new globalThis.DataTransfer();
      for (const [name, bytes] of entries)
        transfer.items.add(new File([new Uint8Array(bytes.length).map((_, i) => bytes.charCodeAt(i))], name));
      return transfer;
    },
    Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("latin1")]),
  );
  await page.dispatchEvent(selector, "drop", { dataTransfer });
  await settled(page);
}

export const drop = (page, name, content) => dropFiles(page, { [name]: content });
export const textOf = (page, id) => page.textContent(`#${id}`);

/** Sets a select or a field by its id. */
export async function set(page, id, value) {
  const control = page.locator(`#${id}`);
  if (await control.evaluate(({ tagName }) => tagName === "SELECT")) await control.selectOption(value);
  else await control.fill(String(value)).then(() => control.press("Enter"));
  await settled(page);
}

export async function press(page, selector) {
  await page.click(selector);
  await settled(page);
}

export const valuesOf = (page, ...ids) => Promise.all(ids.map((id) => page.inputValue(`#${id}`)));

export async function download(page, start = () => page.click("#download")) {
  const [file] = await Promise.all([page.waitForEvent("download"), start()]);
  await settled(page);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** Runs programs in a folder that has kriglet and the given files, and returns a reader of what they wrote. */
export function runInNode(programs, files) {
  const folder = mkdtempSync(join(tmpdir(), "kriglet-playground-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/kriglet"), "junction");
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  programs.forEach((code, i) => writeFileSync(join(folder, `map-${i}.mjs`), code));
  writeFileSync(join(folder, "all.mjs"), programs.map((_, i) => `import "./map-${i}.mjs";`).join("\n"));
  execFileSync(process.execPath, ["all.mjs"], { cwd: folder });
  return (name) => readFileSync(join(folder, name));
}

/** Downloads the file, and checks that the page's code writes the same bytes in Node. */
export async function expectReproduced(page, files) {
  const { name, bytes } = await download(page);
  expect(runInNode([await textOf(page, "code")], files)(name).equals(bytes)).toBe(true);
  return bytes;
}
