import { doubles, Doubles } from "../block";
import { Sites } from "../geometry/sites";
import { LAG_CAPACITY, Lags } from "./lags";
import { CovarianceSource } from "./source";

/** For every two variables, the mean covariance over all pairs of a block's points. The nugget does not count. */
export function meanWithinBlock(source: CovarianceSource, points: Sites): Doubles {
  const count = points.capacity;
  const means = doubles(source.variableCount * source.variableCount);
  const lags = new Lags(points.dimensions);
  const covariances = doubles(LAG_CAPACITY);
  for (let pair = 0; pair < means.length; pair++) {
    lags.variablePair.fill(pair, 0, LAG_CAPACITY);
    for (let start = 0; start < count; start += LAG_CAPACITY) {
      lags.take(points, start);
      source.average(lags, points, covariances.at(0));
      for (let i = 0; i < lags.count; i++) means[pair] += covariances[i];
    }
    means[pair] /= <f64>count;
  }
  return means;
}
