// Prints, for each method and layout, the cost of ten times the samples and targets. README.md has the details.
import { mkdirSync, writeFileSync } from "node:fs";
import * as kriglet from "kriglet";
import { LAYOUTS } from "./layouts.mjs";
import { METHODS } from "./methods.mjs";

/** This and ten times it both come close to whole grids in 2D and 3D. */
const SMALL = 4900;
const MOST_GROWTH = 14;
const ROUNDS = 5;

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn({ ...METHODS, ...LAYOUTS }, name));
if (unknown) {
  console.error(`${unknown} is none of ${Object.keys({ ...METHODS, ...LAYOUTS }).join(", ")}.`);
  process.exit(2);
}

/** Those of the table's names that were asked for, or all. */
function chosen(table) {
  const names = Object.keys(table).filter((name) => asked.includes(name));
  return names.length ? names : Object.keys(table);
}

function secondsPerCall(call, count) {
  const start = performance.now();
  for (let i = 0; i < count; i++) call();
  return (performance.now() - start) / 1e3 / count;
}

/** One large call and ten small ones take turns, so that a slow spell of the machine is as likely to fall on either. */
function measure(method, layout) {
  const [small, large] = [SMALL, 10 * SMALL].map((count) => METHODS[method](kriglet, LAYOUTS[layout](count)));
  let [smallSeconds, largeSeconds] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    largeSeconds = Math.min(largeSeconds, secondsPerCall(large, 1));
    smallSeconds = Math.min(smallSeconds, secondsPerCall(small, 10));
  }
  return { method, layout, smallSeconds, largeSeconds, growth: largeSeconds / smallSeconds };
}

const line = (label, cells) => label.padEnd(22) + cells.map((cell) => cell.padStart(15)).join("");
const cellOf = ({ growth, largeSeconds }) => `${growth.toFixed(1)} (${largeSeconds.toFixed(2)} s)`;

console.log(`From ${SMALL} samples and targets to ${10 * SMALL}\n\n${line("", chosen(LAYOUTS))}`);
const results = chosen(METHODS).flatMap((method) => {
  const row = chosen(LAYOUTS).map((layout) => measure(method, layout));
  console.log(line(method, row.map(cellOf)));
  return row;
});
mkdirSync("output", { recursive: true });
writeFileSync("output/scaling.json", `${JSON.stringify(results, null, 2)}\n`);

const misses = results.filter(({ growth }) => growth > MOST_GROWTH);
for (const { method, layout } of misses) console.log(`FAILED: ${method} on ${layout} grows over ${MOST_GROWTH}-fold`);
process.exitCode = misses.length ? 1 : 0;
