import { pick } from "../../arrays/arrange.js";
import { meanOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { checkOptions } from "../../checks/options.js";
import type { DeepReadonly, DeepWritable } from "../../checks/readonly.js";
import type { Core } from "../../core/index.js";
import { readPaired } from "../../estimation/common-options.js";
import type { WithSearch } from "../../estimation/search-option.js";
import type { Covariance, JointModelOption, ModelOption } from "../../models/covariance.js";
import type { SpaceTimeModel } from "../../models/model.js";
import { deviationsOf, unitFactors } from "../../models/symmetric.js";
import { isInTime } from "../../samples/in-time.js";
import type { SampleTable } from "../../samples/samples.js";
import { loadBackTransform } from "../../transforms/back-transform.js";
import { standardized } from "../../transforms/gaussian-variable.js";
import { simulateAll } from "../ensemble-task.js";
import type { EnsembleTask } from "../ensemble-task.js";
import { withFittedDrift } from "../fitted-drift.js";
import { GAUSSIAN_OPTIONS, readGaussianInput } from "../gaussian.js";
import type { GaussianOptions } from "../gaussian.js";
import { isStandard, toValues, withModel } from "../gaussian-plan.js";
import type { GaussianPlan, GaussianSimulationResult } from "../gaussian-plan.js";
import { coincidenceOf } from "../locations.js";
import { withCollocated } from "./collocated.js";
import { variableOf } from "./job.js";
import type { ConditioningVariable, SequentialJob } from "./job.js";
import { layOutNodes } from "./layout.js";
import { readNeighbours, readWalk, requireFewNodes, SEQUENTIAL_OPTIONS } from "./options.js";
import type { SequentialOptions } from "./options.js";
import { copyToCoincident, sequentialTask } from "./run.js";
import type { SimulatedVariable } from "./run.js";
import { BUDGET } from "./schedule.js";
import { checkSecondary, jointCovariance, readSecondarySamples } from "./secondary.js";
import type { CollocatedSecondary, Secondary } from "./secondary.js";

export interface SimulateGaussianOptions extends Omit<GaussianOptions, "model" | "search">, SequentialOptions {
  /**
   * Of the normal scores when the values are transformed, and of all variables with `secondary.samples`. Fitted to the
   * samples when absent.
   */
  model?: ModelOption | JointModelOption;
  /** A covariate of the targets that is correlated with the simulated variable, or samples of other variables. */
  secondary?: Secondary;
}

type TimeSimulationOptions = Omit<SimulateGaussianOptions, "model" | "secondary"> & {
  model: DeepReadonly<SpaceTimeModel>;
};

type AnyModel = ModelOption | JointModelOption;

interface SequentialGaussianPlan extends GaussianPlan<AnyModel> {
  job: SequentialJob;
  /** The core simulates the variable less its mean, divided by this. */
  deviation: number;
  presetValues: Float64Array;
}

function secondaryVariables(
  tables: SampleTable[],
  { atOrigin }: Covariance,
  isScored: boolean,
): ConditioningVariable[] {
  const deviations = deviationsOf(atOrigin);
  return tables.flatMap((table, i) => {
    const own = standardized(table, isScored ? 0 : meanOf(table.value, table.weight), deviations[i + 1]);
    return variableOf(i + 1, own, [own.value]);
  });
}

function planSimulation(options: SimulateGaussianOptions): SequentialGaussianPlan {
  checkOptions(options, "", simulateGaussianMethod.options);
  const { collocated, samples: others } = checkSecondary(options.secondary);
  const covariates = collocated ? [collocated.covariate] : [];
  // Any model given for the secondary is one in space, so there the samples' times alone do not bring time in.
  const withTime = isInTime(options.secondary ? { ...options, model: options.model ?? {} } : options);
  if (withTime && options.secondary)
    throw invalid("secondary", "cannot be used in space and time.", cureBy("externalDrift", "Take it as a drift."));
  const input = readGaussianInput(options as GaussianOptions, covariates, requireFewNodes, withTime);
  const walk = readWalk(options, input.targets);
  const secondaries = others ? readSecondarySamples(others, options.duplicates, input) : [];
  const given = options.model as ModelOption | undefined;
  const paired =
    collocated && options.samples && readPaired({ ...options, samples: options.samples }, collocated.covariate);
  const plan = others
    ? { ...input, ...jointCovariance(options.model as JointModelOption, secondaries, input) }
    : withFittedDrift(collocated ? withCollocated(input, given, collocated, paired) : withModel(input, given));
  const { targets, samples, covariance } = plan;
  const layout = layOutNodes(input, walk.assignToNodes ? options.samples : undefined);
  const deviation = Math.sqrt(covariance.atOrigin[0]);
  const primary = samples && standardized(samples, plan.mean, deviation);
  const job: SequentialJob = {
    targets,
    layout,
    walk,
    neighbours: readNeighbours(options, {
      targets,
      covariance: covariance.subset([0]),
      samples,
      isFitted: given === undefined,
    }),
    coincidence: coincidenceOf(targets, samples),
    variables: [
      ...(primary ? variableOf(0, primary, [primary.value], layout.kept) : []),
      ...secondaryVariables(secondaries, covariance, input.transform !== undefined),
    ],
    sources: [covariance.scaled(unitFactors(covariance.atOrigin)).load],
    means: Float64Array.of(0),
    isOrdinary: plan.method === "ordinary",
  };
  const presetValues = pick(primary?.value ?? new Float64Array(0), layout.preset.row);
  return { ...plan, job, deviation, presetValues };
}

/** The memory `budget` changes the speed, never the results. */
export function gaussianTask(
  options: SimulateGaussianOptions,
  budget = BUDGET,
): EnsembleTask<{ model: AnyModel } & WithSearch> {
  const plan = planSimulation(options);
  const { job, transform, model, warnings } = plan;
  // The core back-transforms plain normal scores while they are in the cache, and `toValues` must not repeat that.
  const inCore =
    isStandard(plan) && !plan.localMean && plan.certainValue === undefined && transform?.table && transform;
  const afterCore = { ...plan, transform: inCore ? undefined : transform, fixed: job.layout.fixed };
  const load = (core: Core): SimulatedVariable => ({
    load(path, draws, width) {
      const batch = core.createGaussianBatch(path, draws, plan.presetValues, width, plan.mean, plan.deviation);
      if (inCore) core.setBatchTransform(batch, loadBackTransform(core, inCore.table, inCore.tails));
      return batch;
    },
    complete(values, realization) {
      copyToCoincident(job, values);
      toValues(afterCore, values, realization);
      if (job.walk.assignToNodes) copyToCoincident(job, values);
    },
  });
  const search = job.neighbours.plain;
  return { ...sequentialTask(job, plan.ensemble, load, budget), describe: () => ({ model, search, warnings }) };
}

/**
 * Sequential Gaussian simulation: equally likely maps that honour the samples, their histogram and the variogram. Each
 * node in turn, along a random path, is drawn from the normal distribution that kriging gives it from the samples and
 * the nodes before it. By default the values are turned into normal scores and back, and one path serves all
 * realizations, so that its systems are solved only once.
 *
 * @example
 * const { realizations } = simulateGaussian({
 *   samples,
 *   targets: gridAround({ points: samples, spacing: 10 }),
 *   realizations: 100,
 *   sampling: "latin-hypercube",
 *   seed: "north pit",
 * });
 * const { mean, exceedance } = summarize({ realizations, cutoffs: [500] });
 */
export function simulateGaussian(
  options: SimulateGaussianOptions & { model?: ModelOption; secondary?: CollocatedSecondary },
): GaussianSimulationResult;
export function simulateGaussian(options: TimeSimulationOptions): GaussianSimulationResult<SpaceTimeModel>;
export function simulateGaussian(options: SimulateGaussianOptions): GaussianSimulationResult<DeepWritable<AnyModel>>;
export function simulateGaussian(
  options: SimulateGaussianOptions | TimeSimulationOptions,
): GaussianSimulationResult<AnyModel | SpaceTimeModel> {
  return simulateAll(gaussianTask(options as SimulateGaussianOptions));
}

export const simulateGaussianMethod = {
  name: "simulateGaussian",
  kind: "ensemble",
  call: simulateGaussian,
  plan: gaussianTask,
  fits: ["model", "search"],
  options: [...GAUSSIAN_OPTIONS, ...SEQUENTIAL_OPTIONS, "secondary"],
} as const;
