// Local distributions and realizations, which indicator, simulate and reserves share.
import { counted } from "../../../checks/errors.js";
import type { CategoryProbabilities, Distributions } from "../../../index.js";
import type { Column } from "../../../io/column.js";
import type { SavedModel } from "../../../io/index.js";
import { describeModel, rounded } from "../../../workflow/wording.js";
import type { TargetLayout } from "../../input/blocks.js";
import type { Dataset } from "../../input/dataset.js";
import { givenModel, refuseFitFlags, tellModel, tellSearch } from "../../input/models.js";
import type { DeferredPlot } from "../../output/outcome.js";
import type { Stored } from "../../run/columns.js";
import type { Run } from "../../run/run.js";
import { UsageError } from "../../settings/failures.js";
import type { OptionsOf } from "../../settings/library.js";
import type { AlgorithmChoice } from "../../settings/usage.js";
import { checkSimulation } from "./check-simulation.js";
import { chooseTargets } from "./choose-targets.js";
import { targetsInTime } from "./in-time.js";
import { blockOf, commonOptions, trendOf } from "./options.js";
import { prepareScores } from "./scores.js";
import { leftOutClasses, leftOutPlots } from "./validation.js";

export const DISTRIBUTION_ALGORITHMS = {
  indicator: { method: "indicatorKrige", usesIndicators: true },
  "indicator-cokriging": { method: "indicatorCokrige", usesIndicators: true },
  probability: { method: "probabilityKrige", usesIndicators: true },
  disjunctive: { method: "disjunctiveKrige" },
  "multi-gaussian": { method: "multiGaussianKrige", isForLog: true },
} as const satisfies Record<string, AlgorithmChoice>;

export const SIMULATION_ALGORITHMS = {
  sequential: { method: "simulateGaussian", takesTime: true },
  "sequential-indicator": { method: "simulateIndicator", usesIndicators: true },
  "turning-bands": { method: "simulateTurningBands" },
  spectral: { method: "simulateSpectral", needsGrid: true },
} as const satisfies Record<string, AlgorithmChoice>;

type Algorithms = typeof DISTRIBUTION_ALGORITHMS & typeof SIMULATION_ALGORITHMS;
export type UncertaintyMethod = Algorithms[keyof Algorithms]["method"];

/** The options by which `summarize` and `reserves` take distributions or realizations. */
export interface UncertaintySource {
  distributions?: Stored<Distributions>;
  realizations?: Column[];
}

export interface Uncertainty {
  layout: TargetLayout;
  source: UncertaintySource;
  /** In place of distributions, for categories. */
  probabilities?: Stored<CategoryProbabilities>;
  hiddenClasses?: Float64Array;
  model?: SavedModel;
  plots: DeferredPlot[];
}

async function indicatorOptions(
  run: Run,
  { geographic }: Dataset,
): Promise<Pick<OptionsOf<UncertaintyMethod>, "model" | "seed">> {
  const model = await givenModel(run, geographic);
  if (!model && run.settings.model !== undefined)
    throw new UsageError(
      "--model must be a saved model or its JSON here. Without it, one is fitted to each indicator.",
    );
  refuseFitFlags(
    run,
    "does not go with indicators, whose models are fitted together. Give --model a saved one instead.",
  );
  const { seed, secondary, log } = run.settings;
  run.refuseFlags(run.main, { secondary, anamorphosis: log || undefined, ...trendOf(run) });
  return { model, seed };
}

function tellModels(
  run: Run,
  { categories, geographic }: Dataset,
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
  run: Run<UncertaintyMethod>,
  dataset: Dataset,
  count?: number,
): Promise<Uncertainty> {
  const { method, thresholds, cutoffs, quantiles, realizations = run.isSimulation ? count : undefined } = run.settings;
  if (dataset.categories && (cutoffs ?? quantiles))
    throw new UsageError("Categories have no --cutoffs or --quantiles.");
  const layout = await chooseTargets(run, dataset);
  const targets = targetsInTime(layout);
  const categories =
    dataset.categories && Array.from(Float64Array.from(Object.keys(dataset.categories), Number).sort());
  const scores = run.algorithm.usesIndicators ? undefined : await prepareScores(run, dataset, targets);
  const options: OptionsOf<UncertaintyMethod> = {
    ...commonOptions(run, dataset, scores?.search),
    block: blockOf(run),
    targets,
    // The library refuses "standardized", which is for cokriging.
    method: method as OptionsOf<UncertaintyMethod>["method"],
    thresholds,
    categories,
    realizations,
    sampling: run.settings.sampling,
    honourProportions: run.settings.honourProportions,
    ...(scores?.options ?? (await indicatorOptions(run, dataset))),
  };
  const found = await run.map(run.main, options);
  const model = "model" in found ? found.model : (options.model as SavedModel | undefined);
  const shared = { layout, model, plots: model && scores ? [scores.tell(model)] : [] };
  if ("realizations" in found) {
    tellSearch(run, found);
    const [{ seed }, { length }] = [found, found.realizations];
    const made = counted(length, "realization");
    run.tell(
      "Simulation",
      `${made} with --seed ${seed}`,
      { seed, realizations: length },
      `${made} from the seed ${seed}`,
    );
    const used = {
      ...run.optionsFor(run.main, options),
      model: undefined,
      ...("models" in found ? { models: found.models } : { model }),
    };
    const checks = dataset.timeKind
      ? []
      : await checkSimulation(run, dataset, { ...used, targets, realizations: found.realizations });
    return { ...shared, source: { realizations: found.realizations }, plots: [...shared.plots, ...checks] };
  }
  if ("models" in found)
    tellModels(run, dataset, "categories" in found ? found.categories : found.thresholds, found.models);
  else if (model && !scores) tellModel(run, model, dataset.geographic);
  tellSearch(run, found);
  const fitted = "models" in found ? { model: undefined, models: found.models } : { model };
  if ("mostLikely" in found) {
    const hiddenClasses = await leftOutClasses(run, { ...options, ...fitted, search: found.search });
    return { ...shared, source: {}, probabilities: found, hiddenClasses };
  }
  run.results.thresholds = found.thresholds;
  const checks = await leftOutPlots(run, dataset, {
    ...options,
    ...fitted,
    thresholds: found.thresholds,
    search: found.search,
  });
  return { ...shared, source: { distributions: found }, plots: [...shared.plots, ...checks] };
}
