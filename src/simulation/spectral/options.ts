// The options of the simulations that follow no path.
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { checkOptions, checkRecord, optionalNumber } from "../../checks/options.js";
import type { DeepReadonly } from "../../checks/readonly.js";
import { readSearchOption, usedSearch } from "../../estimation/search-option.js";
import type { UsedSearch } from "../../estimation/search-option.js";
import { GAUSSIAN_OPTIONS } from "../gaussian.js";
import type { GaussianOptions } from "../gaussian.js";
import type { GaussianPlan } from "../gaussian-plan.js";
import { SIMULATION_SEARCH_KEYS } from "../sequential/options.js";
import type { SimulationSearch } from "../sequential/options.js";

export interface FieldOptions extends GaussianOptions {
  /** Per structure in turning bands, 1,000 unless given; too few show as stripes. The Fourier method needs none. */
  lines?: number;
  /** The samples that condition each target. `maxNodes` has no effect, since all nodes are made at once. */
  search?: DeepReadonly<SimulationSearch> | "all" | "auto";
  /** Has no effect, since long ranges need no coarse grids here. */
  multigrid?: number | boolean;
  assignToNodes?: boolean;
}

export const FIELD_OPTIONS = [...GAUSSIAN_OPTIONS, "lines", "assignToNodes", "multigrid"] as const;

const DEFAULT_LINES = 1000;
const MAX_LINES = 100_000;

/** Returns the number of lines. The options of sequential simulation that have no place here get their own errors. */
export function checkFieldOptions(options: FieldOptions): number {
  const { path, secondary } = checkRecord(options, "") as { path?: unknown; secondary?: unknown };
  const sequential = "Use sequential Gaussian simulation.";
  if (path !== undefined)
    throw invalid("path", "has no use in a method that makes all nodes at once.", ["Leave it out.", sequential]);
  if (secondary !== undefined) {
    const cures = [sequential, cureBy("mean", "Take the mean from a covariate.")];
    throw invalid("secondary", "is not available: this method simulates one variable.", cures);
  }
  checkOptions(options, "", FIELD_OPTIONS);
  return optionalNumber(options.lines, "lines", DEFAULT_LINES, { whole: true, min: 1, limit: MAX_LINES });
}

/** The neighbourhood of the conditioning, with the default of `krige`. */
export function readConditioningSearch(
  options: GaussianOptions,
  { samples, targets, covariance, warnings }: GaussianPlan,
): UsedSearch {
  const isFitted = options.model === undefined;
  if (samples) return readSearchOption(options, { samples, covariance, isFitted }, warnings, SIMULATION_SEARCH_KEYS);
  const search = options.search === undefined || options.search === "auto" ? "all" : options.search;
  return usedSearch(search, { ...targets, model: covariance.model, moreKeys: SIMULATION_SEARCH_KEYS });
}
