// What indicator kriging, indicator cokriging and probability kriging share: options, the run, and the result.
import { pick } from "../../arrays/arrange.js";
import { checkFlag } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import type { Seed } from "../../core/random.js";
import type { Distributions } from "../../distributions/distributions.js";
import type { CorrectionReport } from "../../distributions/order-relations.js";
import type { Channel, Channels, Stage } from "../../engine/channel.js";
import { LOOSENESS } from "../../engine/job.js";
import type { Job } from "../../engine/job.js";
import type { MapTask } from "../../engine/map-task.js";
import { scatter } from "../../engine/results.js";
import type { Solved } from "../../engine/results.js";
import type { CheckedSearch } from "../../engine/search.js";
import { PURE_NUGGET } from "../../models/covariance.js";
import type { Covariance } from "../../models/covariance.js";
import { CONSTANT_MEAN, NO_DRIFT } from "../../samples/drift.js";
import type { Samples } from "../../samples/samples.js";
import { rowsOf } from "../../samples/subset.js";
import { COMMON_OPTIONS } from "../common-options.js";
import type { CommonOptions } from "../common-options.js";
import { correctionChannel, DESTINATION_OPTIONS, distributionTask, readDestination } from "../destination.js";
import type { CheckedDestination, DestinationOptions } from "../destination.js";
import { krigingVariance } from "../kriging/predict.js";
import { readSearchOption } from "../search-option.js";
import type { SearchRequest, UsedSearch, WithSearch } from "../search-option.js";
import { nearestMedian } from "./fit.js";
import { readIndicatorInput, THRESHOLD_OPTIONS } from "./input.js";
import type { IndicatorInput, IndicatorOptions } from "./input.js";
import { sharedSolves } from "./models.js";

export interface IndicatorEstimationOptions extends IndicatorOptions, DestinationOptions, CommonOptions {
  samples: Samples;
  /** True adds `krigingVariance` to the result. */
  variance?: boolean;
}

interface IndicatorReport extends WithSearch {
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

export interface IndicatorDistributions extends Distributions, IndicatorReport {
  thresholds: Float64Array;
}

export interface CategoryProbabilities extends IndicatorReport {
  categories: Float64Array;
  /** One map per category. */
  probabilities: Float64Array[];
  /** The category of the highest probability, the earlier one in a tie; `NaN` where there is no estimate. */
  mostLikely: Float64Array;
}

export interface IndicatorRequest extends IndicatorInput {
  destination: CheckedDestination;
  withVariance: boolean;
  warnings: Warning[];
}

/** Where a problem's results hold those of a threshold or category. */
interface LevelOutput {
  level: number;
  column?: number;
  side?: number;
  isCertain?: boolean;
}

/** A job, and the outputs of each of its problems. */
export interface LevelJob extends Stage {
  outputs: LevelOutput[][];
}

type LevelMaps = Record<"cdf" | "probabilities" | "krigingVariance", Float64Array[]> & { mostLikely: Float64Array };

/** All but `categories` and those that give models. */
export const THRESHOLD_ESTIMATION_OPTIONS = [
  "samples",
  ...THRESHOLD_OPTIONS,
  ...DESTINATION_OPTIONS,
  "variance",
  ...COMMON_OPTIONS,
] as const;

export function readIndicatorRequest(options: IndicatorEstimationOptions): IndicatorRequest {
  const warnings: Warning[] = [];
  const input = readIndicatorInput(options, warnings);
  const destination = readDestination(options, input.hard.table);
  return { ...input, destination, withVariance: checkFlag(options.variance, "variance", false), warnings };
}

/** The search suits the model of the level nearest the median. Each of `covariances` starts with a level's indicator. */
export function readIndicatorSearch(
  options: CommonOptions & { model?: unknown; models?: unknown },
  { data, levels, warnings }: IndicatorRequest,
  covariances: Covariance[],
  joint?: Pick<SearchRequest, "mostForAll" | "variableCount">,
): UsedSearch {
  const covariance = covariances[nearestMedian(levels.proportions)].subset([0]);
  const isFitted = options.model === undefined && options.models === undefined;
  return readSearchOption(options, { samples: data.table, covariance, isFitted, ...joint }, warnings);
}

/** The jobs that krige some levels each from its own indicator: one search for all that have codes at the same rows. */
export function separateJobs(
  { data, levels, method }: IndicatorRequest,
  covariances: Covariance[],
  search: CheckedSearch,
  wanted = [...levels.values.keys()],
): LevelJob[] {
  const drift = method === "simple" ? NO_DRIFT : CONSTANT_MEAN;
  return sharedSolves(wanted, data.codes, covariances).map(({ rows, groups }) => {
    const problems = groups.map((group) => ({
      source: covariances[group[0]].load,
      values: group.map((level) => pick(data.codes[level], rows)),
      centres: group.map((level) => [levels.proportions[level]]),
    }));
    const looseness = groups.some((group) => group.length > 4) ? LOOSENESS.manyColumns : undefined;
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

/** The channel of the list `name`, with a map per level. */
function levelChannel(
  name: keyof LevelMaps,
  stages: LevelJob[],
  mapCount: number,
  valuesOf: (solved: Solved, output: LevelOutput) => Float64Array,
): Channel<LevelMaps> {
  return {
    stages,
    mapCount,
    begin: (maps) => ({
      read: ({ indices, problems, first, stage }) =>
        problems.forEach((solved, i) => {
          for (const output of stages[stage].outputs[first + i])
            scatter(valuesOf(solved, output), indices, maps[output.level]);
        }),
      finish: () => ({ maps: { [name]: maps } }),
    }),
  };
}

/** Its result is `IndicatorDistributions` or `CategoryProbabilities`, with the fields of `used`. */
export function levelTask(jobs: LevelJob[], request: IndicatorRequest, used: object): MapTask {
  const { levels, destination, correction, withVariance, warnings } = request;
  const { kind, values, proportions, global } = levels;
  const { block, seed } = destination;
  const stages = jobs.map((stage) => ({ ...stage, job: { ...stage.job, block: block?.offsets } }));
  const name = kind === "category" ? "probabilities" : "cdf";
  const variances = levelChannel("krigingVariance", stages, values.length, (solved, { isCertain, side }) =>
    krigingVariance(solved, isCertain, side),
  );
  const channels: Channels<LevelMaps> = [
    levelChannel(name, stages, values.length, (solved, { column, side }) => solved.estimate(column, side)),
    correctionChannel((maps) => maps[name], correction, proportions),
    kind === "category" && {
      begin: () => ({ finish: (maps) => ({ maps: { mostLikely: mostLikelyOf(values, maps.probabilities) } }) }),
    },
    withVariance && { ...variances, withErrors: true },
  ];
  const panel = block && {
    panel: { size: block.size, points: block.points, ...(block.turn && { azimuth: block.turn.azimuth }) },
  };
  const known = {
    ...(kind === "category" ? { categories: values } : { thresholds: values, global, ...panel }),
    proportions,
    ...used,
    ...(seed !== undefined && { seed }),
    warnings,
  };
  return distributionTask({ channels, describe: () => known }, destination);
}
