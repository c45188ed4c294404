// The commands that need no model: multiquadric and inverse-distance.
import { rounded } from "../../workflow/wording.js";
import { modelOfFlags, tellModel, tellSearch } from "../input/models.js";
import { histogramPlot, swathPlot } from "../output/plots.js";
import type { Command } from "./command.js";
import { chooseTargets } from "./shared/choose-targets.js";
import { estimateLayers } from "./shared/layers.js";
import { BOUND_FLAGS, boundsOf, commonOptions, MAP_FLAGS, MODEL_FLAGS } from "./shared/options.js";
import { leftOutPlots } from "./shared/validation.js";

export const multiquadricCommand: Command = {
  name: "multiquadric",
  summary: "Map a variable with Hardy's multiquadric surface, which needs no model",
  examples: ["samples.csv --value depth --shape auto --out surface.tif"],
  flags: ["shape", "smoothing", ...MODEL_FLAGS, ...BOUND_FLAGS, ...MAP_FLAGS],
  algorithms: { multiquadric: { method: "multiquadric" } },
  products: ["maps"],
  async perform(run, dataset) {
    const { shape, smoothing } = run.settings;
    const layout = await chooseTargets(run, dataset);
    const { targets } = layout;
    const { model } = await modelOfFlags(run, { ...dataset, targets });
    const options = { ...commonOptions(run, dataset), targets, shape, smoothing, model, bounds: boundsOf(run) };
    const result = await run.map("multiquadric", options);
    run.tell("Shape", rounded(result.shape), { shape: result.shape });
    if (model) tellModel(run, model, dataset.geographic);
    tellSearch(run, result);
    const checks = await leftOutPlots(run, dataset, { ...options, shape: result.shape });
    const plots = [histogramPlot, ...checks, swathPlot(run, dataset, targets, { estimate: result.estimate })];
    return {
      title: `Multiquadric surface of ${dataset.columns.value}`,
      maps: { ...layout, layers: estimateLayers(result) },
      plots,
    };
  },
};

export const inverseDistanceCommand: Command = {
  name: "inverse-distance",
  summary: "Map a variable by inverse distance, or by the nearest sample",
  examples: [
    "samples.csv --value zinc --power 3 --out map.tif",
    "samples.csv --value zinc --max-points 1 --out nearest.tif",
  ],
  flags: ["power", "passes", "domains", ...MAP_FLAGS],
  algorithms: { "inverse-distance": { method: "inverseDistance" } },
  products: ["maps"],
  async perform(run, dataset) {
    const layout = await chooseTargets(run, dataset);
    const { targets } = layout;
    const options = { ...commonOptions(run, dataset), targets, power: run.settings.power };
    const result = await run.map("inverseDistance", options);
    const checks = await leftOutPlots(run, dataset, options);
    tellSearch(run, result);
    return {
      title: `Inverse distance of ${dataset.columns.value}`,
      maps: { ...layout, layers: estimateLayers(result) },
      plots: [histogramPlot, ...checks, swathPlot(run, dataset, targets, { estimate: result.estimate })],
    };
  },
};
