import { invalid } from "../../checks/errors.js";
import { checkFlag } from "../../checks/options.js";
import type { GridOption } from "../../grids/grid.js";
import { checkSpace } from "../../space/space.js";
import { simulateAll } from "../ensemble-task.js";
import { readGaussianInput } from "../gaussian.js";
import { planGaussian } from "../gaussian-plan.js";
import type { GaussianSimulationResult } from "../gaussian-plan.js";
import { choosePeriod, leastPeriod, loadEmbedding } from "./embedding.js";
import { moveSamples } from "./move-samples.js";
import { checkFieldOptions, FIELD_OPTIONS, readConditioningSearch } from "./options.js";
import type { FieldOptions } from "./options.js";
import { reachOf } from "./reach.js";
import { fieldTask } from "./realize.js";
import type { FieldTask } from "./realize.js";

export interface SimulateSpectralOptions extends FieldOptions {
  targets: GridOption;
  /** Samples are moved to nodes. `false` refuses those that would have to move. */
  assignToNodes?: boolean;
}

function spectralTask(options: SimulateSpectralOptions): FieldTask {
  checkFieldOptions(options);
  const cure = "Simulate by turning bands.";
  const mayMove = checkFlag(options.assignToNodes, "assignToNodes", true);
  checkSpace(options).requirePlane("geographic", "cannot be true: the Fourier method needs evenly spaced nodes.", cure);
  const input = readGaussianInput(options, [], ({ grid }) => grid && leastPeriod(grid.size, [0, 0, 0]));
  const { grid } = input.targets;
  if (!grid) throw invalid("targets", "are points, and the Fourier method needs a grid.", cure);
  const given = planGaussian(options, input);
  const reach = reachOf(given.covariance, grid);
  const plan = moveSamples(given, grid, reach.range, "drop");
  if (!mayMove && plan.warnings.some(({ code }) => code === "samples-moved"))
    throw invalid("assignToNodes", "cannot be false with samples between nodes, where no value is made.", cure);
  const search = readConditioningSearch(options, plan);
  const periodic = choosePeriod(plan, grid, reach);
  return fieldTask(plan, search, (core) => loadEmbedding(core, plan, periodic));
}

/**
 * Simulates a Gaussian field on a grid by circulant embedding and the Fourier transform. The covariance among the nodes
 * is exactly that of the model or table, or a warning says by how much it is not. Kriging conditions the field on
 * `samples`, which are moved to their nearest nodes.
 *
 * @example
 * const targets = { origin: [0, 0], spacing: [10, 10], size: [500, 500] };
 * const model = { structures: [{ type: "exponential", sill: 1, range: 400 }] };
 * const { realizations } = simulateSpectral({ model, targets, realizations: 100, seed: 1 });
 */
export function simulateSpectral(options: SimulateSpectralOptions): GaussianSimulationResult {
  return simulateAll(spectralTask(options));
}

export const simulateSpectralMethod = {
  name: "simulateSpectral",
  kind: "ensemble",
  call: simulateSpectral,
  plan: spectralTask,
  fits: ["model", "search"],
  options: FIELD_OPTIONS,
} as const;
