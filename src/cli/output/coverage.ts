// Which targets the samples cover, and the summary's figures on those.
import { isGrid } from "../../grids/targets.js";
import type { Targets } from "../../index.js";
import type { SavedModel } from "../../io/index.js";
import { findCoverage, percent, statisticsOf } from "../../report/index.js";
import type { Coverage } from "../../report/index.js";
import { rounded } from "../../workflow/wording.js";
import type { Dataset } from "../input/dataset.js";
import type { Run } from "../run/run.js";
import type { LayeredMaps, MapLayer } from "./maps.js";
import type { Finished } from "./outcome.js";

/** A block model that is only tabulated has no samples. */
export function coverageOf(run: Run, dataset: Dataset, targets: Targets): Coverage | undefined {
  return run.main === "reserves"
    ? undefined
    : findCoverage(dataset, targets, run.results.model as SavedModel | undefined);
}

/** 1 for each target that is covered, and 0 for the rest; nothing unless those in use are of both kinds. */
export function coveredPart(run: Run, dataset: Dataset, targets: Targets): Float64Array | undefined {
  const covered = coverageOf(run, dataset, targets)?.covered.slice(0, Infinity);
  const mask = isGrid(targets) ? targets.mask : undefined;
  const has = (wanted: number): boolean => Boolean(covered?.some((flag, i) => flag === wanted && (!mask || mask[i])));
  return has(0) && has(1) ? covered : undefined;
}

export function withCoverage(part: Finished): Finished {
  const { run, dataset, maps } = part;
  return { ...part, maps: maps && { ...maps, coverage: maps.coverage ?? coverageOf(run, dataset, maps.targets) } };
}

/** Tells a layer's range and mean: where the samples cover the map, and then over all of it. */
export function tellLayer(run: Run, maps: LayeredMaps, { name, title, values }: MapLayer): void {
  const { all, covered } = statisticsOf(values, maps);
  const [ofAll, ofCovered] = [all, covered].map(
    ({ min, max, mean }) => `${rounded(min)} to ${rounded(max)}, mean ${rounded(mean)}`,
  );
  const share = covered.weight / all.weight;
  const [{ count, min, mean, max }, isFirst] = [covered, run.results.covered === undefined];
  if (isFirst) run.results.covered = { layer: name, share, count, min, mean, max };
  if (covered.count === all.count) return run.tell(title, all.count ? ofAll : "no values");
  if (covered.count === 0) return run.tell(title, `${ofAll}; all of it extrapolated`);
  const part = isFirst ? `on the ${percent(share)} of the map that the samples cover` : "on that ground";
  run.tell(title, `${ofCovered} ${part}\n${ofAll} with the rest, which is extrapolated`);
}
