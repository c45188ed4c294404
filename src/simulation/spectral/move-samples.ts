// Moves samples to the nodes of a grid, or of its continuation beyond the edges.
import { pick } from "../../arrays/arrange.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { CheckedGrid } from "../../grids/grid.js";
import { rowsOf } from "../../samples/subset.js";
import type { GaussianPlan } from "../gaussian-plan.js";
import { closestAtEachNode, fixedTargets } from "../locations.js";

/**
 * Moves the samples that lie within `margin` cells of the grid; the others are kept in place, or dropped. Of several
 * exact samples at one node only the closest is kept. Those with a measurement error may share a node.
 */
export function moveSamples(
  plan: GaussianPlan,
  grid: CheckedGrid,
  margin: number[],
  others: "keep" | "drop",
): GaussianPlan {
  const { samples, warnings } = plan;
  if (!samples) return plan;
  const nodes = grid.frame.nearestNodes(samples.axes);
  const isNear = (row: number): boolean =>
    nodes.every((along, axis) => along[row] >= -margin[axis] && along[row] < grid.size[axis] + margin[axis]);
  const axes = grid.frame
    .toWorld(nodes.map((along) => along.slice()))
    .map((along, axis) => along.map((moved, row) => (isNear(row) ? moved : samples.axes[axis][row])));
  const shifts = axes.map((along, axis) => along.map((at, row) => at - samples.axes[axis][row]));
  const squared = samples.value.map((_, row) => shifts.reduce((sum, shift) => sum + shift[row] * shift[row], 0));
  // A sample that need not compete for a node has its row as a key of its own.
  const keys = Array.from(squared, (_, row) => {
    if (!isNear(row)) return others === "keep" ? row : undefined;
    return samples.errorVariance?.[row] ? row : nodes.map((along) => along[row]).join();
  });
  const rows = [...closestAtEachNode(keys, squared, grid, warnings).values()].sort((a, b) => a - b);
  const far = keys.filter((key) => key === undefined).length;
  if (far) {
    const cause = `The conditioning leaves out ${counted(far, "sample")} more than a range beyond the grid's edge.`;
    warnings.push(warningOf("outside-grid", cause, [], { count: far }));
  }
  const kept = rows.length ? rowsOf({ ...samples, axes }, rows) : undefined;
  const fixed = fixedTargets(plan.targets, plan.usable, kept);
  return { ...plan, samples: kept, original: pick(plan.original, rows), fixed };
}
