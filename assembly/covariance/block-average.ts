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
    for (let from = 0; from < count; from++) {
      let sum: f64 = 0;
      for (let start = 0; start < count; start += LAG_CAPACITY) {
        lags.setFrom(points, from, points, start, count);
        source.evaluate(lags, false, covariances.at(0));
        for (let i = 0; i < lags.count; i++) sum += covariances[i];
      }
      means[pair] += sum / <f64>count;
    }
    means[pair] /= <f64>count;
  }
  return means;
}
