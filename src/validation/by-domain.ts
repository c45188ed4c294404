// Cross-validation with hard borders: each sample is estimated from the others of its own domain.
import { concatenate, indicesUpTo } from "../arrays/arrange.js";
import type { Progress } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import type { Seed } from "../core/random.js";
import type { Clipped } from "../estimation/bounds.js";
import { describeDomains } from "../estimation/domains/plan.js";
import type { PlannedDomain, PlannedDomains } from "../estimation/domains/plan.js";
import { assignFolds } from "../samples/folds.js";
import type { FoldOptions } from "../samples/folds.js";
import type { SampleTable } from "../samples/samples.js";
import { joinedRows } from "../samples/subset.js";
import { scoreEstimates } from "./scores.js";
import type { ValidationScores, ValidationSummary } from "./scores.js";

/** An item per row of the samples that were left out. `used` has the options that the result gives back. */
export interface LeftOutRows extends Clipped {
  estimate: Float64Array;
  variance: Float64Array;
  used: object;
  warnings: Warning[];
}

export interface DomainScores extends ValidationScores, Clipped {
  /** Of each domain by itself. */
  summaries: Record<string, ValidationSummary>;
  domains: Record<string, object>;
  seed?: Seed;
  warnings: Warning[];
}

/** Folds are drawn over all domains together. Residuals are those of the capped values. */
export function validateDomains<Plan extends { samples: SampleTable }>(
  planned: PlannedDomains<Plan>,
  options: FoldOptions & { onProgress?: Progress },
  leaveOut: (domain: PlannedDomain<Plan>, folds: Int32Array, onProgress: Progress) => LeftOutRows,
): DomainScores {
  const { domains } = planned;
  const tables = domains.map(({ plan }) => plan.samples);
  const starts = [0];
  const rowOf = planned.samples.rowOf.map(() => -1);
  tables.forEach((table, k) => {
    table.rowOf.forEach((row, i) => row >= 0 && (rowOf[i] = starts[k] + row));
    starts.push(starts[k] + table.count);
  });
  const joined = { ...joinedRows(tables), rowOf };
  const { folds, seed } = assignFolds(options, joined);
  const parts = domains.map((domain, k) => {
    const { count } = tables[k];
    const own = options.folds === undefined ? indicesUpTo(count) : folds.slice(starts[k], starts[k + 1]);
    return leaveOut(domain, own, (done, total) =>
      options.onProgress?.(starts[k] + Math.round((done / total) * count), joined.count),
    );
  });
  const summaries = parts.map(({ estimate, variance }, k) => scoreEstimates(tables[k], estimate, variance).summary);
  const all = (name: "estimate" | "variance"): Float64Array => concatenate(parts.map((part) => part[name]));
  return {
    ...scoreEstimates(joined, all("estimate"), all("variance")),
    summaries: Object.fromEntries(domains.map(({ name }, k) => [name, summaries[k]])),
    ...(parts[0].clipped !== undefined && { clipped: parts.reduce((sum, { clipped = 0 }) => sum + clipped, 0) }),
    ...(seed !== undefined && { seed }),
    ...describeDomains(planned, (_, k) => ({ ...parts[k].used, warnings: parts[k].warnings })),
  };
}

/** The same without domains. */
export function scoreRows(
  samples: SampleTable,
  left: LeftOutRows,
  seed?: Seed,
): ValidationScores & { warnings: Warning[] } {
  const { estimate, variance, used, warnings, ...counts } = left;
  return {
    ...scoreEstimates(samples, estimate, variance),
    ...used,
    ...counts,
    ...(seed !== undefined && { seed }),
    warnings,
  };
}
