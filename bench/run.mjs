// Runs workloads beside their peers, prints the table and saves it as JSON. README.md in this folder has the details.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, machine, totalmem, type } from "node:os";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { loadWorkloads } from "./harness/catalogue.mjs";
import { formatResult, HEADING, resultOf } from "./harness/results.mjs";
import { joinRounds, runSide } from "./harness/sides.mjs";

const workloads = await loadWorkloads();

function readArguments() {
  const text = (fallback) => ({ type: "string", default: fallback });
  const options = {
    only: text(""),
    repeats: text("3"),
    rounds: text("1"),
    chromium: { type: "boolean", default: false },
    clock: text("wall"),
    walker: text(""),
    satellite: text(""),
    json: text("output/bench.json"),
  };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const unknown = positionals.find((name) => !Object.hasOwn(workloads, name));
    if (unknown) throw new Error(`There is no workload named ${unknown}.`);
    for (const [flag, pattern] of Object.entries({
      only: /^(|kriglet|peer)$/,
      repeats: /^\d+$/,
      rounds: /^[1-9]\d*$/,
      clock: /^(wall|cpu)$/,
    }))
      if (!pattern.test(values[flag])) throw new Error(`--${flag} cannot be ${values[flag]}.`);
    if (values.chromium && values.clock === "cpu") throw new Error("--chromium needs --clock wall.");
    return { ...values, names: positionals.length ? positionals : Object.keys(workloads) };
  } catch (error) {
    const flags =
      "[--only kriglet|peer] [--repeats N] [--rounds N] [--chromium] [--clock wall|cpu] [--walker FILE] [--satellite FILE] [--json FILE]";
    console.error(
      `${error.message}\nUsage: npm run bench -- [names] ${flags}\nNames: ${Object.keys(workloads).join(", ")}`,
    );
    return process.exit(2);
  }
}

const { names, only, repeats, rounds, chromium, clock, walker, satellite, json } = readArguments();
if (walker) process.env.KRIGLET_WALKER = walker;
if (satellite) process.env.KRIGLET_SATELLITE = satellite;

/** The sides take turns, so that a slow spell of the machine falls on all of them. */
function runSides(name, workload) {
  const roles = [
    only !== "peer" && "kriglet",
    only !== "peer" && chromium && workload.call && !workload.countsImport && "chromium",
    only !== "kriglet" && workload.peer && "peer",
  ].filter(Boolean);
  const reports = {};
  for (let round = 0; round < rounds; round++) {
    for (const role of roles) {
      const isPointless = [reports.kriglet, reports[role]].some((earlier) => earlier && !earlier[0].calls);
      if (!isPointless) (reports[role] ??= []).push(runSide(name, workload, role, repeats));
    }
  }
  return Object.fromEntries(Object.entries(reports).map(([role, all]) => [role, joinRounds(all, clock)]));
}

const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
const table = {
  date: new Date().toISOString(),
  hardware: {
    processor: cpus()[0]?.model,
    cores: cpus().length,
    memoryBytes: totalmem(),
    system: `${type()} ${machine()}`,
  },
  versions: { kriglet: version, node: process.versions.node, v8: process.versions.v8 },
  clock,
  rounds: Number(rounds),
  workloads: [],
};

console.log(
  `kriglet ${version} in Node ${process.versions.node} on ${table.hardware.processor}, ${clock} time\n\n${HEADING}`,
);
for (const name of names) {
  const workload = workloads[name];
  const { kriglet, peer, chromium } = runSides(name, workload);
  const result = resultOf(name, workload, kriglet, peer, clock, chromium);
  table.workloads.push(result);
  console.log(formatResult(result));
}

mkdirSync(dirname(json), { recursive: true });
writeFileSync(json, `${JSON.stringify(table, null, 2)}\n`);
console.log(`\nWrote ${json}`);
process.exitCode = table.workloads.some(({ problems }) => problems.length > 0) ? 1 : 0;
