// Runs the default command in a process of its own, from a CSV file to a GeoTIFF.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scattered } from "../inputs.mjs";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const USAGE = new URL("usage.mjs", import.meta.url).href;

/** 100,000 rows, with as many digits as a survey has. */
export function surveyCsv() {
  const { x, y, value } = scattered(100_000);
  return `x,y,value\n${x.map((_, i) => `${x[i].toFixed(3)},${y[i].toFixed(3)},${value[i].toFixed(4)}\n`).join("")}`;
}

/** A folder with the text as samples.csv, which lasts as long as this process. */
export function folderWith(csv) {
  const folder = mkdtempSync(join(tmpdir(), "kriglet-command-"));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "samples.csv"), csv);
  return folder;
}

/** Gives the bytes of the map, and as `child` the CPU seconds and the peak memory of the process. */
export function runCommand(folder) {
  const words = ["--import", USAGE, COMMAND, "krige", "samples.csv", "--out", "map.tif", "--workers", "1"];
  const { status, stderr, output } = spawnSync(process.execPath, words, { cwd: folder, stdio: Array(4).fill("pipe") });
  if (status !== 0) throw new Error(`The command failed: ${stderr}`);
  return { map: readFileSync(join(folder, "map.tif")), child: JSON.parse(output[3]) };
}
