import { doubles, Doubles } from "../block";
import { LAG_CAPACITY, Lags } from "../covariance/lags";
import { CovarianceSource } from "../covariance/source";

/**
 * The weighted sum of the covariances, nugget left out, over every combination of a lag along x, one along y and one
 * along z. Each list holds a lag, then its weight, and so on.
 */
export function sumOverLags(source: CovarianceSource, dimensions: i32, x: Doubles, y: Doubles, z: Doubles): f64 {
  const lags = new Lags(dimensions);
  const covariances = doubles(LAG_CAPACITY);
  let sum: f64 = 0;
  for (let k = 0; k < z.length; k += 2) {
    for (let j = 0; j < y.length; j += 2) {
      for (let start = 0; start < x.length; start += 2 * LAG_CAPACITY) {
        lags.count = min(LAG_CAPACITY, (x.length - start) >> 1);
        for (let i = 0; i < lags.count; i += 2) {
          const along = f64x2.replace_lane(x.splat(start + 2 * i), 1, x[min(start + 2 * i + 2, x.length - 2)]);
          lags.setSpatial(i, along, y.splat(j), z.splat(k));
        }
        source.evaluate(lags, false, covariances.at(0));
        let row: f64 = 0;
        for (let i = 0; i < lags.count; i++) row += x[start + 2 * i + 1] * covariances[i];
        sum += y[j + 1] * z[k + 1] * row;
      }
    }
  }
  return sum;
}
