import type { CategoryProbabilities } from "../../index.js";
import { roundNames } from "../../report/index.js";
import type { MapLayer } from "../output/maps.js";
import { histogramPlot, swathPlot } from "../output/plots.js";
import type { Stored } from "../run/columns.js";
import type { Command } from "./command.js";
import { summaryLayers } from "./shared/layers.js";
import { MAP_FLAGS, MODEL_FLAGS, TREND_FLAGS } from "./shared/options.js";
import { DISTRIBUTION_ALGORITHMS, findUncertainty } from "./shared/uncertainty.js";
import type { UncertaintyMethod } from "./shared/uncertainty.js";

function categoryLayers(
  { categories, probabilities, mostLikely }: Stored<CategoryProbabilities>,
  names: Record<number, string> = {},
): MapLayer[] {
  const layers = probabilities.map((values, i): MapLayer => {
    const name = names[categories[i]] ?? categories[i];
    return { name: `probability_${name}`, title: `Probability of ${name}`, values, kind: "probability" };
  });
  return [{ name: "most_likely", title: "Most likely", values: mostLikely, kind: "category" }, ...layers];
}

export const indicatorCommand: Command<UncertaintyMethod> = {
  name: "indicator",
  summary: "Map the probability of passing a threshold, or of each category",
  examples: [
    "samples.csv --value zinc --cutoffs 500 --out risk.tif",
    "samples.csv --value rock --categories --out rocks.tif",
  ],
  flags: [
    "algorithm",
    "thresholds",
    "categories",
    "cutoffs",
    "quantiles",
    ...MODEL_FLAGS,
    "log",
    ...TREND_FLAGS,
    "method",
    "block",
    "weight",
    ...MAP_FLAGS,
  ],
  algorithms: DISTRIBUTION_ALGORITHMS,
  products: ["maps"],
  async perform(run, dataset) {
    const { cutoffs } = run.settings;
    const { layout, source, probabilities, hiddenClasses, plots } = await findUncertainty(run, dataset);
    const title = `Probabilities of ${dataset.columns.value}`;
    if (probabilities)
      return {
        title,
        maps: { ...layout, layers: categoryLayers(probabilities, dataset.categories) },
        hiddenClasses,
        plots,
      };
    const { cdf = [], thresholds = [] } = source.distributions ?? {};
    const names = roundNames(thresholds);
    // Of thresholds that nobody asked for, a low, a middle and a high one are enough to draw.
    const drawn = [0.25, 0.5, 0.75].map((share) => Math.floor(share * names.length));
    const below = cdf.map((values, i): MapLayer => ({
      name: `cdf_${names[i]}`,
      title: `Probability up to ${names[i]}`,
      values,
      kind: !cutoffs && (run.settings.thresholds ?? drawn.includes(i)) ? "probability" : undefined,
      threshold: { name: names[i], isUpTo: true },
    }));
    const summary = await summaryLayers(run, source);
    // Formats that hold one layer take the first, which should be the probability that was asked for.
    const asked = cutoffs ? summary.filter(({ kind }) => kind === "probability") : run.settings.thresholds ? below : [];
    const layers = [...new Set([...asked, ...summary, ...below])];
    return {
      title,
      maps: { ...layout, layers },
      plots: [...plots, histogramPlot, swathPlot(run, dataset, layout.targets, { estimate: summary[0].values })],
    };
  },
};
