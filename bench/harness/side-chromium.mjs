// Times kriglet's side of a workload in a page of Chromium. sides.mjs describes the arguments and the files.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { findChromium, launchChromium } from "../../scripts/chromium.mjs";
import { loadWorkloads } from "./catalogue.mjs";

/** A new browser goes on starting its services for a while, which would take the cores from the first call. */
const SETTLING_MILLISECONDS = 1500;

/** Runs in the page. */
function timeCalls({ call, json, repeats, budget }) {
  const options = JSON.parse(json);
  const calls = [];
  do {
    const start = performance.now();
    globalThis.kriglet[call](options);
    calls.push({ wall: (performance.now() - start) / 1e3 });
  } while (calls.length <= Math.min(repeats, budget / calls[0].wall));
  return calls;
}

async function measure(request) {
  const executablePath = findChromium();
  if (!executablePath) return { unavailable: "no Chromium is on PATH or in KRIGLET_CHROMIUM" };
  const browser = await launchChromium(executablePath);
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ path: fileURLToPath(new URL("../../dist/kriglet.min.js", import.meta.url)) });
    await setTimeout(SETTLING_MILLISECONDS);
    return { calls: await page.evaluate(timeCalls, request), versions: { chromium: browser.version() } };
  } finally {
    await browser.close();
  }
}

const [subject, folder, repeats, budget] = process.argv.slice(2);
const { call } = (await loadWorkloads())[JSON.parse(subject).name];
const json = readFileSync(join(folder, "options.json"), "utf8");
writeFileSync(join(folder, "report.json"), JSON.stringify(await measure({ call, json, repeats, budget })));
