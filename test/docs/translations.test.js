// The code in the tables of docs/translating.md gives what the other programs gave for theirs.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { drillHoles } from "../../bench/inputs.mjs";
import { expectNear } from "../support/assertions.js";
import { readersProject, runNode } from "./project.js";
import { codeIn, RECORDED, rowsOf } from "./translations.js";

/** The value of an expression that follows the page's own code. */
async function evaluate(expression) {
  const folder = readersProject();
  const print = `console.log(JSON.stringify(${expression}, (_, v) => (ArrayBuffer.isView(v) ? [...v] : v)));`;
  writeFileSync(join(folder, "page.mjs"), `${codeIn("js")}\n${print}`);
  const { code, output } = await runNode(folder, ["page.mjs"]);
  expect(code, output).toBe(0);
  return JSON.parse(output);
}

/** A model or a structure is tried as record-peers.mjs tries it. */
function callOf({ ours }) {
  if (!ours.startsWith("{")) return ours;
  const model = ours.includes("structures") ? ours : `{ structures: [${ours}] }`;
  const solid = "samples: { ...samples, z: table.columns.id }, targets: { ...targets, z: [30, 50] }";
  return `krige({ ${/\[\d+, \d+, \d+\]/.test(ours) ? solid : "samples, targets"}, model: ${model} })`;
}

function numbersOf({ estimate, variance, curves, model }) {
  if (estimate) return [estimate, variance];
  if (curves) return [curves[0].pairs, curves[0].distance, curves[0].gamma];
  return [[model.nugget, model.structures[0].sill], [model.structures[0].range]];
}

test.each(Object.entries(JSON.parse(readFileSync(RECORDED, "utf8"))))("the rows for %s", async (peer, recorded) => {
  const rows = rowsOf(peer);
  const unrecorded = "A row has changed. Run node test/docs/record-peers.mjs.";
  expect(Object.keys(recorded), unrecorded).toEqual(rows.map(({ theirs }) => theirs));
  const results = await evaluate(`[${rows.map(callOf)}]`);
  rows.forEach(({ theirs }, row) => {
    const tolerance = theirs.startsWith("fit.") ? 1e-2 : 1e-6;
    const numbers = numbersOf(results[row]);
    const gaps = recorded[theirs].flatMap((list, i) => list.map((value, j) => Math.abs(numbers[i][j] / value - 1)));
    expect.soft(Math.max(...gaps), theirs).toBeLessThan(tolerance);
  });
});

test("GSLIB's power model is cc times its anisotropic distance to the power a_hmax", async () => {
  const unturned = "{ ...gslibPower, structures: [{ ...gslibPower.structures[0], azimuth: 0, dip: 0, rake: 0 }] }";
  const lags = "{ x: [0, 3, 0], y: [3, 0, 0], z: [0, 0, 3] }";
  const gamma = await evaluate(`(await import("kriglet")).semivariance({ model: ${unturned}, lags: ${lags} })`);
  expectNear(
    gamma,
    [1.5, 0.75, 0.3].map((a) => 2 * (3 / (a / 1.5)) ** 1.5),
    1e-9,
  );
});

test("the options for kt3d give its first row of cells on each level, to the three decimals that it prints", async () => {
  const holes = JSON.stringify(drillHoles(40, 8), (_, value) => (ArrayBuffer.isView(value) ? [...value] : value));
  const { estimate, variance } = await evaluate(`krige({ ...kt3d, samples: ${holes} })`);
  const firstRows = (map) => map.filter((_, cell) => cell % 16 < 4);
  const estimates = [-0.156, -0.082, 0.719, -1.173, -0.654, 0.653, 0.286, -0.629, -0.252, 0.132, 0.295, 0.289];
  const variances = [0.759, 0.551, 0.703, 0.304, 0.66, 0.57, 0.71, 0.33, 0.644, 0.605, 0.731, 0.367];
  expectNear(firstRows(estimate), estimates, 1e-3);
  expectNear(firstRows(variance), variances, 1e-3);
});
