// Times one side of a workload in Node. sides.mjs describes the arguments and the files.
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Unavailable } from "../inputs.mjs";
import { loadWorkloads } from "./catalogue.mjs";
import { peakBytes } from "./peak.mjs";

async function timed(call) {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const result = await call();
  const { user, system } = process.cpuUsage(usage);
  return {
    result,
    time: { wall: (performance.now() - start) / 1e3, cpu: (user + system) / 1e6 + (result?.child?.cpu ?? 0) },
  };
}

const { result: kriglet, time: importTime } = await timed(() => import("kriglet"));

async function measure(side, folder, repeats, budget) {
  const options = side.options?.(kriglet);
  const call = side.prepare ? await side.prepare(options, kriglet) : () => kriglet[side.call](options);
  const first = await timed(call);
  if (side.countsImport) for (const clock in importTime) first.time[clock] += importTime[clock];
  const report = {
    calls: [first.time],
    peakBytes: first.result?.child?.peakBytes ?? peakBytes(),
    versions: side.versions?.() ?? {},
  };
  for (const [name, values] of Object.entries((await side.answer?.(first.result)) ?? {})) {
    for (const piece of typeof values[0] === "number" ? [values] : values)
      appendFileSync(join(folder, `${name}.f64`), Float64Array.from(piece));
  }
  const count = Math.min(repeats, Math.floor(budget / first.time.wall));
  while (report.calls.length <= count) report.calls.push((await timed(call)).time);
  return report;
}

const [subject, folder, repeats, budget] = process.argv.slice(2);
const { name, role } = JSON.parse(subject);
const workload = (await loadWorkloads())[name];
const report = await measure(role === "peer" ? workload.peer : workload, folder, repeats, budget).catch((error) => {
  if (error instanceof Unavailable) return { unavailable: error.message };
  throw error;
});
writeFileSync(join(folder, "report.json"), JSON.stringify(report));
