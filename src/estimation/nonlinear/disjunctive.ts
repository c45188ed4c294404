// Disjunctive kriging: one simple kriging for each Hermite polynomial of the scores, all after one search.
import { pick } from "../../arrays/arrange.js";
import { cureBy } from "../../checks/cures.js";
import { counted, invalid } from "../../checks/errors.js";
import { checkChoice, checkOptions } from "../../checks/options.js";
import { MAX_CORE_DOUBLES, withCore } from "../../core/index.js";
import type { Distributions } from "../../distributions/distributions.js";
import { ORDER_RELATIONS } from "../../distributions/order-relations.js";
import type { CorrectionReport, OrderRelations } from "../../distributions/order-relations.js";
import type { Channel, Channels, SolvedTile } from "../../engine/channel.js";
import { mapAll } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import { scatter } from "../../engine/results.js";
import type { SourceLoader } from "../../models/covariance-source.js";
import { totalSill } from "../../models/model.js";
import { loadSites } from "../../space/points.js";
import { checkBounds, rangeChannels } from "../bounds.js";
import type { BoundsOption, Clipped } from "../bounds.js";
import { correctionChannel, distributionTask } from "../destination.js";
import { NONLINEAR_OPTIONS, planNonlinear, scoreJob } from "./plan.js";
import type { NonlinearOptions, NonlinearPlan } from "./plan.js";
import { Coincidences, nonlinearReport } from "./result.js";
import type { Estimates, NonlinearReport } from "./result.js";
import { globalOf, readThresholds, supportOf, thresholdScores } from "./support.js";
import type { TargetSupport } from "./support.js";

export interface DisjunctiveKrigeOptions extends NonlinearOptions, BoundsOption {
  /** How probabilities that are no valid cdf are mended. */
  orderRelations?: OrderRelations;
}

export interface DisjunctiveResult extends Distributions, Estimates, NonlinearReport, Clipped {
  thresholds: Float64Array;
  /** How much was changed to make the cdf valid. */
  corrections: CorrectionReport;
}

type DisjunctiveMaps = Estimates & { cdf: Float64Array[] };

/** A column per order from 0: hₖ at the scores, or with `integrated` the integral of hₖ·g from there upwards. */
export function hermiteColumns(scores: Float64Array, terms: number, integrated: boolean): Float64Array[] {
  if (scores.length * (terms + 1) > MAX_CORE_DOUBLES / 2) {
    const cures = [cureBy("anamorphosis", "Use an anamorphosis with fewer terms."), "Use multi-Gaussian kriging."];
    throw invalid("samples", `are too many for ${counted(terms, "term")}.`, cures, "too-large");
  }
  const all = withCore((core) => core.hermiteColumns(scores, terms, integrated));
  return Array.from({ length: terms + 1 }, (_, k) => all.subarray(k * scores.length, (k + 1) * scores.length));
}

/** How many orders have a power of the correlation `highest` that is above rounding. The first always counts. */
function significantOrders(highest: number, terms: number): number {
  let orders = 1;
  for (let power = highest * highest; orders < terms && power > Number.EPSILON / 2; power *= highest) orders++;
  return orders;
}

export function powersOf(correlation: SourceLoader, orders: number): SourceLoader[] {
  return Array.from(
    { length: orders },
    (_, i) => (core, coincidence) => core.createCorrelationPower(correlation(core, coincidence), i + 1),
  );
}

/**
 * Adds the results of some orders to a map, each times its weight. The sums begin at `start`, if these are the first orders.
 * Taking four orders in a pass, and visiting the map once, spares most of the time that goes into memory and its checks.
 */
function accumulate(
  map: Float64Array,
  indices: Int32Array,
  orders: Float64Array[],
  weights: number[],
  start?: number,
): void {
  const sums = start === undefined ? pick(map, indices) : new Float64Array(indices.length).fill(start);
  for (let k = 0; k < orders.length; k += 4) {
    const [a, b = a, c = a, d = a] = orders.slice(k);
    const [ofA, ofB = 0, ofC = 0, ofD = 0] = weights.slice(k);
    for (let i = 0; i < sums.length; i++) sums[i] = sums[i] + ofA * a[i] + ofB * b[i] + ofC * c[i] + ofD * d[i];
  }
  scatter(sums, indices, map);
}

/**
 * With Hₖ the kriged polynomial and eₖ its kriging variance, the estimate is f₀ + Σ fₖ·Hₖ, its variance Σ fₖ²·eₖ, and
 * the cdf at the score y is G(y) − Σ Tₖ(y)·Hₖ. A block's cdf needs the polynomials of its own score: a second kriging.
 */
export function disjunctive(
  plan: NonlinearPlan,
  support: TargetSupport,
  thresholds: Float64Array,
): Channel<DisjunctiveMaps> {
  const { correlation } = plan;
  const { coefficients } = plan.anamorphosis;
  const { block } = plan.destination;
  const terms = coefficients.length - 1;
  const polynomials = hermiteColumns(plan.scores.value, terms, false).slice(1);
  const integrals = hermiteColumns(thresholdScores(support, thresholds), terms, true);
  const highest = correlation.model ? 1 - correlation.model.nuggets[0] / totalSill(correlation.model) : 1;
  const orders = significantOrders(highest, terms);
  // An order whose correlations have vanished is not known at a point at all, and averages out over a block.
  const unexplained = block ? 0 : coefficients.subarray(orders + 1).reduce((sum, item) => sum + item * item, 0);
  const stages = [{ job: scoreJob(plan, powersOf(correlation.load, orders), polynomials) }];
  if (block && thresholds.length) {
    const withBlock: SourceLoader = (core, coincidence) =>
      core.createBlockCorrelation(
        correlation.load(core, coincidence),
        loadSites(core, block.offsets),
        support.standardizing,
      );
    const job = scoreJob(plan, powersOf(withBlock, significantOrders(Math.sqrt(highest), terms)), polynomials);
    stages.push({ job: { ...job, block: block.offsets.map(() => new Float64Array(1)) } });
  }
  return {
    stages,
    withErrors: true,
    mapCount: 2 + thresholds.length,
    begin([estimate, variance, ...cdf]) {
      const coincidences = new Coincidences();
      const addToCdf = ({ indices, problems, first }: SolvedTile): void => {
        const kriged = problems.map((solved) => solved.estimate());
        cdf.forEach((map, k) => {
          const weights = problems.map((_, i) => -integrals[first + i + 1][k]);
          accumulate(map, indices, kriged, weights, first ? undefined : 1 - integrals[0][k]);
        });
      };
      const addToMoments = ({ indices, problems, first }: SolvedTile): void => {
        const kriged = problems.map((solved) => solved.estimate());
        const errors = problems.map((solved) => solved.error());
        const weights = problems.map((_, i) => coefficients[first + i + 1]);
        const squares = weights.map((weight) => weight * weight);
        accumulate(estimate, indices, kriged, weights, first ? undefined : coefficients[0]);
        accumulate(variance, indices, errors, squares, first ? undefined : unexplained);
        if (first === 0) coincidences.note(indices, problems[0]);
      };
      return {
        read(tile) {
          if (tile.stage === 0) addToMoments(tile);
          if (tile.stage === (block ? 1 : 0)) addToCdf(tile);
        },
        finish() {
          coincidences.honour(plan, { estimate, variance }, thresholds, cdf);
          return { maps: { estimate, variance, cdf } };
        },
      };
    },
  };
}

function disjunctiveTask(options: DisjunctiveKrigeOptions): MapTask {
  checkOptions(options, "", disjunctiveKrigeMethod.options);
  const orderRelations = checkChoice(options.orderRelations, "orderRelations", ORDER_RELATIONS);
  const bounds = checkBounds(options);
  const plan = planNonlinear(options, { takesErrors: false });
  const support = supportOf(plan);
  const thresholds = readThresholds(options.thresholds, support, plan.warnings);
  const channels: Channels<DisjunctiveMaps> = [
    disjunctive(plan, support, thresholds),
    correctionChannel(({ cdf }) => cdf, orderRelations),
    ...rangeChannels(plan.samples, bounds),
  ];
  const tails = { lower: { type: "global" }, middle: { type: "global" }, upper: { type: "global" } } as const;
  const known = { thresholds, global: globalOf(support), tails, ...nonlinearReport(plan, support) };
  return distributionTask({ channels, describe: () => known }, plan.destination);
}

/**
 * The best predictor that is a sum of functions of one sample each, with the local cdf at `thresholds`. It assumes only
 * that pairs of normal scores are bi-Gaussian, and its variance lies between those of `multiGaussianKrige` and simple kriging.
 *
 * @example
 * const { estimate, variance, cdf } = disjunctiveKrige({ samples, targets, thresholds: [500] });
 */
export function disjunctiveKrige(options: DisjunctiveKrigeOptions): DisjunctiveResult {
  return mapAll(disjunctiveTask(options)) as DisjunctiveResult;
}

export const disjunctiveKrigeMethod = {
  name: "disjunctiveKrige",
  kind: "map",
  call: disjunctiveKrige,
  plan: disjunctiveTask,
  fits: ["model", "anamorphosis", "thresholds", "search"],
  options: [...NONLINEAR_OPTIONS, "orderRelations", "bounds"],
} as const;
