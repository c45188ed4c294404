// What indicator kriging, indicator cokriging and probability kriging share: options, the run, and the result.
import { pick } from "../../arrays/arrange.js";
import { checkFlag } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import type { Seed } from "../../core/random.js";
import type { Distributions } from "../../distributions/distributions.js";
import { correctInPlace } from "../../distributions/order-relations.js";
import type { CorrectionReport } from "../../distributions/order-relations.js";
import { LOOSENESS } from "../../engine/job.js";
import type { Job } from "../../engine/job.js";
import type { MapTask } from "../../engine/map-task.js";
import { checkSearch, searchOrDefault } from "../../engine/search.js";
import type { CheckedSearch } from "../../engine/search.js";
import { PURE_NUGGET } from "../../models/covariance.js";
import type { Covariance } from "../../models/covariance.js";
import { CONSTANT_MEAN, NO_DRIFT } from "../../samples/drift.js";
import type { Samples } from "../../samples/samples.js";
import { rowsOf } from "../../samples/subset.js";
import { COMMON_OPTIONS } from "../common-options.js";
import type { CommonOptions } from "../common-options.js";
import { DESTINATION_OPTIONS, readDestination } from "../destination.js";
import type { Destination, DestinationOptions } from "../destination.js";
import { blankMaps, scatter, stagedTask, withCorrections } from "../stages.js";
import type { OnSolved, Stage, Staged } from "../stages.js";
import { nearestMedian } from "./fit.js";
import { INDICATOR_OPTIONS, readIndicatorInput } from "./input.js";
import type { IndicatorInput, IndicatorOptions } from "./input.js";
import { patternsOf, sharingOneSolve } from "./models.js";

export interface IndicatorEstimationOptions extends IndicatorOptions, DestinationOptions, CommonOptions {
  samples: Samples;
  /** True adds `krigingVariance` to the result. */
  variance?: boolean;
}

interface Report {
  /** The global cdf or shares that were used. */
  proportions: Float64Array;
  /** How much was changed to make the estimates valid. */
  corrections: CorrectionReport;
  /** With `variance: true`: a map per threshold or category, of the expected squared error before any correction. */
  krigingVariance?: Float64Array[];
  /** Of random folds. */
  seed?: Seed;
  warnings: Warning[];
}

export interface IndicatorDistributions extends Distributions, Report {
  thresholds: Float64Array;
}

export interface CategoryProbabilities extends Report {
  categories: Float64Array;
  /** One map per category. */
  probabilities: Float64Array[];
  /** The category of the highest probability, the earlier one in a tie; `NaN` where there is no estimate. */
  mostLikely: Float64Array;
}

export interface Request extends IndicatorInput {
  destination: Destination;
  withVariance: boolean;
  warnings: Warning[];
}

/** A job, and for each of its problems the level that each estimate belongs to. */
export interface LevelJob extends Stage {
  outputs: { level: number; column?: number; side?: number; isCertain?: boolean }[][];
}

/** All but those that give models. */
export const INDICATOR_ESTIMATION_OPTIONS = [
  "samples",
  ...INDICATOR_OPTIONS,
  ...DESTINATION_OPTIONS,
  "variance",
  ...COMMON_OPTIONS,
] as const;

export function readRequest(options: IndicatorEstimationOptions): Request {
  const warnings: Warning[] = [];
  const input = readIndicatorInput(options, warnings);
  const destination = readDestination(options, input.hard.table);
  return { ...input, destination, withVariance: checkFlag(options.variance, "variance", false), warnings };
}

/** `followModel` follows the model of the level nearest the median. */
export function readSearch(
  options: CommonOptions,
  { data, levels, warnings }: Request,
  covariances: Covariance[],
  mostForAll?: number,
): CheckedSearch {
  const { model } = covariances[nearestMedian(levels.proportions)];
  const search = searchOrDefault(options.search, data.table.count, warnings, mostForAll);
  return checkSearch(search, { ...data.table, path: "search", model });
}

/** The jobs that krige some levels each from its own indicator: one search for all that have codes at the same rows. */
export function separateJobs(
  { data, levels, method }: Request,
  covariances: Covariance[],
  search: CheckedSearch,
  wanted = [...levels.values.keys()],
): LevelJob[] {
  const drift = method === "simple" ? NO_DRIFT : CONSTANT_MEAN;
  return patternsOf(wanted.map((level) => data.codes[level])).map(({ rows, levels: places }) => {
    const groups = sharingOneSolve(
      places.map((place) => wanted[place]),
      covariances,
    );
    const problems = groups.map((group) => ({
      source: covariances[group[0]].load,
      values: group.map((level) => pick(data.codes[level], rows)),
      centres: group.map((level) => [levels.proportions[level]]),
    }));
    const looseness = groups.some((group) => group.length > 4) ? LOOSENESS.manyColumns : LOOSENESS.usual;
    const job: Job = { variables: [{ samples: rowsOf(data.table, rows), search }], problems, drift, looseness };
    const outputs = groups.map((group) =>
      group.map((level, column) => ({ level, column, isCertain: covariances[level] === PURE_NUGGET })),
    );
    return { job, rows, outputs };
  });
}

function mostLikelyOf(categories: Float64Array, probabilities: Float64Array[]): Float64Array {
  const highest = new Float64Array(probabilities[0].length).fill(-Infinity);
  const mostLikely = new Float64Array(highest.length).fill(NaN);
  probabilities.forEach((map, k) => {
    for (let i = 0; i < map.length; i++) {
      if (!(map[i] > highest[i])) continue;
      highest[i] = map[i];
      mostLikely[i] = categories[k];
    }
  });
  return mostLikely;
}

function stageLevels(jobs: LevelJob[], { destination, levels, correction, withVariance }: Request): Staged<object> {
  const { kind, values, proportions } = levels;
  const mapCount = values.length * (withVariance ? 2 : 1);
  return {
    stages: jobs.map(({ job, rows }) => ({ job: { ...job, block: destination.block?.offsets }, rows })),
    mapCount,
    begin(count) {
      const estimates = blankMaps(mapCount, count);
      const variances = withVariance ? estimates.splice(values.length) : undefined;
      return {
        onSolved: jobs.map(
          ({ outputs }): OnSolved =>
            (indices, problems, first) =>
              problems.forEach((solved, i) => {
                for (const { level, column, side, isCertain } of outputs[first + i]) {
                  scatter(solved.estimate(column, side), indices, estimates[level]);
                  if (variances) scatter(solved.variance(side), indices, variances[level]);
                  if (variances && isCertain) for (const index of indices) variances[level][index] *= 0;
                }
              }),
        ),
        finish() {
          const corrections = correctInPlace(estimates, correction, proportions);
          const maps =
            kind === "category"
              ? { probabilities: estimates, mostLikely: mostLikelyOf(values, estimates) }
              : { cdf: estimates };
          return { maps: { ...maps, ...(variances && { krigingVariance: variances }) }, corrections };
        },
      };
    },
  };
}

/** Its result is `IndicatorDistributions` or `CategoryProbabilities`, with the fields of `used`. */
export function levelTask(jobs: LevelJob[], request: Request, used: object): MapTask {
  const { levels, destination, withVariance, warnings } = request;
  const { kind, values, proportions, global } = levels;
  const { block, seed } = destination;
  const panel = block && { panel: { size: block.size, points: block.points } };
  return {
    ...withCorrections(stagedTask(stageLevels(jobs, request), destination, withVariance)),
    describe: () => ({
      ...(kind === "category" ? { categories: values } : { thresholds: values, global, ...panel }),
      proportions,
      ...used,
      ...(seed !== undefined && { seed }),
      warnings,
    }),
  };
}
