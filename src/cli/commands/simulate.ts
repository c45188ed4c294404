import type { MapLayer } from "../output/maps.js";
import { histogramPlot, swathPlot } from "../output/plots.js";
import type { Command } from "./command.js";
import { summaryLayers } from "./shared/layers.js";
import { MAP_FLAGS, MODEL_FLAGS, TIME_FLAGS, TREND_FLAGS } from "./shared/options.js";
import { findUncertainty, SIMULATION_ALGORITHMS } from "./shared/uncertainty.js";
import type { UncertaintyMethod } from "./shared/uncertainty.js";

const REALIZATIONS_DRAWN = 2;
const REALIZATIONS_IN_SWATH = 20;

export const simulateCommand: Command<UncertaintyMethod> = {
  name: "simulate",
  summary: "Simulate equally likely maps that pass through the samples",
  examples: [
    "samples.csv --value zinc --realizations 100 --seed 1 --cutoffs 500 --out simulations.tif",
    "samples.csv --value zinc --log --external-drift dist --targets grid.csv --realizations 100 --report checks.html",
  ],
  flags: [
    "algorithm",
    "realizations",
    "sampling",
    "seed",
    "cutoffs",
    "quantiles",
    "thresholds",
    "categories",
    "honourProportions",
    ...MODEL_FLAGS,
    "log",
    ...TREND_FLAGS,
    "method",
    "secondary",
    "weight",
    "errorVariance",
    ...MAP_FLAGS,
    ...TIME_FLAGS,
  ],
  algorithms: SIMULATION_ALGORITHMS,
  products: ["maps", "model"],
  async perform(run, dataset) {
    const { categories, cutoffs, quantiles } = run.settings;
    const { layout, source, model, plots } = await findUncertainty(run, dataset);
    const { realizations = [] } = source;
    const first = (run.optionsFor(run.main, {}).first ?? 0) + 1;
    const each = realizations.map((values, i): MapLayer => {
      const kind = i >= REALIZATIONS_DRAWN ? undefined : categories ? "category" : "value";
      return { name: `realization_${first + i}`, title: `Realization ${first + i}`, values, kind, role: "realization" };
    });
    const isSummarized = !categories && (realizations.length > 1 || (cutoffs ?? quantiles) !== undefined);
    const layers = [...(isSummarized ? await summaryLayers(run, source) : []), ...each];
    const checks = [
      histogramPlot,
      ...(dataset.timeKind
        ? []
        : [swathPlot(run, dataset, layout.targets, { realizations: realizations.slice(0, REALIZATIONS_IN_SWATH) })]),
    ];
    return {
      title: `Simulation of ${dataset.columns.value}`,
      maps: { ...layout, layers },
      model,
      plots: categories ? plots : [...plots, ...checks],
    };
  },
};
