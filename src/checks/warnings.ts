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
  | "support-doubtful"
  | "unbounded-moment"
  | "table-doubtful"
  | "markov-invalid"
  | "partial-blocks"
  | "few-pairs"
  | "outside-grid";

/** Something that was done on the caller's behalf, or that deserves a look. Later versions may add codes. */
export interface Warning {
  code: WarningCode;
  message: string;
  /** How many samples or targets it concerns. */
  count?: number;
}
