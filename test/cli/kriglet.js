import { execFile } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { readCsv, toSamples } from "../../src/io/index.js";
import { scratchFolder } from "../package/folders.js";

export const COMMAND = resolve("dist/cli/main.js");
const CERQUILHO = "examples/cerquilho/cerquilho.csv";

export const table = readCsv({ data: readFileSync(CERQUILHO) });
export const { samples } = toSamples({ table, value: "seam" });
export const model = { nugget: 0.005, structures: [{ type: "spherical", sill: 0.035, range: 300 }] };

/** A folder with the Cerquilho boreholes as holes.csv and a model as model.json, in which the command runs as a process. */
export function workplace() {
  const folder = scratchFolder();
  const save = (name, content) =>
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  copyFileSync(CERQUILHO, join(folder, "holes.csv"));
  save("model.json", model);

  /** Words are split at spaces, except those of `more`. */
  const kriglet = (line, { more = [], input = "", env = {} } = {}) =>
    new Promise((done) => {
      const words = [COMMAND, ...line.split(" ").filter(Boolean), ...more];
      const finish = (error, stdout, stderr) => done({ code: error?.code ?? 0, stdout, stderr });
      execFile(process.execPath, words, { cwd: folder, env: { ...process.env, ...env } }, finish).stdin.end(input);
    });

  /** The results of a run that must succeed. */
  async function results(line, options) {
    const { code, stdout, stderr } = await kriglet(`${line} --json`, options);
    if (code !== 0) throw new Error(`kriglet ${line} ended with ${code}: ${stderr}`);
    return JSON.parse(stdout);
  }

  const bytes = (name) => readFileSync(join(folder, name));
  return {
    folder,
    save,
    kriglet,
    results,
    bytes,
    text: (name) => String(bytes(name)),
    columns: (name) => readCsv({ data: bytes(name) }).columns,
  };
}
