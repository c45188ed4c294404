// The commands that map an estimate: krige, cokrige and multiquadric.
import { blockOption, chooseModel, commonOptions, tellModel } from "../input/models.js";
import { loadSecondaries } from "../input/samples.js";
import type { Survey } from "../input/samples.js";
import { chooseTargets } from "../input/targets.js";
import { estimateLayers, MAP_FLAGS, SEARCH_FLAGS } from "../output/outcome.js";
import type { Command, Outcome } from "../output/outcome.js";
import { histogramPlot, swathPlot, variogramPlot } from "../output/plots.js";
import type { Options, Run } from "../run/run.js";
import { rounded } from "../run/wording.js";
import { UsageError } from "../settings/failures.js";
import { validateInPassing } from "./validate.js";

async function mapByKriging(
  run: Run,
  survey: Survey,
  name: "krige" | "cokrige" | "collocatedCokrige",
  own: Options,
  kind: string,
): Promise<Outcome> {
  const targets = await chooseTargets(run, survey);
  const samples = (own.samples ?? survey.samples) as Survey["samples"];
  const model = await chooseModel(run, { samples, geographic: survey.geographic, targets });
  const options = { ...commonOptions(run, survey), ...blockOption(run), ...own, targets, model };
  const result = await run.map(name, options);
  tellModel(run, result.model, survey.geographic);
  if ("correlation" in result)
    run.tell("Correlation", rounded(result.correlation), { correlation: result.correlation });
  const validation =
    name === "collocatedCokrige"
      ? []
      : await validateInPassing(run, survey, { ...run.optionsFor(name, options), model: result.model });
  const plots = [
    variogramPlot(run, survey, result.model),
    histogramPlot(survey),
    ...validation,
    swathPlot(run, survey, targets, { estimate: result.estimate }),
  ];
  return {
    title: `${kind} of ${survey.columns.value}`,
    maps: { targets, layers: estimateLayers(result) },
    model: result.model,
    plots,
  };
}

function kindOfKriging({ mean, drift = "constant", externalDrift }: Options): string {
  if (mean !== undefined) return "Simple kriging";
  return externalDrift
    ? "Kriging with external drift"
    : drift === "constant"
      ? "Ordinary kriging"
      : "Universal kriging";
}

export const krige: Command = {
  name: "krige",
  summary: "Map a variable and its uncertainty by kriging",
  examples: [
    "samples.csv --value zinc --out map.tif",
    "samples.csv --value zinc --spacing 25 --within hull --epsg 28992 --out map.tif --report report.html",
    "samples.csv --value zinc --external-drift dist --targets grid.csv --out map.csv",
  ],
  flags: ["model", "mean", "drift", "externalDrift", "block", "errorVariance", ...SEARCH_FLAGS, ...MAP_FLAGS],
  algorithms: { krige: "krige" },
  products: ["maps", "model"],
  perform(run, survey) {
    const { mean, drift, externalDrift } = run.settings;
    const own = { mean, drift, externalDrift };
    return mapByKriging(run, survey, "krige", own, kindOfKriging(run.optionsFor("krige", own)));
  },
};

export const cokrige: Command = {
  name: "cokrige",
  summary: "Map a variable with the help of others that are correlated with it",
  examples: [
    "samples.csv --value cd --secondary ni --secondary survey.csv:zn --out map.tif",
    "samples.csv --value zinc --algorithm collocated --secondary elevation --targets elevation.tif --out map.tif",
  ],
  flags: ["secondary", "algorithm", "model", "method", "block", "errorVariance", ...SEARCH_FLAGS, ...MAP_FLAGS],
  algorithms: { full: "cokrige", collocated: "collocatedCokrige" },
  products: ["maps", "model"],
  async perform(run, survey) {
    const { secondary = [], method } = run.settings;
    if (secondary.length === 0) throw new UsageError("Name the other variable with --secondary.");
    if (run.main === "cokrige") {
      const samples = [survey.samples, ...(await loadSecondaries(run, survey))];
      return mapByKriging(run, survey, "cokrige", { samples, method }, "Cokriging");
    }
    if (secondary.length > 1) throw new UsageError("Collocated cokriging takes one --secondary.");
    return mapByKriging(run, survey, "collocatedCokrige", { secondary: secondary[0], method }, "Collocated cokriging");
  },
};

export const multiquadric: Command = {
  name: "multiquadric",
  summary: "Map a variable with Hardy's multiquadric surface, which needs no model",
  examples: ["samples.csv --value depth --shape auto --out surface.tif"],
  flags: ["shape", "smoothing", "model", ...SEARCH_FLAGS, ...MAP_FLAGS],
  algorithms: { multiquadric: "multiquadric" },
  products: ["maps"],
  async perform(run, survey) {
    const { shape, smoothing } = run.settings;
    const targets = await chooseTargets(run, survey);
    const model = await chooseModel(run, { ...survey, targets });
    const result = await run.map("multiquadric", { ...commonOptions(run, survey), targets, shape, smoothing, model });
    run.tell("Shape", rounded(result.shape), { shape: result.shape });
    if (model) tellModel(run, model, survey.geographic);
    const plots = [histogramPlot(survey), swathPlot(run, survey, targets, { estimate: result.estimate })];
    return {
      title: `Multiquadric surface of ${survey.columns.value}`,
      maps: { targets, layers: estimateLayers(result) },
      plots,
    };
  },
};
