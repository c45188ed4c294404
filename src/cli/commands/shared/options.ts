// The flags that several commands share, and the options that they set.
import type { MeanOptions } from "../../../samples/mean.js";
import type { Dataset } from "../../input/samples.js";
import type { Run } from "../../run/run.js";
import { UsageError } from "../../settings/failures.js";
import { namesIn } from "../../settings/flags.js";
import type { FlagName } from "../../settings/flags.js";
import type { OptionsOf } from "../../settings/library.js";

export const MODEL_FLAGS: FlagName[] = ["model", ...namesIn("Variogram")];
export const TREND_FLAGS: FlagName[] = ["mean", "drift", "externalDrift"];
export const SEARCH_FLAGS: FlagName[] = ["search", "maxPoints", "radius"];
export const BOUND_FLAGS: FlagName[] = ["min", "max"];
export const MAP_FLAGS: FlagName[] = [...SEARCH_FLAGS, ...namesIn("Targets"), "layers", "epsg", "contours", "levels"];

/** The options that every method with a neighbourhood takes. `usual` is the search unless flags give one. */
export function commonOptions(
  { settings: { search, maxPoints, radius } }: Run,
  { samples, geographic }: Dataset,
  usual?: "auto",
): Pick<OptionsOf<"krige">, "samples" | "geographic" | "search"> {
  if (search !== undefined && (maxPoints ?? radius) !== undefined)
    throw new UsageError("--search is the whole search, so it cannot go with --max-points or --radius.");
  const most = maxPoints === "all" ? undefined : maxPoints;
  if (most !== undefined || radius !== undefined) return { samples, geographic, search: { maxPoints: most, radius } };
  return { samples, geographic, search: maxPoints === "all" ? "all" : (search ?? usual) };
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
