import { PREDICTORS } from "../../estimation/nonlinear/predictors.js";
import { blockOption, commonOptions } from "../input/models.js";
import { chooseTargets } from "../input/targets.js";
import { MAP_FLAGS, SEARCH_FLAGS } from "../output/outcome.js";
import type { Command, Layer } from "../output/outcome.js";
import { histogramPlot } from "../output/plots.js";
import { squareRootOf } from "../run/columns.js";
import { describeValues } from "../run/wording.js";
import { prepareScores } from "./shared/scores.js";

const TITLES = {
  conditionalExpectation: "Conditional expectation",
  disjunctive: "Disjunctive kriging",
  simple: "Simple kriging",
  ordinary: "Ordinary kriging",
  universal: "Universal kriging",
};

export const compare: Command = {
  name: "compare",
  summary: "Compare five kriging predictors, and advise which the samples support",
  examples: [
    "samples.csv --value zinc --report comparison.html",
    "samples.csv --value zinc --layers ordinary,disjunctive --out both.tif",
  ],
  flags: ["model", "drift", "externalDrift", "block", "weight", ...SEARCH_FLAGS, ...MAP_FLAGS],
  algorithms: { compare: "comparePredictors" },
  products: ["maps", "model"],
  async perform(run, survey) {
    const { drift, externalDrift } = run.settings;
    const targets = await chooseTargets(run, survey);
    const scores = await prepareScores(run, survey, targets);
    const found = await run.map("comparePredictors", {
      ...commonOptions(run, survey),
      ...blockOption(run),
      targets,
      drift,
      externalDrift,
      ...scores.options,
    });
    const { advice, model } = found;
    const plots = [scores.tell(model), histogramPlot(survey)];
    run.tell("Advice", `${TITLES[advice.predictor]}. ${advice.reasons.join(" ")}`, { advice });
    const listing = {
      predictor: PREDICTORS.map((name) => TITLES[name]),
      mean_estimate: PREDICTORS.map((name) => describeValues(found[name].estimate).mean),
      mean_variance: PREDICTORS.map((name) => describeValues(found[name].variance).mean),
      validation_rmse: PREDICTORS.map((name) => advice.rmse[name]),
    };
    // The advised one comes first, since formats of one layer take the first.
    const layers = [...new Set([advice.predictor, ...PREDICTORS])].flatMap((predictor, i): Layer[] => {
      const [name, title] = [
        TITLES[predictor].replace(" kriging", "").replace(" ", "_").toLowerCase(),
        TITLES[predictor],
      ];
      const { estimate, variance } = found[predictor];
      return [
        { name, title, values: estimate, kind: "value" },
        { name: `${name}_variance`, title: `${title}: variance`, values: variance },
        ...(i
          ? []
          : [
              {
                name: "deviation",
                title: `${title}: deviation`,
                values: squareRootOf(variance),
                kind: "spread",
              } as const,
            ]),
      ];
    });
    return { title: `Predictors of ${survey.columns.value}`, listing, maps: { targets, layers }, model, plots };
  },
};
