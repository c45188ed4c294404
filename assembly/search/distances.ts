import { Doubles } from "../block";
import { Metric, squaredLengths } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { plusProduct, square } from "../math/lanes";

/**
 * Writes to `out` the squared distances from site `index` of `from` to sites `start` to `end − 1`, in whole pairs.
 * Every ranking of neighbours uses these numbers. An isotropic metric is taken to be the identity.
 */
export function squaredDistances(
  metric: Metric,
  from: Sites,
  index: i32,
  sites: Sites,
  start: i32,
  end: i32,
  out: Doubles,
): void {
  const x = from.x.splat(index);
  const y = from.y.splat(index);
  const z = from.z.splat(index);
  const xs = sites.x;
  const ys = sites.y;
  const zs = sites.z;
  const matrix = metric.matrix;
  const isotropic = metric.isotropic;
  for (let i = start; i < end; i += 2) {
    const dx = f64x2.sub(xs.lanes(i), x);
    const dy = f64x2.sub(ys.lanes(i), y);
    const dz = f64x2.sub(zs.lanes(i), z);
    if (isotropic) out.setLanes(i - start, plusProduct(plusProduct(square(dx), dy, dy), dz, dz));
    else out.setLanes(i - start, squaredLengths(matrix, dx, dy, dz));
  }
  if (!metric.hasTime) return;
  for (let i = start; i < end; i++) out[i - start] = metric.joined(out[i - start], sites.t[i] - from.t[index]);
}
