// The options that give distributions or realizations, and a pass over their targets.
import type { Numbers } from "../arrays/columns.js";
import { MAX_LEVELS, readMaps } from "../arrays/maps.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { DATA_VALUE } from "../checks/limits.js";
import { checkNumberList } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import type { Core, Handle } from "../core/index.js";
import { passMaps } from "../core/map-window.js";
import type { MapStretch } from "../core/map-window.js";
import type { Tails } from "../transforms/tails.js";
import { rangeOfRealizations } from "./beyond-samples.js";
import { readDistributions } from "./distributions.js";
import type { Distributions } from "./distributions.js";
import type { Local, LocalSource } from "./local-source.js";

export interface SourceOptions {
  /** The result of an indicator or nonlinear method, or distributions built by hand. */
  distributions?: DeepReadonly<Distributions<Numbers>>;
  /** In place of `distributions`: one map per realization. */
  realizations?: readonly Numbers[];
  /** For `distributions`. Each part replaces that of their own tails. */
  tails?: Tails;
  onProgress?: Progress;
}

export const SOURCE_OPTIONS = ["distributions", "realizations", "tails", "onProgress"] as const;

export function readSource({ distributions, realizations, tails }: SourceOptions, warnings: Warning[]): LocalSource {
  if (distributions !== undefined && realizations !== undefined)
    throw invalid("realizations", "and distributions are both given.", "Give one of the two.");
  if (distributions !== undefined) return readDistributions(distributions, tails, warnings);
  if (realizations === undefined) throw invalid("distributions", "is required (or realizations, in its place).");
  if (tails !== undefined)
    throw invalid("tails", "apply to distributions only.", "Give them to the simulation instead.");
  const maps = readMaps(realizations, "realizations");
  const sampled = rangeOfRealizations();
  return { maps, isEnsemble: true, sampled, load: (core) => ({ local: core.createEnsemble(maps.length) }) };
}

export function checkCutoffs(cutoffs: unknown, fewest: number): Float64Array {
  return Float64Array.from(checkNumberList(cutoffs, "cutoffs", DATA_VALUE, fewest, MAX_LEVELS));
}

interface SourcePass {
  needsQuantiles: boolean;
  /** How many other maps go through the core beside the source's. */
  otherMaps: number;
  onProgress: Progress | undefined;
  /** Sets up in the core, and returns what to do once each stretch of targets is in `tile`. */
  begin(core: Core, local: Local, tile: Handle<"MapTile">, capacity: number): (stretch: MapStretch) => void;
}

/** Takes all targets of a source through the core. */
export function passOver(source: LocalSource, { needsQuantiles, otherMaps, onProgress, begin }: SourcePass): void {
  withCore((core) => {
    const { local, finish } = source.load(core);
    passMaps(core, source.maps, otherMaps, ({ tile }, capacity) => {
      const work = begin(core, local, tile, capacity);
      return (stretch) => {
        if (needsQuantiles && source.isEnsemble) core.sortEachTarget(tile, stretch.length);
        work(stretch);
        onProgress?.(stretch.end, source.maps[0].length);
      };
    });
    finish?.();
  });
}

/** `what` names the quantity in `map`, which an uncapped tail may have made infinite. */
export function warnOfInfinite(map: Float64Array, what: string, warnings: Warning[]): void {
  if (!map.includes(Infinity)) return;
  const count = map.filter((value) => value === Infinity).length;
  const cause =
    `The ${what} is infinite at ${counted(count, "target")}. An uncapped hyperbolic tail has a mean only for an ` +
    "exponent above 1, and a variance only above 2.";
  warnings.push(warningOf("unbounded-moment", cause, cureBy("tails.max", "Cap the tail."), { count }));
}
