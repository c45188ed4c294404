import { plotHistogram } from "../../plot/index.js";
import { chooseTargets } from "../input/targets.js";
import { MAP_FLAGS, SEARCH_FLAGS } from "../output/outcome.js";
import type { Command, Layer } from "../output/outcome.js";
import { histogramPlot, swathPlot } from "../output/plots.js";
import { whole } from "../run/columns.js";
import { UsageError } from "../settings/failures.js";
import { summaryLayers } from "./shared/layers.js";
import { findUncertainty, SIMULATION_ALGORITHMS } from "./shared/uncertainty.js";

const REALIZATIONS_DRAWN = 2;
const REALIZATIONS_IN_SWATH = 20;

export const simulate: Command = {
  name: "simulate",
  summary: "Simulate equally likely maps that pass through the samples",
  examples: ["samples.csv --value zinc --realizations 100 --seed 1 --cutoffs 500 --out simulations.tif"],
  flags: [
    "algorithm",
    "realizations",
    "seed",
    "cutoffs",
    "quantiles",
    "thresholds",
    "categories",
    "model",
    "method",
    "secondary",
    "weight",
    "errorVariance",
    ...SEARCH_FLAGS,
    ...MAP_FLAGS,
  ],
  algorithms: SIMULATION_ALGORITHMS,
  products: ["maps", "model"],
  async perform(run, survey) {
    const { categories, cutoffs, quantiles } = run.settings;
    if (categories && (cutoffs ?? quantiles)) throw new UsageError("Categories have no --cutoffs or --quantiles.");
    const targets = await chooseTargets(run, survey);
    const { source, model, plots } = await findUncertainty(run, survey, targets);
    const { realizations = [] } = source;
    const first = Number(run.optionsFor(run.main, {}).first ?? 0) + 1;
    const each = realizations.map((values, i): Layer => {
      const kind = i >= REALIZATIONS_DRAWN ? undefined : categories ? "category" : "value";
      return { name: `realization_${first + i}`, title: `Realization ${first + i}`, values, kind };
    });
    const isSummarized = !categories && (realizations.length > 1 || (cutoffs ?? quantiles) !== undefined);
    const layers = [...(isSummarized ? await summaryLayers(run, source) : []), ...each];
    const checks = [
      histogramPlot(survey),
      () => plotHistogram({ title: each[0].title, value: whole(realizations[0]), label: survey.columns.value }),
      swathPlot(run, survey, targets, { realizations: realizations.slice(0, REALIZATIONS_IN_SWATH) }),
    ];
    return {
      title: `Simulation of ${survey.columns.value}`,
      maps: { targets, layers },
      model,
      plots: categories ? plots : [...plots, ...checks],
    };
  },
};
