import { PREDICTORS } from "../../estimation/nonlinear/result.js";
import type { UsedModel } from "../../models/covariance.js";
import { statisticsOf } from "../../report/index.js";
import { describeValues, snakeCase } from "../../workflow/wording.js";
import { tellSearch } from "../input/models.js";
import { coverageOf } from "../output/coverage.js";
import type { MapLayer } from "../output/maps.js";
import { histogramPlot } from "../output/plots.js";
import { squareRootOf } from "../run/columns.js";
import type { Command } from "./command.js";
import { chooseTargets } from "./shared/choose-targets.js";
import { blockOf, commonOptions, MAP_FLAGS, MODEL_FLAGS, TREND_FLAGS, trendOf } from "./shared/options.js";
import { prepareScores } from "./shared/scores.js";

const TITLES = {
  conditionalExpectation: "Conditional expectation",
  disjunctive: "Disjunctive kriging",
  simple: "Simple kriging",
  ordinary: "Ordinary kriging",
  universal: "Universal kriging",
};

export const compareCommand: Command = {
  name: "compare",
  summary: "Compare five kriging predictors, and advise which the samples support",
  examples: [
    "samples.csv --value zinc --report comparison.html",
    "samples.csv --value zinc --layers ordinary,disjunctive --out both.tif",
  ],
  flags: [...MODEL_FLAGS, "log", ...TREND_FLAGS, "block", "weight", ...MAP_FLAGS],
  algorithms: { compare: { method: "comparePredictors" } },
  products: ["maps", "model"],
  async perform(run, dataset) {
    const layout = await chooseTargets(run, dataset);
    const { targets } = layout;
    const scores = await prepareScores(run, dataset, targets);
    const found = await run.map("comparePredictors", {
      ...commonOptions(run, dataset, scores.search),
      block: blockOf(run),
      targets,
      ...trendOf(run),
      anamorphosis: scores.options.anamorphosis,
      seed: scores.options.seed,
      // There is no --secondary here, so the model is of one variable.
      model: scores.options.model as UsedModel | undefined,
    });
    const { advice, model } = found;
    const plots = [scores.tell(model), histogramPlot];
    tellSearch(run, found);
    const adviceOf = (reasons: string[]): string => [`${TITLES[advice.predictor]}.`, ...reasons].join(" ");
    // The last reason names the library's functions.
    run.tell("Advice", adviceOf(advice.reasons), { advice }, adviceOf(advice.reasons.slice(0, -1)));
    const listing = {
      predictor: PREDICTORS.map((name) => TITLES[name]),
      mean_estimate: PREDICTORS.map((name) => describeValues(found[name].estimate).mean),
      mean_variance: PREDICTORS.map((name) => describeValues(found[name].variance).mean),
      validation_rmse: PREDICTORS.map((name) => advice.rmse[name]),
    };
    // The advised one comes first, since formats of one layer take the first.
    const layers = [...new Set([advice.predictor, ...PREDICTORS])].flatMap((predictor, i): MapLayer[] => {
      const [name, title] = [snakeCase(predictor), TITLES[predictor]];
      const { estimate, variance } = found[predictor];
      const own: MapLayer[] = [
        { name, title, values: estimate, kind: "value" },
        { name: `${name}_variance`, title: `${title}: variance`, values: variance },
      ];
      if (i > 0) return own;
      return [
        ...own,
        { name: "deviation", title: `${title}: deviation`, values: squareRootOf(variance), kind: "spread" },
      ];
    });
    const coverage = coverageOf(run, dataset, targets);
    const meansOf = (field: "estimate" | "variance"): number[] =>
      PREDICTORS.map((name) => {
        const { all, covered } = statisticsOf(found[name][field], { coverage, share: layout.share });
        return (covered.count ? covered : all).mean;
      });
    const listingNotes = {
      title: "The five methods",
      reading:
        "The last column is the typical error on hidden samples: the lower, the better. The means leave out any faded ground.",
      more: { mean_estimate: meansOf("estimate"), mean_variance: meansOf("variance") },
      ofValues: ["mean_estimate", "validation_rmse"],
    };
    const findings = [`${TITLES[advice.predictor]} suits these samples best, and the figures here are its own.`];
    return {
      title: `Predictors of ${dataset.columns.value}`,
      listing,
      listingNotes,
      findings,
      maps: { ...layout, layers, coverage },
      model,
      plots,
    };
  },
};
