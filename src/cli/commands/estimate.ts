// The commands krige and cokrige.
import type { UsedByDomain } from "../../estimation/kriging/krige.js";
import type { Samples } from "../../samples/samples.js";
import { rounded } from "../../workflow/wording.js";
import { inDomain } from "../input/dataset.js";
import type { Dataset } from "../input/dataset.js";
import { modelOfValues, tellModel, tellSearch } from "../input/models.js";
import { loadSecondaries } from "../input/samples.js";
import type { Outcome } from "../output/outcome.js";
import { histogramPlot, swathPlot, variogramPlot } from "../output/plots.js";
import type { Run } from "../run/run.js";
import { UsageError } from "../settings/failures.js";
import type { FlagName } from "../settings/flags.js";
import type { OptionsOf } from "../settings/library.js";
import type { Command } from "./command.js";
import { hasAreas, meansOverAreas } from "./shared/areas.js";
import { checkEstimate, diagnosticLayers } from "./shared/block-model.js";
import { chooseTargets } from "./shared/choose-targets.js";
import { targetsInTime } from "./shared/in-time.js";
import { estimateLayers } from "./shared/layers.js";
import { mapLognormal } from "./shared/lognormal.js";
import {
  blockOf,
  BOUND_FLAGS,
  boundsOf,
  commonOptions,
  MAP_FLAGS,
  MODEL_FLAGS,
  TIME_FLAGS,
  TREND_FLAGS,
  trendOf,
} from "./shared/options.js";
import { foldsOfFlags, validateMap } from "./shared/validation.js";

type KrigingMethod = "krige" | "cokrige" | "collocatedCokrige";

const KRIGING_FLAGS: FlagName[] = ["block", "errorVariance", "variance", "folds", "seed", ...BOUND_FLAGS, ...MAP_FLAGS];

/** `own` are the options in which the methods differ. */
async function mapByKriging(
  run: Run<KrigingMethod>,
  dataset: Dataset,
  own: Partial<Omit<OptionsOf<KrigingMethod>, "samples">> & { samples?: Samples[] },
  kind: string,
): Promise<Outcome> {
  const folds = foldsOfFlags(run, dataset);
  if (run.algorithm.isCollocated) run.refuseFlags(run.main, { folds });
  const layout = await chooseTargets(run, dataset);
  const targets = targetsInTime(layout);
  const { model, search } = await modelOfValues(run, { ...dataset, samples: own.samples ?? dataset.samples, targets });
  const options: OptionsOf<KrigingMethod> = {
    ...commonOptions(run, dataset, search),
    block: blockOf(run),
    bounds: boundsOf(run),
    variance: run.settings.variance,
    diagnostics: run.settings.diagnostics,
    ...own,
    targets,
    model,
  };
  const result = await run.map(run.main, options);
  tellModel(run, result.model, dataset.geographic);
  tellSearch(run, result);
  if ("correlation" in result)
    run.tell("Correlation", rounded(result.correlation), { correlation: result.correlation });
  const { passes, domains } = result as UsedByDomain;
  const used = {
    ...run.optionsFor(run.main, options),
    targets,
    model: result.model,
    search: result.search,
    passes,
    domains,
  };
  const validation = run.algorithm.isCollocated ? [] : await validateMap(run, dataset, used, folds);
  const diagnostics = "diagnostics" in result && result.diagnostics ? diagnosticLayers(run, result.diagnostics) : [];
  const { estimate } = result;
  const checks = run.settings.check
    ? await checkEstimate(run, dataset, layout, used as OptionsOf<"krige">, estimate)
    : { layers: [], plots: dataset.timeKind ? [] : [swathPlot(run, dataset, targets, { estimate })] };
  const variograms = domains
    ? Object.entries(domains).map(([name, own]) =>
        variogramPlot(run, inDomain(dataset, name, own.cap), own.model, { title: `Variogram and model in ${name}` }),
      )
    : [variogramPlot(run, dataset, result.model)];
  return {
    title: `${kind} of ${dataset.columns.value}`,
    maps: { ...layout, layers: [...estimateLayers(result), ...diagnostics, ...checks.layers] },
    model: result.model,
    plots: [...variograms, histogramPlot, ...validation, ...checks.plots],
  };
}

function kindOfKriging({ mean, drift = "constant", externalDrift }: Partial<OptionsOf<"krige">>): string {
  if (mean !== undefined) return "Simple kriging";
  if (externalDrift) return "Kriging with external drift";
  return drift === "constant" ? "Ordinary kriging" : "Universal kriging";
}

export const krigeCommand: Command<"krige" | "multiGaussianKrige"> = {
  name: "krige",
  summary: "Map a variable and its uncertainty by kriging",
  examples: [
    "samples.csv --value zinc --out map.tif",
    "samples.csv --value zinc --spacing 25 --within hull --epsg 28992 --out map.tif --report report.html",
    "samples.xlsx --value zinc --value lead --within site.shp --spacing 10 --covariate height=dem.tif --out map.tif",
    "samples.csv --value zinc --targets fields.gpkg --out means.csv",
    "holes.csv --value cu --wireframe ore.stl --spacing 25,25,10 --block 25,25,10 --max-per-hole 4 --check --out blocks.csv",
    "samples.csv --value zinc --log --external-drift dist --targets grid.csv --out map.csv",
    "stations.csv --value pm10 --time date --times 2005-03-01..2005-03-31 --out days.tif",
  ],
  flags: [
    ...MODEL_FLAGS,
    "log",
    ...TREND_FLAGS,
    ...KRIGING_FLAGS,
    ...TIME_FLAGS,
    "runLength",
    "passes",
    "domains",
    "diagnostics",
    "check",
  ],
  algorithms: {
    krige: { method: "krige", takesTime: true },
    lognormal: { method: "multiGaussianKrige", isForLog: true },
  },
  products: ["maps", "model"],
  async perform(run, dataset) {
    if (await hasAreas(run)) return meansOverAreas(run, dataset);
    if (run.main === "multiGaussianKrige") return mapLognormal(run, dataset);
    return mapByKriging(
      run as Run<"krige">,
      dataset,
      trendOf(run),
      kindOfKriging(run.optionsFor("krige", trendOf(run))),
    );
  },
};

export const cokrigeCommand: Command<"cokrige" | "collocatedCokrige"> = {
  name: "cokrige",
  summary: "Map a variable with the help of others that are correlated with it",
  examples: [
    "samples.csv --value cd --secondary ni --secondary survey.csv:zn --out map.tif",
    "samples.csv --value zinc --algorithm collocated --secondary elevation --targets elevation.tif --out map.tif",
  ],
  flags: ["secondary", "algorithm", ...MODEL_FLAGS, "method", "covariate", ...KRIGING_FLAGS],
  algorithms: { full: { method: "cokrige" }, collocated: { method: "collocatedCokrige", isCollocated: true } },
  products: ["maps", "model"],
  async perform(run, dataset) {
    const { secondary = [], method } = run.settings;
    if (secondary.length === 0) throw new UsageError("Name the other variable with --secondary.");
    if (run.settings.externalDrift ?? (!run.algorithm.isCollocated && run.settings.covariate))
      throw new UsageError("Here a --covariate must be the --secondary of --algorithm collocated.");
    if (!run.algorithm.isCollocated) {
      const samples = [dataset.samples, ...(await loadSecondaries(run, dataset))];
      return mapByKriging(run, dataset, { samples, method }, "Cokriging");
    }
    if (secondary.length > 1) throw new UsageError("Collocated cokriging takes one --secondary.");
    return mapByKriging(run, dataset, { secondary: secondary[0], method }, "Collocated cokriging");
  },
};
