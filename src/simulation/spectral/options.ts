// The options of the simulations that follow no path.
import { invalid } from "../../checks/errors.js";
import { checkOptions, checkRecord, optionalNumber } from "../../checks/options.js";
import { checkSearch, searchOrDefault } from "../../engine/search.js";
import type { CheckedSearch } from "../../engine/search.js";
import { GAUSSIAN_OPTIONS } from "../gaussian.js";
import type { GaussianOptions, GaussianPlan } from "../gaussian.js";
import type { SimulationSearch } from "../sequential/options.js";

export interface FieldOptions extends GaussianOptions {
  /** Per structure in turning bands, 1,000 unless given; too few show as stripes. The Fourier method needs none. */
  lines?: number;
  /** The samples that condition each target. `maxNodes` has no effect, since all nodes are made at once. */
  search?: SimulationSearch | "all";
  /** Has no effect, since long ranges need no coarse grids here. */
  multigrid?: number | boolean;
  assignToNodes?: boolean;
}

const DEFAULT_LINES = 1000;
export const FIELD_OPTIONS = [...GAUSSIAN_OPTIONS, "lines", "assignToNodes", "multigrid"] as const;

const MAX_LINES = 100_000;

/** Options of `simulateGaussian` that have no place here, with the reason. */
const MISPLACED = {
  path: "belongs to simulateGaussian, which visits the nodes in turn. This method makes them all at once.",
  secondary: "is not available: this method simulates one variable. Use simulateGaussian, or a covariate as the mean.",
};

/** Returns the number of lines. */
export function checkFieldOptions(options: FieldOptions): number {
  const given = checkRecord(options, "") as unknown as Record<string, unknown>;
  for (const [name, complaint] of Object.entries(MISPLACED))
    if (given[name] !== undefined) throw invalid(name, complaint);
  checkOptions(options, "", FIELD_OPTIONS);
  return optionalNumber(options.lines, "lines", DEFAULT_LINES, { whole: true, min: 1, limit: MAX_LINES });
}

/** The neighbourhood of the conditioning, with the default of `krige`. */
export function readSearch(
  { search }: GaussianOptions,
  { samples, targets, covariance, warnings }: GaussianPlan,
): CheckedSearch {
  const given = searchOrDefault(search, samples?.count ?? 0, warnings);
  return checkSearch(given, { ...targets, model: covariance.model, moreKeys: ["maxNodes"] });
}
