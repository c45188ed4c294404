// The nonlinear predictors, as src/estimation/nonlinear/ drives them. The classes document the parameters.
import { Doubles } from "../../block";
import { meanWithinBlock } from "../../covariance/block-average";
import { CovarianceSource } from "../../covariance/source";
import { LocalDistribution } from "../../distributions/local";
import { MapTile } from "../../distributions/tile";
import { Sites } from "../../geometry/sites";
import { GlobalKriging } from "../global";
import { ConditionalMoments } from "./conditional";
import { BlockCorrelation, CorrelationPower, HermiteCovariance } from "./sources";

export function createCorrelationPower(correlation: CovarianceSource, order: i32): CovarianceSource {
  const source = order == 1 ? correlation : new CorrelationPower(correlation, order);
  source.power = order;
  return source;
}

export function createHermiteCovariance(correlation: CovarianceSource, weights: Doubles): CovarianceSource {
  return new HermiteCovariance(correlation, weights);
}

export function createBlockCorrelation(correlation: CovarianceSource, offsets: Sites, factor: f64): CovarianceSource {
  return new BlockCorrelation(correlation, offsets, factor);
}

/** The variance of a block's mean: the mean covariance over all pairs of its points, without the nugget. */
export function varianceOfBlockMean(source: CovarianceSource, offsets: Sites): f64 {
  return meanWithinBlock(source, offsets)[0];
}

export function createConditionalMoments(
  local: LocalDistribution,
  coefficients: Doubles,
  thresholdScores: Doubles,
): ConditionalMoments {
  return new ConditionalMoments(local, coefficients, thresholdScores);
}

export function fillConditionalMoments(moments: ConditionalMoments, tile: MapTile, count: i32): void {
  moments.fill(tile, count);
}

/** C⁻¹·(z − F·β) for a column of values, and at the end β: the generalized least-squares fit of the drift. */
export function globalDualWeights(kriging: GlobalKriging, column: i32): Doubles {
  return kriging.dualWeights[column];
}
