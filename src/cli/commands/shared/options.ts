// The flags that several commands share, and the options that they set.
import { DEFAULT_NEIGHBOURS } from "../../../engine/search.js";
import type { MeanOptions } from "../../../samples/mean.js";
import type { Dataset } from "../../input/dataset.js";
import type { Run } from "../../run/run.js";
import { UsageError } from "../../settings/failures.js";
import { namesIn, SEARCH_PARTS, spelling } from "../../settings/flags.js";
import type { FlagName } from "../../settings/flags.js";
import type { OptionsOf } from "../../settings/library.js";

export const MODEL_FLAGS: FlagName[] = ["model", ...namesIn("Variogram")];
export const COVARIATE_FLAGS: FlagName[] = ["covariate", "classes"];
export const TREND_FLAGS: FlagName[] = ["mean", "drift", "externalDrift", ...COVARIATE_FLAGS];
export const SEARCH_FLAGS: FlagName[] = ["search", ...SEARCH_PARTS.filter((name) => name !== "timeRadius")];
export const TIME_FLAGS: FlagName[] = ["time", "dateOrder", "times", "timeRadius"];
export const BOUND_FLAGS: FlagName[] = ["min", "max"];
export const MAP_FLAGS: FlagName[] = [
  ...SEARCH_FLAGS,
  ...namesIn("Targets"),
  "layers",
  "compress",
  "bits",
  "degrees",
  "contours",
  "levels",
];

type SearchOptions = Pick<OptionsOf<"krige">, "search" | "passes">;

function searchOfFlags(run: Run, usual?: "auto"): SearchOptions {
  const { search, passes, maxPoints, radius, timeRadius, maxPerHole: maxPerGroup, minHoles: minGroups } = run.settings;
  const [whole, other] = (["passes", "search", ...SEARCH_PARTS] as const).filter(
    (name) => run.settings[name] !== undefined,
  );
  if ((passes ?? search) !== undefined && other)
    throw new UsageError(`${spelling(whole)} is the whole search, so it cannot go with ${spelling(other)}.`);
  if (passes ?? run.optionsFor(run.main, {}).passes) return { passes };
  const most = maxPoints === "all" ? undefined : maxPoints;
  if ((maxPerGroup ?? minGroups ?? timeRadius) !== undefined) {
    const usualCount = (maxPoints ?? radius) === undefined ? DEFAULT_NEIGHBOURS : undefined;
    const followModel = (usual && radius === undefined) || undefined;
    return { search: { maxPoints: most ?? usualCount, radius, timeRadius, maxPerGroup, minGroups, followModel } };
  }
  if (most !== undefined || radius !== undefined) return { search: { maxPoints: most, radius } };
  return { search: maxPoints === "all" ? "all" : (search ?? usual) };
}

/** The options that every method with a neighbourhood takes. `usual` is the search unless flags give one. */
export function commonOptions(
  run: Run,
  { samples, geographic, domains }: Dataset,
  usual?: "auto",
): Pick<OptionsOf<"krige">, "samples" | "geographic" | "domains"> & SearchOptions {
  return { samples, geographic, domains, ...searchOfFlags(run, usual) };
}

export const trendOf = ({ settings: { mean, drift, externalDrift } }: Run): MeanOptions => ({
  mean,
  drift,
  externalDrift,
});

export const boundsOf = ({ settings: { min, max } }: Run): OptionsOf<"krige">["bounds"] =>
  (min ?? max) === undefined ? undefined : { min, max };

export const blockOf = ({ settings: { block } }: Run): OptionsOf<"krige">["block"] =>
  block === undefined ? undefined : { size: block };
