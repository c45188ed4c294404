import { explain, listCures } from "./cures.js";
import type { Cure, Cures } from "./cures.js";

export type WarningCode =
  | "missing-values"
  | "duplicates-merged"
  | "ill-conditioned"
  | "outside-data-range"
  | "unestimated"
  | "default-search"
  | "fit-doubtful"
  | "subsampled"
  | "model-rescaled"
  | "samples-moved"
  | "embedding-inexact"
  | "few-strata"
  | "tied-values"
  | "few-terms"
  | "not-monotonic"
  | "sparse-class"
  | "unsampled-class"
  | "support-doubtful"
  | "unbounded-moment"
  | "table-doubtful"
  | "markov-invalid"
  | "partial-blocks"
  | "few-pairs"
  | "outside-grid"
  | "positive-dips"
  | "unsurveyed-holes"
  | "sharp-bend"
  | "nothing-inside"
  | "beyond-samples"
  | "histogram-missed"
  | "variogram-missed"
  | "suspect-value"
  | "stray-location"
  | "far-targets"
  | "one-sided-search"
  | "negative-estimates"
  | "time-ignored";

/** Something that was done on the caller's behalf, or that deserves a look. Later versions may add codes. */
export interface Warning {
  code: WarningCode;
  /** The cause and then the cures. */
  message: string;
  /** How many samples or targets it concerns. */
  count?: number;
  /** The samples that it names, by their places in the input, ascending. */
  indices?: number[];
  /** Whose samples `indices` counts, such as `samples[1]`, where there are several sets. */
  path?: string;
  /** The domain that it concerns, where those are estimated one by one. */
  domain?: string;
  /** What happened, in words. */
  cause?: string;
  cures?: Cure[];
}

/** `details` are its further fields, such as `count`. */
export function warningOf<const Code extends string, Details extends { count?: number; column?: string } = object>(
  code: Code,
  cause: string,
  given: Cures = [],
  details?: Details,
): Omit<Warning, "code"> & { code: Code } & Details {
  const cures = listCures(given);
  return { code, message: explain({ cause, cures }), ...(details as Details), cause, cures };
}
