// Polygons in degrees that lie across longitude 180. Longitudes past it, such as 181, keep them in one piece.

type Ring = [x: number, y: number][];

/** An edge that spans more than this is taken the short way round the globe. */
const WIDEST_EDGE = 330;
/** A ring that would then be this many times as tall as wide is rather a band round the globe. */
const SLIMMEST = 20;

/** The longitude of the same meridian that is nearest to another. */
export const nearestTurn = (longitude: number, near: number): number =>
  longitude + 360 * Math.round((near - longitude) / 360);

const eastwards = (ring: Ring): Ring => ring.map(([x, y]) => [x < 0 ? x + 360 : x, y]);

function spanOf(ring: Ring, axis: number): number {
  const along = ring.map((corner) => corner[axis]);
  return along.reduce((a, b) => Math.max(a, b)) - along.reduce((a, b) => Math.min(a, b));
}

/** Whether a ring steps from 179 to −179 and back, say, and never passes Greenwich. */
export function stepsAcross(ring: Ring): boolean {
  const steps = ring
    .map((corner, i) => [corner[0], ring[(i + 1) % ring.length][0]])
    .filter(([a, b]) => a < 0 !== b < 0);
  if (steps.length === 0 || steps.some(([a, b]) => Math.abs(b - a) < WIDEST_EDGE)) return false;
  return SLIMMEST * spanOf(eastwards(ring), 0) > spanOf(ring, 1);
}

/** Whether some rings end at 180 where others start at −180, which is how RFC 7946 has them cut. */
function isCut(rings: Ring[]): boolean {
  const latitudesAt = (x: number): number[] =>
    rings.flatMap((ring) => ring.flatMap((at) => (at[0] === x ? at[1] : [])));
  const western = new Set(latitudesAt(-180));
  const keepsToOneSide = (ring: Ring): boolean => ring.every(([x]) => x < 0 === ring[0][0] < 0);
  return latitudesAt(180).some((latitude) => western.has(latitude)) && rings.every(keepsToOneSide);
}

/** Adds 360 to the negative longitudes of polygons that lie across longitude 180. Any others are returned as they are. */
export function joinAcrossAntimeridian(polygons: Ring[][]): Ring[][] {
  const rings = polygons.flat();
  if (!rings.every((ring) => ring.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90))) return polygons;
  if (!rings.some(stepsAcross) && !isCut(rings)) return polygons;
  const passesGreenwich = (ring: Ring): boolean => !stepsAcross(ring) && ring.some(([x]) => x >= 0);
  return polygons.map((polygon) => (passesGreenwich(polygon[0]) ? polygon : polygon.map(eastwards)));
}
