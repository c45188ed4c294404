// The layers of an estimate, and those that sum up local distributions or realizations.
import { eachMap, mapsIn } from "../../../arrays/fields.js";
import { warningOf } from "../../../checks/warnings.js";
import type { Summary, Warning } from "../../../index.js";
import type { Column } from "../../../io/column.js";
import { roundNames } from "../../../report/index.js";
import type { MapLayer } from "../../output/maps.js";
import { storageFor } from "../../run/collect.js";
import { readIntoMemory, squareRootOf } from "../../run/columns.js";
import type { Stored } from "../../run/columns.js";
import type { Run } from "../../run/run.js";
import { concerning } from "../../settings/failures.js";
import type { OptionsOf } from "../../settings/library.js";
import type { UncertaintySource } from "./uncertainty.js";

/** The most numbers that are read from the disk at a time. */
const STRETCH_NUMBERS = 2 ** 22;

/** An estimate, and its variance and standard deviation if it has them. */
export function estimateLayers(
  { estimate, variance }: { estimate: Column; variance?: Column },
  name = "estimate",
): MapLayer[] {
  const first: MapLayer = { name, title: name[0].toUpperCase() + name.slice(1), values: estimate, kind: "value" };
  if (!variance) return [first];
  return [
    first,
    { name: "variance", title: "Variance", values: variance },
    { name: "deviation", title: "Standard deviation", values: squareRootOf(variance), kind: "spread" },
  ];
}

/** `summarize` goes target by target, so maps on the disk pass through it in stretches. */
export async function summarizeStored(
  run: Run,
  source: UncertaintySource,
  asked: OptionsOf<"summarize">,
): Promise<Stored<Summary>> {
  const columns: Column[] = [];
  readIntoMemory(source, (column) => (columns.push(column), new Float64Array(0)));
  const [count, step] = [columns[0]?.length ?? 0, Math.ceil(STRETCH_NUMBERS / columns.length)];
  if (count <= step) return run.callAsGiven("summarize", { ...readIntoMemory(source), ...asked });
  const [{ folder }, firstOfCode] = [run.workers, new Map<string, Warning>()];
  let storage: ReturnType<typeof storageFor> | undefined;
  for (let start = 0, isBeyond = true; ; start += step) {
    const some = readIntoMemory(source, (column) => column.slice(start, start + step));
    const { warnings, ...summary } = await run.callAsGiven("summarize", { ...some, ...asked });
    const maps = mapsIn(summary);
    await concerning(folder, () => {
      storage ??= storageFor(maps.length, count, folder);
      maps.forEach((values, map) => storage?.put(map, start, values));
    });
    for (const { code, cause, cures, count: own } of warnings.filter(({ code }) => !firstOfCode.has(code))) {
      const among = own === undefined ? "" : ` (Counted among ${maps[0].length} of the targets.)`;
      firstOfCode.set(code, warningOf(code, `${cause}${among}`, cures));
    }
    // A cutoff is beyond the samples only if no stretch passes it.
    isBeyond &&= warnings.some(({ code }) => code === "beyond-samples");
    if (!isBeyond) firstOfCode.delete("beyond-samples");
    let map = 0;
    if (start + step >= count)
      return { ...eachMap(summary, () => storage?.column(map++)), warnings: [...firstOfCode.values()] };
  }
}

/** The mean and its spread, then the exceedances and quantiles that the flags ask for. */
export async function summaryLayers(run: Run, source: UncertaintySource): Promise<MapLayer[]> {
  const asked = run.optionsFor("summarize", { cutoffs: run.settings.cutoffs, quantiles: run.settings.quantiles });
  const { mean, variance, exceedance, quantiles } = await run.withUserOptions("summarize", asked, (all) =>
    summarizeStored(run, source, all),
  );
  const [cutoffs, shares] = [asked.cutoffs ?? [], asked.quantiles ?? []].map(roundNames);
  return [
    ...estimateLayers({ estimate: mean, variance }, "mean"),
    ...exceedance.map((values, i): MapLayer => ({
      name: `above_${cutoffs[i]}`,
      title: `Probability above ${cutoffs[i]}`,
      values,
      kind: "probability",
      threshold: { name: cutoffs[i] },
    })),
    ...quantiles.map((values, i): MapLayer => ({
      name: `quantile_${shares[i]}`,
      title: `Quantile ${shares[i]}`,
      values,
      kind: "value",
      role: "quantile",
    })),
  ];
}
