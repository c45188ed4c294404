import { Doubles } from "../block";
import { Metric, squaredLengths } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { square, storeFour } from "../math/lanes";


@inline
function squaredFrom(x: v128, y: v128, z: v128, east: v128, north: v128, up: v128): v128 {
  return f64x2.add(f64x2.add(square(f64x2.sub(east, x)), square(f64x2.sub(north, y))), square(f64x2.sub(up, z)));
}

/**
 * Writes to `out` the squared distances from site `index` of `from` to sites `start` to `end − 1`, in whole fours.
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
  let next = start;
  // Four at a time, the loop itself costs half as much.
  for (const isotropic = metric.isotropic; isotropic && next < end; next += 4) {
    const east = xs.at(next);
    const north = ys.at(next);
    const up = zs.at(next);
    const low = squaredFrom(x, y, z, v128.load(east), v128.load(north), v128.load(up));
    const high = squaredFrom(x, y, z, v128.load(east, 16), v128.load(north, 16), v128.load(up, 16));
    storeFour(out.at(next - start), low, high);
  }
  for (; next < end; next += 2) {
    const dx = f64x2.sub(xs.lanes(next), x);
    const dy = f64x2.sub(ys.lanes(next), y);
    const dz = f64x2.sub(zs.lanes(next), z);
    out.setLanes(next - start, squaredLengths(matrix, dx, dy, dz));
  }
  if (!metric.hasTime) return;
  for (let i = start; i < end; i++) out[i - start] = metric.joined(out[i - start], sites.t[i] - from.t[index]);
}
