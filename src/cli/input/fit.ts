// Fits the model that the flags describe: straight to the samples, or to the bins that the user gives.
import { pick } from "../../arrays/arrange.js";
import { counted } from "../../checks/errors.js";
import type { Model, ModelFit, Samples, SpaceTimeVariogram, Targets, Variogram } from "../../index.js";
import type { SavedModel } from "../../io/index.js";
import type { MeanOptions, SampleOptions } from "../../samples/mean.js";
import { spreadIndices } from "../../samples/subsample.js";
import type { PairCapResult } from "../../variography/pair-cap.js";
import type { Run } from "../run/run.js";
import { UsageError } from "../settings/failures.js";
import type { OptionsOf } from "../settings/library.js";
import type { LagDirection } from "../settings/parsers.js";
import { typesToFit } from "../settings/settings.js";

export interface Modelled extends MeanOptions, Pick<SampleOptions, "duplicates"> {
  /** One variable, or several. */
  samples: Samples | Samples[];
  geographic: boolean;
  targets?: Targets;
  /** If each domain is estimated by itself. */
  domains?: object;
  /** The variogram under the flags, if it has been computed. */
  variogram?: Variogram;
}

type Bins = Pick<OptionsOf<"variogram">, "maxLag" | "lags" | "estimator" | "pairs"> & { directions?: LagDirection[] };

/** The fit of several variables takes time by the pair. */
const MOST_SAMPLES_PAIRED = 10_000;

function binsOfFlags({ settings: { maxLag, lags, directions, estimator, downHole } }: Run): Bins {
  return { maxLag, lags, directions, estimator, pairs: downHole ? "within-groups" : undefined };
}

/** They take a second or two, and are all the pairs of some 25,000 samples. */
const MOST_PAIRS = 250_000_000;

export const maxPairsOf = (run: Run): number | undefined =>
  run.optionsFor("variogram", { maxPairs: run.settings.maxPairs ?? MOST_PAIRS }).maxPairs;

function tellCap(run: Run, { capped }: PairCapResult): void {
  if (!capped) return;
  const maxPairs = maxPairsOf(run) as number;
  const cure = run.main === "variogram" ? "; --max-pairs takes more" : "";
  const told = `sampled, up to ${counted(maxPairs, "pair")}`;
  run.tell("Pairs", told + cure, { maxPairs }, told);
}

export async function variogramOfFlags(run: Run, options: OptionsOf<"variogram">): Promise<Variogram> {
  const found = await variogramByDirection(run, { ...options, maxPairs: maxPairsOf(run) });
  tellCap(run, found);
  return found;
}

/** It stands in for the command's main function, and so takes the options that are set for that. */
export async function spaceTimeVariogramOfFlags(run: Run, given: OptionsOf<"variogram">): Promise<SpaceTimeVariogram> {
  const { maxTimeLag, timeLags } = run.settings;
  const options = run.optionsFor("variogram", { ...given, ...binsOfFlags(run), maxPairs: maxPairsOf(run) });
  run.refuseFlags("spaceTimeVariogram", options, "is for a variogram in space alone, and does not go with --time.");
  // The library refuses the estimators that it lacks.
  const all = { maxTimeLag, timeLags, ...options } as OptionsOf<"spaceTimeVariogram">;
  const found = await run.call("spaceTimeVariogram", all);
  tellCap(run, found);
  return found;
}

/** Directions with a longest lag of their own take a pass over the pairs each. */
async function variogramByDirection(run: Run, options: OptionsOf<"variogram">): Promise<Variogram> {
  const bins = binsOfFlags(run);
  if (!bins.directions?.some(({ maxLag }) => maxLag !== undefined))
    return run.call("variogram", { ...options, ...bins });
  const each: Variogram[] = [];
  for (const { maxLag = bins.maxLag, ...direction } of bins.directions)
    each.push(await run.call("variogram", { ...options, ...bins, maxLag, directions: [direction] }));
  const joined = <Own extends Variogram>(all: Own[]): Own => ({
    ...(all.find(({ capped }) => capped) ?? all[0]),
    curves: all.flatMap(({ curves }) => curves),
  });
  const indicators = each[0].indicators?.map((_, k) => joined(each.flatMap((own) => own.indicators?.[k] ?? [])));
  return { ...joined(each), indicators };
}

function givesBins(run: Run): boolean {
  const { maxLag, lags, directions, estimator, pairs } = run.optionsFor("variogram", binsOfFlags(run));
  const { variogram, fitVariogram } = run.settings.options;
  return (maxLag ?? lags ?? directions ?? estimator ?? pairs ?? variogram ?? fitVariogram) !== undefined;
}

function refuseBesideBins({ settings: { fit, anisotropy } }: Run, what: string): void {
  if (fit !== undefined && fit !== "variogram")
    throw new UsageError(`--fit ${fit} cannot go with ${what}, for which a variogram is fitted.`);
  if (anisotropy !== undefined)
    throw new UsageError(
      `With ${what}, --directions decides on anisotropy. Leave out --${anisotropy ? "" : "no-"}anisotropy.`,
    );
}

function thinned(samples: Samples): Samples {
  const { x, y, z, value } = samples;
  if (x.length <= MOST_SAMPLES_PAIRED) return samples;
  const rows = spreadIndices(x.length, MOST_SAMPLES_PAIRED);
  const keep = (column: Samples["x"]): Float64Array => pick(column as Float64Array, rows);
  return { x: keep(x), y: y && keep(y), z: z && keep(z), value: keep(value) };
}

async function fitJointly(run: Run, variables: Samples[], { geographic, duplicates }: Modelled): Promise<SavedModel> {
  refuseBesideBins(run, "several variables");
  const { model, structures } = run.settings;
  const samples = givesBins(run) ? variables : variables.map(thinned);
  // The library refuses any estimator but Matheron's.
  const bins = binsOfFlags(run) as Bins & { estimator?: "matheron" };
  const options = { samples, geographic, duplicates, ...bins, type: typesToFit(model), structures };
  const { model: fitted } = await run.withUserOptions("fitCoregionalization", options, async (all) => {
    const fit = await run.callAsGiven("fitCoregionalization", all);
    // Indices would count among the thinned samples. The method that follows names the same ones among all.
    return { ...fit, warnings: fit.warnings.filter(({ indices }) => !indices) };
  });
  return fitted;
}

async function fitToBins(run: Run, samples: Samples, modelled: Modelled): Promise<Model> {
  refuseBesideBins(run, "bins of your own");
  const { geographic, drift, externalDrift, mean } = modelled;
  const { model, structures } = run.settings;
  // A mean that is a covariate is no part of what varies.
  const trend = { drift, externalDrift: typeof mean === "string" ? [mean] : externalDrift };
  const variogram = modelled.variogram ?? (await variogramOfFlags(run, { samples, geographic, ...trend }));
  const fit = await run.call("fitVariogram", { variogram, type: typesToFit(model), structures });
  run.tell("Fit", "to the variogram, in the bins that were asked for");
  return fit.model;
}

function describeChoice({ candidates }: ModelFit, { method }: OptionsOf<"fitModel">): string {
  const ways = candidates
    .filter(({ chosen }) => chosen)
    .map((own) => (own.method === "likelihood" ? "by likelihood" : "to the variogram"));
  if (ways.length === 0) return "none is possible, so a model is assumed";
  const how = ways.length > 1 ? `the mean of ${counted(ways.length, "fit")}` : ways[0];
  if (candidates.length === 1) return how;
  const among = counted(candidates.length, "model");
  if (method === "likelihood") return `${how}; the likeliest of ${among} for its number of parameters`;
  return `${how}; chosen among ${among} by how well each predicts samples that are hidden from it`;
}

export async function fitAsAsked(run: Run, modelled: Modelled): Promise<SavedModel> {
  const { samples, geographic, mean, drift, externalDrift, duplicates } = modelled;
  if (Array.isArray(samples)) return fitJointly(run, samples, modelled);
  if (run.timeKind && givesBins(run) && run.main !== "variogram")
    throw new UsageError("A model in space and time is fitted to the samples, and not to bins. Leave out those flags.");
  if (!run.timeKind && givesBins(run)) return fitToBins(run, samples, modelled);
  const { model, structures, fit: method, anisotropy, json = false } = run.settings;
  const data = { samples, geographic, mean, drift, externalDrift, duplicates };
  // Only --json shows the likelihood over all samples, which for many takes longer than the fit.
  const options = { ...data, type: typesToFit(model), structures, method, anisotropy, logLikelihood: json };
  const fit = await run.call("fitModel", options);
  const { candidates, standardErrors, logLikelihood } = fit;
  run.tell("Fit", describeChoice(fit, run.optionsFor("fitModel", options)), {
    candidates,
    standardErrors,
    logLikelihood,
  });
  return fit.model;
}
