// Variograms of the pairs within each hole or line.
import { extremes } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import { groupsOf, requireGroups } from "../samples/groups.js";
import type { SampleTable } from "../samples/samples.js";
import type { Axes } from "../space/points.js";

export interface GroupedSamples {
  /** The diagonal of a box that would hold any one group. */
  extent: number;
  /** The groups side by side, too far apart for lags up to `reach`. The one pass over all pairs then finds theirs alone. */
  apart(reach: number): Axes;
}

export function withinGroups(samples: SampleTable): GroupedSamples {
  requireGroups(samples, "pairs");
  const groups = groupsOf(samples);
  const offsets = samples.axes.map((along) => {
    const least: number[] = [];
    along.forEach((at, row) => (least[groups[row]] = Math.min(least[groups[row]] ?? at, at)));
    return along.map((at, row) => at - least[groups[row]]);
  });
  const sides = offsets.map((along) => extremes(along)[1]);
  const extent = Math.sqrt(sides.reduce((sum, side) => sum + side * side, 0));
  if (extent === 0)
    throw invalid("samples.group", "has no group with two locations.", "Name the holes or lines.", "too-few-samples");
  const [first, ...others] = offsets;
  return { extent, apart: (reach) => [first.map((at, row) => at + groups[row] * (sides[0] + 2 * reach)), ...others] };
}
