// Moves samples to the nodes of a grid, or of its continuation beyond the edges.
import { pick } from "../../arrays/arrange.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { CheckedGrid } from "../../grids/grid.js";
import { rowsOf } from "../../samples/subset.js";
import type { GaussianPlan } from "../gaussian.js";
import { fixedTargets } from "../locations.js";

/**
 * Moves the samples that lie within `margin` cells of the grid; the others stay, or are dropped. Of several exact
 * samples at one node the closest is kept, and then the first. Those with a measurement error may share a node.
 */
export function moveSamples(
  plan: GaussianPlan,
  grid: CheckedGrid,
  margin: number[],
  others: "stay" | "drop",
): GaussianPlan {
  const { samples, warnings } = plan;
  if (!samples) return plan;
  const nodes = grid.frame.nearestNodes(samples.axes);
  const isNear = (row: number): boolean =>
    nodes.every((along, axis) => along[row] >= -margin[axis] && along[row] < grid.size[axis] + margin[axis]);
  const axes = grid.frame
    .toWorld(nodes.map((along) => along.slice()))
    .map((along, axis) => along.map((moved, row) => (isNear(row) ? moved : samples.axes[axis][row])));
  const shifts = samples.value.map((_, row) =>
    axes.reduce(
      (sum, along, axis) => sum + (along[row] - samples.axes[axis][row]) * (along[row] - samples.axes[axis][row]),
      0,
    ),
  );
  const candidates = [...shifts.keys()].filter((row) => others === "stay" || isNear(row));
  const winners = new Map<string | number, number>();
  for (const row of candidates) {
    const place = samples.errorVariance?.[row] || !isNear(row) ? row : nodes.map((along) => along[row]).join();
    const rival = winners.get(place);
    if (rival === undefined || shifts[row] < shifts[rival]) winners.set(place, row);
  }
  const rows = [...winners.values()].sort((a, b) => a - b);
  const moved = rows.filter((row) => Math.sqrt(shifts[row]) > 1e-9 * Math.min(...grid.spacing)).length;
  const [beaten, far] = [candidates.length - rows.length, samples.count - candidates.length];
  if (moved + beaten) {
    const rest = beaten ? `, and left out ${beaten} that shared a cell with a closer one` : "";
    const message = `Moved ${counted(moved, "sample")} to the nearest grid node${rest}.`;
    warnings.push(warningOf("samples-moved", message, [], { count: moved + beaten }));
  }
  if (far) {
    const message = `The conditioning leaves out ${counted(far, "sample")} more than a range beyond the grid's edge.`;
    warnings.push(warningOf("outside-grid", message, [], { count: far }));
  }
  const kept = rows.length ? rowsOf({ ...samples, axes }, rows) : undefined;
  const fixed = fixedTargets(plan.targets, plan.usable, kept);
  return { ...plan, samples: kept, original: pick(plan.original, rows), fixed };
}
