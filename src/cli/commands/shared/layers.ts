// The layers that sum up local distributions or realizations.
import { eachMap, mapsIn } from "../../../arrays/fields.js";
import type { Summary, Warning } from "../../../index.js";
import type { Column } from "../../../io/column.js";
import { estimateLayers } from "../../output/outcome.js";
import type { Layer } from "../../output/outcome.js";
import { storageFor } from "../../run/collect.js";
import { eachLazy, whole } from "../../run/columns.js";
import type { Stored } from "../../run/columns.js";
import type { Options, Run } from "../../run/run.js";
import { concerning } from "../../settings/failures.js";
import type { Uncertainty } from "./uncertainty.js";

/** The most numbers that are read from the disk at a time. */
const STRETCH_NUMBERS = 2 ** 22;

/** `summarize` goes target by target, so maps on the disk pass through it in stretches. */
async function summarizeStored(run: Run, options: Options): Promise<Stored<Summary>> {
  const columns: Column[] = [];
  eachLazy(options, (column) => columns.push(column));
  const [count, step] = [columns[0]?.length ?? 0, Math.ceil(STRETCH_NUMBERS / columns.length)];
  if (count <= step) return run.callAside("summarize", eachLazy(options, whole));
  const [{ folder }, firstOfCode] = [run.workers, new Map<string, Warning>()];
  let storage: ReturnType<typeof storageFor> | undefined;
  for (let start = 0; ; start += step) {
    const some = eachLazy(options, (column) => column.slice(start, start + step));
    const { warnings, ...summary } = await run.callAside("summarize", some);
    const maps = mapsIn(summary);
    await concerning(folder, () => {
      storage ??= storageFor(maps.length, count, folder);
      maps.forEach((values, map) => storage?.put(map, start, values));
    });
    for (const { code, message } of warnings.filter(({ code }) => !firstOfCode.has(code)))
      firstOfCode.set(code, { code, message: `${message} (Counted among ${maps[0].length} of the targets.)` });
    let map = 0;
    if (start + step >= count)
      return { ...eachMap(summary, () => storage?.column(map++)), warnings: [...firstOfCode.values()] };
  }
}

/** The mean and its spread, then the exceedances and quantiles that the flags ask for. */
export async function summaryLayers(run: Run, source: Uncertainty["source"]): Promise<Layer[]> {
  const asked = run.optionsFor("summarize", { cutoffs: run.settings.cutoffs, quantiles: run.settings.quantiles });
  const { mean, variance, exceedance, quantiles } = await run.onBehalf("summarize", asked, (settled) =>
    summarizeStored(run, { ...source, ...settled }),
  );
  const [cutoffs, shares] = [asked.cutoffs, asked.quantiles] as number[][];
  return [
    ...estimateLayers({ estimate: mean, variance }, "mean"),
    ...exceedance.map((values, i): Layer => ({
      name: `above_${cutoffs[i]}`,
      title: `Probability above ${cutoffs[i]}`,
      values,
      kind: "probability",
    })),
    ...quantiles.map((values, i): Layer => ({
      name: `quantile_${shares[i]}`,
      title: `Quantile ${shares[i]}`,
      values,
      kind: "value",
    })),
  ];
}
