// Means of a map over groups of targets, such as blocks or slices.

/**
 * The mean of a map within each of `count` groups, and how many values went into it. `groupOf` gives each target's
 * group, or −1. Missing values are skipped, and a group that has none gets `NaN`.
 */
export function meansByGroup(
  map: Float64Array,
  groupOf: Int32Array,
  count: number,
  weight?: Float64Array,
): { mean: Float64Array; count: Float64Array } {
  const [sums, totals, counts] = [0, 1, 2].map(() => new Float64Array(count));
  for (let i = 0; i < map.length; i++) {
    const group = groupOf[i];
    if (group < 0 || Number.isNaN(map[i])) continue;
    const share = weight ? weight[i] : 1;
    sums[group] += share * map[i];
    totals[group] += share;
    counts[group]++;
  }
  return { mean: sums.map((sum, group) => sum / totals[group]), count: counts };
}
