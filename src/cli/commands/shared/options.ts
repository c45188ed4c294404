// The flags that several commands share, and the options that they set.
import type { Dataset } from "../../input/samples.js";
import type { Run } from "../../run/run.js";
import { namesIn } from "../../settings/flags.js";
import type { FlagName } from "../../settings/flags.js";
import type { OptionsOf } from "../../settings/library.js";

export const SEARCH_FLAGS: FlagName[] = ["maxPoints", "radius"];
export const MAP_FLAGS: FlagName[] = [...SEARCH_FLAGS, ...namesIn("Targets"), "layers", "epsg", "contours", "levels"];

/** The options that every method with a neighbourhood takes. */
export function commonOptions(
  { settings: { maxPoints, radius } }: Run,
  { samples, geographic }: Dataset,
): Pick<OptionsOf<"krige">, "samples" | "geographic" | "search"> {
  const most = maxPoints === "all" ? undefined : maxPoints;
  if (most !== undefined || radius !== undefined) return { samples, geographic, search: { maxPoints: most, radius } };
  return { samples, geographic, search: maxPoints === "all" ? "all" : undefined };
}

export const blockOf = ({ settings: { block } }: Run): OptionsOf<"krige">["block"] =>
  block === undefined ? undefined : { size: block };
