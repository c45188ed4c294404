// What turning bands and the Fourier method have in common: each makes an unconditional field, which kriging conditions.
import { SAMPLING } from "../../core/enums.js";
import type { Core, Handle } from "../../core/index.js";
import { keyFor } from "../../core/random.js";
import type { Ensemble } from "../ensemble.js";

export interface Field {
  /**
   * Writes one realization with a mean of zero at the usable targets, and at the samples. It may write at other targets
   * too. `report` takes the share of the work that is done.
   */
  make(realization: number, atTargets: Float64Array, atSamples: Float64Array, report: (share: number) => void): void;
}

export type FieldLoader = (core: Core) => Field;

/** The draws of an ensemble for one purpose, whose name is part of what a seed gives for ever. */
export function loadDraws(core: Core, { seed, sampling, strata }: Ensemble, purpose: string): Handle<"Draws"> {
  return core.createFieldDraws(...keyFor(seed, purpose), SAMPLING[sampling], strata);
}
