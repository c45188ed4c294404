import { doubles, Doubles } from "../block";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { Tree } from "../search/tree";
import { LAG_CAPACITY, Lags } from "./lags";
import { NestedModel } from "./nested-model";
import { CovarianceSource } from "./source";
import { createStructure } from "./structure-types";
import { WeightedSum } from "./weighted-sum";

/** A model with no structures yet. Lags up to `coincidence` count as zero. */
export function createNestedModel(
  nugget: Doubles,
  variableCount: i32,
  coincidence: f64,
  noiseShare: f64,
): CovarianceSource {
  const model = new NestedModel(nugget, variableCount, coincidence * coincidence);
  model.noiseShare = noiseShare;
  return model;
}

/** `model` comes from `createNestedModel`; `metric` is the 3 × 3 matrix that turns a lag into units of the scale. */
export function addNestedStructure(
  model: CovarianceSource,
  type: i32,
  sills: Doubles,
  metric: Doubles,
  shape: f64,
): void {
  changetype<NestedModel>(model).add(createStructure(type, sills, new Metric(metric), shape));
}

/** Multiplies the last structure of such a model by a correlation whose `metric` measures time alone. */
export function addTimeFactor(model: CovarianceSource, type: i32, metric: Doubles, shape: f64): void {
  changetype<NestedModel>(model).multiplyLast(createStructure(type, doubles(0), new Metric(metric), shape));
}

/** The covariances among all variables at lag zero, row by row. */
export function covariancesAtOrigin(source: CovarianceSource): Doubles {
  return source.atOrigin();
}

/** The covariance of one pair of variables (see `Lags.variablePair`) at each separation vector. */
export function covariancesAt(
  source: CovarianceSource,
  separations: Sites,
  variablePair: i32,
  withNugget: bool,
): Doubles {
  const count = separations.capacity;
  const result = doubles(count);
  const lags = new Lags(separations.dimensions);
  lags.variablePair.fill(variablePair, 0, LAG_CAPACITY);
  for (let start = 0; start < count; start += LAG_CAPACITY) {
    lags.take(separations, start);
    source.evaluate(lags, withNugget, result.at(start));
  }
  return result;
}

/** The variance of a sum with a weight for each site of a tree, the nugget aside. */
export function varianceOfSum(source: CovarianceSource, tree: Tree, weights: Doubles): f64 {
  return new WeightedSum(source, tree, weights).variance();
}
