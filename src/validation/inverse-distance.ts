// The estimates that a kriged model is checked against.
import { checkCallback, checkChoice, checkOptions, optionalNumber } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import type { Seed } from "../core/random.js";
import { mapChannel } from "../engine/channel.js";
import { leaveOut } from "../engine/leave-out.js";
import { mapAll, mapTask } from "../engine/map-task.js";
import type { Destination, MapTask } from "../engine/map-task.js";
import { DEFAULT_NEIGHBOURS, MOST_FOR_ALL } from "../engine/search.js";
import { singleJob } from "../engine/single-job.js";
import { screenSamples } from "../engine/suspect-values.js";
import { COMMON_OPTIONS } from "../estimation/common-options.js";
import type { CommonOptions } from "../estimation/common-options.js";
import { readDestination } from "../estimation/destination.js";
import { isByDomain, planDomains } from "../estimation/domains/plan.js";
import type { Domain, DomainOption } from "../estimation/domains/plan.js";
import { domainTask } from "../estimation/domains/task.js";
import { readPasses } from "../estimation/passes.js";
import type { PassOptions, UsedPasses } from "../estimation/passes.js";
import type { Targets, TargetSet } from "../grids/targets.js";
import { PURE_NUGGET } from "../models/covariance.js";
import type { TimeModelOption } from "../models/covariance.js";
import { CONSTANT_MEAN } from "../samples/drift.js";
import { assignFolds } from "../samples/folds.js";
import type { FoldOptions } from "../samples/folds.js";
import { readMeanModel } from "../samples/mean.js";
import type { Samples, SampleTable } from "../samples/samples.js";
import { unreadTimeWarnings } from "../samples/samples.js";
import { scoreRows, validateDomains } from "./by-domain.js";
import type { DomainScores, LeftOutRows } from "./by-domain.js";
import type { ValidationSummary } from "./scores.js";

export interface InverseDistanceOptions
  extends Omit<CommonOptions, "search">, PassOptions, DomainOption<Domain<TimeModelOption>>, FoldOptions {
  samples: Samples;
  /** `"cross-validation"` estimates at each sample from the others, or from those of other `folds`. */
  targets: Targets | "cross-validation";
  /** Of the inverse distance; 2 unless given. With 0 the estimate is the neighbours' mean. */
  power?: number;
}

type ErrorSummary = Omit<ValidationSummary, "meanSquaredZ">;

export interface InverseDistanceResult extends UsedPasses {
  /** One per target, or in cross-validation per sample; `NaN` where it is masked or could not be estimated. */
  estimate: Float64Array;
  /** What each domain used, in place of `search` and `passes`. */
  domains?: Record<string, UsedPasses & { cap?: number }>;
  /** In cross-validation, as `crossValidate` gives them. */
  residual?: Float64Array;
  summary?: ErrorSummary;
  summaries?: Record<string, ErrorSummary>;
  seed?: Seed;
  warnings: Warning[];
}

/** A domain's `model` has no use here, and is allowed so that one set of domains serves kriging too. */
const KEYS: (keyof Domain)[] = ["search", "passes", "cap", "model"];
const MAX_POWER = 100;

interface DistancePlan {
  samples: SampleTable;
  taskAt(destination: Omit<Destination, "samples">): MapTask<{ estimate: Float64Array }>;
}

function planWeighting(options: InverseDistanceOptions, part?: SampleTable): DistancePlan {
  const warnings: Warning[] = [];
  const inversePower = optionalNumber(options.power, "power", 2, { min: 0, max: MAX_POWER });
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const { samples } = readMeanModel(options, warnings, part);
  warnings.push(...screenSamples(samples), ...unreadTimeWarnings(samples));
  // With no model to judge by, the automatic search is kriging's default. Far tiers would pull every estimate to the mean.
  const usual = samples.count > MOST_FOR_ALL ? { maxPoints: DEFAULT_NEIGHBOURS } : "all";
  const { passes, search: given = passes === undefined ? "auto" : undefined } = options;
  const settled = {
    search: given === "auto" ? usual : given,
    passes: Array.isArray(passes) ? passes.map((pass) => (pass === "auto" ? usual : pass)) : passes,
  } as const;
  const [search, used] = readPasses(settled, { samples, isFitted: false }, warnings);
  const job = { ...singleJob(samples, PURE_NUGGET, search, CONSTANT_MEAN), inversePower };
  const channels = [mapChannel<{ estimate: Float64Array }>("estimate", { job }, (solved) => solved.estimate())];
  const describe = (): UsedPasses & { warnings: Warning[] } => ({ ...used, warnings });
  return {
    samples,
    taskAt: (destination) => mapTask({ channels, describe }, { samples, onProgress, ...destination, leaveOut }),
  };
}

function inverseDistanceTask(options: InverseDistanceOptions): MapTask<{ estimate: Float64Array }> {
  const readOwn = (samples: SampleTable): TargetSet => readDestination(options, samples).targets as TargetSet;
  if (isByDomain(checkOptions(options, "", inverseDistanceMethod.options)))
    return domainTask(planDomains(options, KEYS, (own, part) => planWeighting(own, part).taskAt({}), readOwn));
  const { samples, taskAt } = planWeighting(options);
  return taskAt({ targets: readOwn(samples) });
}

function leaveOutAll({ taskAt }: DistancePlan, folds: Int32Array, onProgress?: Progress): LeftOutRows {
  const { estimate, warnings, ...used } = mapAll(taskAt({ folds, onProgress }));
  return { estimate, variance: estimate.map(() => NaN), used, warnings };
}

function validate(
  options: InverseDistanceOptions,
): Pick<DomainScores, "estimate" | "summary" | "warnings"> & Partial<DomainScores> {
  checkChoice(checkOptions(options, "", inverseDistanceMethod.options).targets, "targets", ["cross-validation"]);
  if (options.domains !== undefined)
    return validateDomains(planDomains(options, KEYS, planWeighting), options, ({ plan }, ...given) =>
      leaveOutAll(plan, ...given),
    );
  const plan = planWeighting(options);
  const { folds, seed } = assignFolds(options, plan.samples);
  return scoreRows(plan.samples, leaveOutAll(plan, folds, options.onProgress), seed);
}

/**
 * Estimates by the mean of the neighbours, weighted by a power of their inverse distance. It needs no model and gives no
 * variance. An ellipsoid in the search shapes the distances too, and with `maxPoints: 1` it is the nearest neighbour.
 *
 * @example
 * const { estimate } = inverseDistance({ samples, targets, power: 2, search: { maxPoints: 12 } });
 * const { summary } = inverseDistance({ samples, targets: "cross-validation", search: { maxPoints: 1 } });
 */
export function inverseDistance(options: InverseDistanceOptions): InverseDistanceResult {
  if (typeof options?.targets !== "string") return mapAll(inverseDistanceTask(options));
  const result = validate(options);
  delete result.variance;
  delete result.zScore;
  for (const summary of [result.summary, ...Object.values(result.summaries ?? {})])
    delete (summary as Partial<ValidationSummary>).meanSquaredZ;
  return result;
}

export const inverseDistanceMethod = {
  name: "inverseDistance",
  kind: "map",
  call: inverseDistance,
  plan: inverseDistanceTask,
  options: ["samples", "targets", "power", "passes", "domains", "folds", "seed", ...COMMON_OPTIONS],
} as const;
