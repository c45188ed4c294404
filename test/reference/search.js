// Neighbours by brute force.
import { dot } from "./linear.js";
import { axesOf } from "./model.js";

/** Each quadrant owns one of its borders, as in GSLIB. */
function sectorOf([dx, dy = 0, dz = 0]) {
  const quadrant = dx <= 0 && dy > 0 ? 0 : dx > 0 && dy >= 0 ? 1 : dx < 0 && dy <= 0 ? 2 : 3;
  return quadrant + (dz < 0 ? 4 : 0);
}

/** The indices of a target's neighbours among `rows` of coordinates, rising; none if there are too few. */
export function neighboursOf(rows, target, search, isAllowed = () => true, group = []) {
  const {
    maxPoints = Infinity,
    minPoints = 1,
    maxPerSector = Infinity,
    maxPerGroup = Infinity,
    minGroups = 1,
    radius = Infinity,
  } = search === "all" ? {} : search;
  const radii = [radius].flat();
  const stretched = (axis, i) => axis.map((part) => (part * radii[0]) / (radii[i] ?? Infinity));
  const frame = radii.length > 1 && axesOf(search).map(stretched);
  const squaredLength = (lag) => {
    const components = frame ? frame.map((axis) => dot(lag, axis)) : lag;
    return dot(components, components);
  };
  const inSector = Array(8).fill(0);
  const inGroup = new Map();
  const groupOf = (index) => group[index] ?? `sample ${index}`;
  const takes = (index) => {
    const [sector, own] = [sectorOf(lagTo(rows[index])), groupOf(index)];
    if (inSector[sector] >= maxPerSector || inGroup.get(own) >= maxPerGroup) return false;
    inSector[sector]++;
    inGroup.set(own, (inGroup.get(own) ?? 0) + 1);
    return true;
  };
  const lagTo = (row) => row.map((coordinate, axis) => coordinate - target[axis]);
  const distances = rows.map((row) => squaredLength(lagTo(row)));
  const within = [...rows.keys()].filter((index) => isAllowed(index) && distances[index] <= radii[0] ** 2);
  const found = [];
  for (const index of within.sort((a, b) => distances[a] - distances[b] || a - b)) {
    if (found.length === maxPoints) break;
    if (takes(index)) found.push(index);
  }
  const groups = new Set(found.map(groupOf));
  return found.length < minPoints || groups.size < minGroups ? [] : found.sort((a, b) => a - b);
}
