import type { CategoryProbabilities } from "../../index.js";
import { chooseTargets } from "../input/targets.js";
import { MAP_FLAGS, SEARCH_FLAGS } from "../output/outcome.js";
import type { Command, Layer } from "../output/outcome.js";
import { histogramPlot, swathPlot } from "../output/plots.js";
import type { Stored } from "../run/columns.js";
import { UsageError } from "../settings/failures.js";
import { summaryLayers } from "./shared/layers.js";
import { DISTRIBUTION_ALGORITHMS, findUncertainty } from "./shared/uncertainty.js";

function categoryLayers(
  { categories, probabilities, mostLikely }: Stored<CategoryProbabilities>,
  names: Record<number, string> = {},
): Layer[] {
  const layers = probabilities.map((values, i): Layer => {
    const name = names[categories[i]] ?? categories[i];
    return { name: `probability_${name}`, title: `Probability of ${name}`, values, kind: "probability" };
  });
  return [{ name: "most_likely", title: "Most likely", values: mostLikely, kind: "category" }, ...layers];
}

export const indicator: Command = {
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
    "model",
    "method",
    "block",
    "weight",
    ...SEARCH_FLAGS,
    ...MAP_FLAGS,
  ],
  algorithms: DISTRIBUTION_ALGORITHMS,
  products: ["maps"],
  async perform(run, survey) {
    const { categories, cutoffs, quantiles } = run.settings;
    if (categories && (cutoffs ?? quantiles)) throw new UsageError("Categories have no --cutoffs or --quantiles.");
    const targets = await chooseTargets(run, survey);
    const { source, probabilities, plots } = await findUncertainty(run, survey, targets);
    const title = `Probabilities of ${survey.columns.value}`;
    if (probabilities)
      return { title, maps: { targets, layers: categoryLayers(probabilities, survey.categories) }, plots };
    const { cdf = [], thresholds = [] } = source.distributions ?? {};
    const below = cdf.map((values, i): Layer => ({
      name: `cdf_${thresholds[i]}`,
      title: `Probability up to ${thresholds[i]}`,
      values,
      kind: cutoffs ? undefined : "probability",
    }));
    const summary = await summaryLayers(run, source);
    // Formats that hold one layer take the first, which should be the probability that was asked for.
    const asked = cutoffs ? summary.filter(({ kind }) => kind === "probability") : run.settings.thresholds ? below : [];
    const layers = [...new Set([...asked, ...summary, ...below])];
    return {
      title,
      maps: { targets, layers },
      plots: [...plots, histogramPlot(survey), swathPlot(run, survey, targets, { estimate: summary[0].values })],
    };
  },
};
