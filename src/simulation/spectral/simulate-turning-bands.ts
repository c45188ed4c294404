import { invalid } from "../../checks/errors.js";
import { checkFlag } from "../../checks/options.js";
import type { DeepReadonly } from "../../checks/readonly.js";
import { latticeOf } from "../../grids/targets.js";
import type { CheckedModel, Model } from "../../models/model.js";
import { simulateAll } from "../ensemble-task.js";
import { readGaussianInput } from "../gaussian.js";
import { planGaussian } from "../gaussian-plan.js";
import type { GaussianPlan, GaussianSimulationResult } from "../gaussian-plan.js";
import { Bands } from "./bands.js";
import { moveSamples } from "./move-samples.js";
import { checkFieldOptions, FIELD_OPTIONS, readConditioningSearch } from "./options.js";
import type { FieldOptions } from "./options.js";
import { fieldTask } from "./realize.js";
import type { FieldTask } from "./realize.js";

export interface SimulateTurningBandsOptions extends FieldOptions {
  /** Of the normal scores when the values are transformed. Fitted to the samples when absent. */
  model?: DeepReadonly<Model>;
  /** Moves the samples inside a grid to its nodes, so that their values appear in every realization. */
  assignToNodes?: boolean;
}

/** The largest coordinate, in a model's shortest scales. Farther out, a double loses the phase of a short wave. */
const FARTHEST = 1e11;

function requireResolution({ targets, samples }: GaussianPlan, { structures }: CheckedModel): void {
  const { grid, axes, space } = targets;
  const ofTargets = grid ? grid.frame.boundsUpTo(grid.size) : axes;
  const farthest = space.largestCoordinate([...ofTargets, ...(samples?.axes ?? [])]);
  const shortest = Math.min(...structures.flatMap(({ ellipsoid }) => ellipsoid.radii));
  if (farthest <= FARTHEST * shortest) return;
  const complaint = `has a scale of ${shortest}, too short for turning bands at coordinates as large as ${farthest}.`;
  const cures = ["Move the origin near the data.", "Make that structure a nugget."];
  throw invalid("model", complaint, cures, "invalid-model");
}

function turningBandsTask(options: SimulateTurningBandsOptions): FieldTask {
  const lines = checkFieldOptions(options);
  const assignToNodes = checkFlag(options.assignToNodes, "assignToNodes", false);
  const input = readGaussianInput(options);
  const grid = latticeOf(input.targets);
  if (assignToNodes && !grid) throw invalid("assignToNodes", "needs a grid in projected coordinates.", "Leave it out.");
  const given = planGaussian(options, input);
  const { model } = given.covariance;
  if (!model) {
    const complaint = "is a covariance table, and turning bands need a model's spectrum.";
    throw invalid("model", complaint, "Simulate by the spectral method.", "invalid-model");
  }
  requireResolution(given, model);
  const plan = grid && assignToNodes ? moveSamples(given, grid, [0, 0, 0], "keep") : given;
  return fieldTask(plan, readConditioningSearch(options, plan), (core) => new Bands(core, plan, model, lines));
}

/**
 * Simulates a Gaussian field at any points or on a grid by turning bands: a sum of waves along many lines, drawn from
 * the model's spectrum. Kriging conditions it on `samples`. The unconditional field is a function of location, so one
 * seed gives matching values on different targets.
 *
 * @example
 * const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 0.9, range: 300 }] };
 * const { realizations } = simulateTurningBands({ samples, model, targets, realizations: 100, seed: 1 });
 */
export function simulateTurningBands(options: SimulateTurningBandsOptions): GaussianSimulationResult {
  return simulateAll(turningBandsTask(options));
}

export const simulateTurningBandsMethod = {
  name: "simulateTurningBands",
  kind: "ensemble",
  call: simulateTurningBands,
  plan: turningBandsTask,
  fits: ["model", "search"],
  options: FIELD_OPTIONS,
} as const;
