// The share of each step in the default command. The steps are done again here by the library, in a fresh process as
// there, and must give the command's own file.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crossValidate, fitModel, gridAround } from "kriglet";
import { openTable, toSamples, writeGeoTiff } from "kriglet/io";
import { createPool } from "kriglet/parallel";
import { folderWith, runCommand, surveyCsv } from "./harness/command.mjs";

const inSeconds = ({ user, system }) => (user + system) / 1e6;
const seconds = { "start and import": inSeconds(process.cpuUsage()) };
const folder = folderWith(surveyCsv());

/** In CPU time of all threads, which a busy machine changes least. */
async function step(name, work) {
  const before = process.cpuUsage();
  const result = await work();
  seconds[name] = inSeconds(process.cpuUsage(before));
  return result;
}

const { samples } = await step("read the CSV", async () =>
  toSamples({ table: await openTable({ data: readFileSync(join(folder, "samples.csv")) }), value: "value" }),
);
const grid = await step("lay out the grid", () => gridAround({ points: samples }));
const { model } = await step("fit the model", () => fitModel({ samples, logLikelihood: false }));
const { estimate, variance, search } = await step("krige on a worker", async () => {
  const pool = createPool({ workers: 1 });
  return pool.krige({ samples, targets: grid, model, search: "auto" }).finally(() => pool.close());
});
await step("validate the map", () => crossValidate({ samples, model, search, like: grid }));
await step("write the GeoTIFF", () =>
  writeFileSync(
    join(folder, "steps.tif"),
    writeGeoTiff({ grid, columns: { estimate, variance, deviation: variance.map(Math.sqrt) } }),
  ),
);

const { map, child } = runCommand(folder);
if (!map.equals(readFileSync(join(folder, "steps.tif")))) throw new Error("These are not the command's steps.");
const total = Object.values(seconds).reduce((sum, own) => sum + own);
for (const [name, own] of Object.entries({ ...seconds, "all steps": total, "the command itself": child.cpu }))
  console.log(`${name.padEnd(22)}${own.toFixed(2).padStart(6)} s${((100 * own) / total).toFixed(0).padStart(5)}%`);
