// Local distributions and realizations, which indicator, simulate and reserves share.
import { counted } from "../../../checks/errors.js";
import type { CategoryProbabilities, Distributions, Targets } from "../../../index.js";
import type { Column } from "../../../io/column.js";
import type { SavedModel } from "../../../io/index.js";
import { blockOption, commonOptions, givenModel, tellModel } from "../../input/models.js";
import type { Survey } from "../../input/samples.js";
import type { Drawing } from "../../output/outcome.js";
import type { Stored } from "../../run/columns.js";
import type { FunctionName, Options, Run } from "../../run/run.js";
import { describeModel, rounded } from "../../run/wording.js";
import { UsageError } from "../../settings/failures.js";
import { prepareScores } from "./scores.js";

export const DISTRIBUTION_ALGORITHMS = {
  indicator: "indicatorKrige",
  "indicator-cokriging": "indicatorCokrige",
  probability: "probabilityKrige",
  disjunctive: "disjunctiveKrige",
  "multi-gaussian": "multiGaussianKrige",
} as const satisfies Record<string, FunctionName>;

export const SIMULATION_ALGORITHMS = {
  sequential: "simulateGaussian",
  "sequential-indicator": "simulateIndicator",
  "turning-bands": "simulateTurningBands",
  spectral: "simulateSpectral",
} as const satisfies Record<string, FunctionName>;

type Algorithms = typeof DISTRIBUTION_ALGORITHMS & typeof SIMULATION_ALGORITHMS;
type Algorithm = Algorithms[keyof Algorithms];

export interface Uncertainty {
  /** The options by which `summarize` and `reserves` take it. */
  source: { distributions?: Stored<Distributions>; realizations?: Column[] };
  /** In place of distributions, for categories. */
  probabilities?: Stored<CategoryProbabilities>;
  model?: SavedModel;
  plots: Drawing[];
}

/** A straight line from the last threshold to the greatest sample would overstate the mean of skewed values. */
const INDICATOR_TAILS = { upper: { type: "global" } } as const;

async function indicatorOptions(run: Run): Promise<Options> {
  const model = await givenModel(run);
  if (!model && run.settings.model !== undefined)
    throw new UsageError(
      "--model must be a saved model or its JSON here. Without it, one is fitted to each indicator.",
    );
  const { seed, secondary, categories } = run.settings;
  return { model, seed, secondary, tails: run.isSimulation && !categories ? INDICATOR_TAILS : undefined };
}

function tellModels(
  run: Run,
  { categories, geographic }: Survey,
  levels: ArrayLike<number>,
  models: SavedModel[],
): void {
  models.forEach((model, i) => {
    const label = categories ? `For ${categories[levels[i]]}` : `Up to ${rounded(levels[i])}`;
    run.tell(label, describeModel(model, geographic), { models });
  });
}

/** Runs the command's algorithm. `count` is the number of realizations unless the flags give one. */
export async function findUncertainty(
  run: Run,
  survey: Survey,
  targets: Targets,
  count?: number,
): Promise<Uncertainty> {
  const { method, thresholds, realizations = run.isSimulation ? count : undefined } = run.settings;
  const categories = survey.categories && Array.from(Float64Array.from(Object.keys(survey.categories), Number).sort());
  const scores = /indicator|probability/i.test(run.main) ? undefined : await prepareScores(run, survey, targets);
  const options = {
    ...commonOptions(run, survey),
    ...blockOption(run),
    targets,
    method,
    thresholds,
    categories,
    realizations,
    ...(scores?.options ?? (await indicatorOptions(run))),
  } as Options;
  const found = await run.map(run.main as Algorithm, options);
  const model = ("model" in found ? found.model : options.model) as SavedModel | undefined;
  const modelling = { model, plots: model && scores ? [scores.tell(model)] : [] };
  if ("realizations" in found) {
    run.tell("Simulation", `${counted(found.realizations.length, "realization")} with --seed ${found.seed}`, {
      seed: found.seed,
    });
    return { ...modelling, source: { realizations: found.realizations } };
  }
  if ("models" in found)
    tellModels(run, survey, "categories" in found ? found.categories : found.thresholds, found.models);
  else if (model && !scores) tellModel(run, model, survey.geographic);
  if ("mostLikely" in found) return { ...modelling, source: {}, probabilities: found };
  run.results.thresholds = found.thresholds;
  return { ...modelling, source: { distributions: scores ? found : { ...found, tails: INDICATOR_TAILS } } };
}
