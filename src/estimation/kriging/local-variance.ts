// `variance: "local"`: channels that scale the kriging variances by how rough the samples are nearby.
import { indicesWhere, pick } from "../../arrays/arrange.js";
import { meanOf } from "../../arrays/statistics.js";
import type { Cacheable } from "../../core/cache.js";
import type { Channel } from "../../engine/channel.js";
import { BYTES_PER_SAMPLE } from "../../engine/engine.js";
import type { Exclusion, Job } from "../../engine/job.js";
import { shapeOfModel } from "../../engine/search.js";
import { TaperedSums } from "../../engine/tapered-sums.js";
import { positionsOf, timesAt } from "../../grids/targets.js";
import type { TargetSet } from "../../grids/targets.js";
import type { Covariance } from "../../models/covariance.js";
import type { Tiling } from "../../space/tiling.js";
import { chooseSmoothing, errorsOf, factorsFrom, leftOutSums, loadErrorSums } from "./roughness.js";
import type { Kriged } from "./roughness.js";

type Scaled = { variance?: Float64Array };

/** What both channels need of a plan. */
interface VariancePlan {
  job: Job;
  covariance: Covariance;
}

const krigedBy = ({ job, covariance }: VariancePlan): Kriged => ({ job, shape: shapeOfModel(covariance.model) });

/** The offsets at which a block's factors are averaged: two along each axis, with the spread of its own points. */
function spreadOver({ block = [], blockTurn: turn }: VariancePlan["job"]): number[][] {
  const spreads = (turn?.inverse.applyAll(block) ?? block).map((offsets) =>
    Math.sqrt(meanOf(offsets.map((offset) => offset * offset))),
  );
  const corners = spreads.reduce<number[][]>(
    (shifts, spread) =>
      shifts.flatMap((shift) => (spread > 0 ? [-spread, spread] : [0]).map((step) => [...shift, step])),
    [[]],
  );
  return corners.map((corner) => turn?.apply(corner) ?? corner);
}

export function localVarianceChannel(plan: VariancePlan): Channel<Scaled> | false {
  const kriged = krigedBy(plan);
  const smoothing = chooseSmoothing(kriged);
  if (!smoothing) return false;
  const errors = errorsOf(kriged);
  const shifts = spreadOver(plan.job);
  const loadable: Cacheable<TaperedSums, undefined> = {
    bytes: BYTES_PER_SAMPLE * errors.samples.count,
    load: (core) => loadErrorSums(core, errors, { ...kriged, ...smoothing }),
    save: () => undefined,
  };
  const scaleTile = (sums: TaperedSums, targets: TargetSet, indices: Int32Array, variance: Float64Array): void => {
    const centres = positionsOf(targets, indices);
    const own = pick(variance, indices);
    const total = new Float64Array(indices.length);
    for (const shift of shifts) {
      const points = centres.map((along, axis) => (shift[axis] ? along.map((at) => at + shift[axis]) : along));
      factorsFrom(sums.at(points, timesAt(targets, indices)), smoothing.prior, own).forEach(
        (factor, i) => (total[i] += factor),
      );
    }
    indices.forEach((index, i) => (variance[index] *= total[i] / shifts.length));
  };
  return {
    begin: (_, places, use) => ({
      finish({ variance = new Float64Array(0) }) {
        const targets = places as TargetSet & { tiling: Tiling };
        use(loadable, (sums) => {
          for (let tile = 0; tile < targets.tiling.count; tile++) {
            const estimated = targets.tiling.indicesOf(tile).filter((index) => variance[index] > 0);
            scaleTile(sums, targets, estimated, variance);
          }
        });
        return {};
      },
    }),
  };
}

/** In cross-validation. A sample's factor owes nothing to the values of its fold, nor to errors within its `buffer`. */
export function leftOutVarianceChannel(plan: VariancePlan, folds: Int32Array, buffer?: Exclusion): Channel<Scaled> {
  return {
    begin: () => ({
      finish({ variance = new Float64Array(0) }) {
        const kriged = krigedBy(plan);
        const smoothing = chooseSmoothing(kriged);
        if (!smoothing) return {};
        const rows = indicesWhere(variance.length, (row) => variance[row] > 0);
        const [sums] = leftOutSums(kriged, { rows, folds, buffer }, [smoothing.neighbours]);
        factorsFrom(sums, smoothing.prior, pick(variance, rows)).forEach((factor, i) => (variance[rows[i]] *= factor));
        return {};
      },
    }),
  };
}
