// Runs one side of a workload in a fresh process.
//
// A side's program takes what to run, a folder, the most repeats, and the seconds that those may take together. It
// leaves in the folder each array of its first answer as NAME.f64, and report.json: `{ calls: [{ wall, cpu }],
// peakBytes, versions }`, or `{ unavailable }`. A peer's script finds the workload's options there, in options.json.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import * as kriglet from "kriglet";
import { Unavailable } from "../inputs.mjs";

/** A call that takes longer is not repeated, since warming up no longer shows in it. */
const REPEAT_SECONDS = 10;

const THREAD_LIMITS = ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"];
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const LANGUAGES = {
  ".mjs": { commands: [process.execPath], program: [here("side.mjs")] },
  chromium: { commands: [process.execPath], program: [here("side-chromium.mjs")] },
  ".R": { commands: ["Rscript"], program: [here("side.R")] },
  ".py": {
    commands: process.env.KRIGLET_PYTHON ? [process.env.KRIGLET_PYTHON] : ["python3", "python"],
    program: ["-B", here("side.py")],
  },
};

function launch({ commands, program }, parameters) {
  const env = { ...process.env, ...Object.fromEntries(THREAD_LIMITS.map((name) => [name, "1"])) };
  for (const command of commands) {
    const settings = { env, encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] };
    const { error, status, signal, stderr } = spawnSync(command, [...program, ...parameters], settings);
    if (status === 0) return;
    if (error?.code !== "ENOENT") throw error ?? new Error(`${command} ended with ${signal ?? status}\n${stderr}`);
  }
  throw new Unavailable(`${commands[0]} is not installed`);
}

function readAnswer(folder) {
  const files = readdirSync(folder).filter((name) => name.endsWith(".f64"));
  const read = (name) => new Float64Array(new Uint8Array(readFileSync(join(folder, name))).buffer);
  return Object.fromEntries(files.map((name) => [name.slice(0, -4), read(name)]));
}

const plainArrays = (_key, value) => (ArrayBuffer.isView(value) ? Array.from(value) : value);

/** `role` is "kriglet", "chromium" or "peer". Gives the side's report with its `answer`, or `{ unavailable }`, or `{ error }`. */
export function runSide(name, workload, role, repeats) {
  const folder = mkdtempSync(join(tmpdir(), "kriglet-bench-"));
  try {
    const { script, options = workload.options } = role === "peer" ? workload.peer : {};
    if (script || role === "chromium")
      writeFileSync(join(folder, "options.json"), JSON.stringify(options(kriglet), plainArrays));
    const subject = script ? here(`../peers/${script}`) : JSON.stringify({ name, role });
    const language = LANGUAGES[role] ?? LANGUAGES[script ? extname(script) : ".mjs"];
    launch(language, [subject, folder, `${repeats}`, `${REPEAT_SECONDS}`]);
    const report = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
    return report.unavailable ? report : { ...report, answer: readAnswer(folder) };
  } catch (error) {
    return error instanceof Unavailable ? { unavailable: error.message } : { error: error.message };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** One report from those of the same side in several processes. Its first call is the fastest of theirs. */
export function joinRounds(reports, clock) {
  const failed = reports.find(({ calls }) => !calls);
  if (failed) return failed;
  const [fastest] = reports.toSorted((a, b) => a.calls[0][clock] - b.calls[0][clock]);
  return { ...fastest, calls: [fastest.calls[0], ...reports.flatMap(({ calls }) => calls.slice(1))] };
}
