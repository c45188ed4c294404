// The model that the flags ask for.
import { counted } from "../../checks/errors.js";
import type { Clipped } from "../../estimation/bounds.js";
import type { PlainSearches } from "../../estimation/cokriging/searches.js";
import type { WithSearch } from "../../estimation/search-option.js";
import { isGrid } from "../../grids/targets.js";
import type { Samples } from "../../index.js";
import { readModel } from "../../io/index.js";
import type { SavedModel } from "../../io/index.js";
import { isTable } from "../../models/covariance.js";
import type { ModelOption } from "../../models/covariance.js";
import type { Run } from "../run/run.js";
import { describeModel, describeSearch } from "../run/wording.js";
import { concerning, UsageError } from "../settings/failures.js";
import { namesIn, spelling } from "../settings/flags.js";
import type { FlagName } from "../settings/flags.js";
import { quotedForShell } from "../settings/naming.js";
import { typesToFit } from "../settings/settings.js";
import { fitAsAsked } from "./fit.js";
import type { Modelled } from "./fit.js";
import { readInput } from "./samples.js";

/** Those that do not shape the bins of a variogram. */
const FIT_FLAGS: FlagName[] = ["structures", "fit", "anisotropy"];

/** The model that `--model` holds or names, unless it asks for one to be made. */
export async function givenModel({ settings: { model } }: Run): Promise<SavedModel | undefined> {
  if (model === undefined || model === "table" || typesToFit(model)) return undefined;
  const written = typeof model === "string" ? model : JSON.stringify(model);
  if (typeof model !== "string" || model.startsWith("{"))
    return concerning("--model", () => readModel({ data: written }).model);
  return concerning(model, async () => readModel({ data: await readInput(model) }).model);
}

/** Whether the user says how a model is to be fitted. */
export function restrictsFit(run: Run): boolean {
  const { settings } = run;
  return (
    typesToFit(settings.model) !== undefined ||
    namesIn("Variogram").some((name) => settings[name] !== undefined) ||
    ["fitModel", "fitVariogram", "variogram"].some((name) => settings.options[name] !== undefined)
  );
}

/** Refuses the flags of a fit where nothing is fitted, and says `why` not. */
export function refuseFitFlags({ settings }: Run, why: string, names = namesIn("Variogram")): void {
  const flag = names.find((name) => settings[name] !== undefined);
  if (flag) throw new UsageError(`${spelling(flag)} ${why}`);
}

/** A model, with the search that it brings unless the user gives one. */
interface ModelChoice<Kind> {
  model?: Kind;
  search?: "auto";
}

/**
 * The model that the flags ask for; nothing if they leave it to the library. One that is made suits the number of
 * variables, and the library refuses a given one that does not.
 */
export function modelOfFlags(run: Run, modelled: Modelled & { samples: Samples }): Promise<ModelChoice<ModelOption>>;
export function modelOfFlags(run: Run, modelled: Modelled): Promise<ModelChoice<SavedModel>>;
export async function modelOfFlags(run: Run, modelled: Modelled): Promise<ModelChoice<SavedModel>> {
  const { samples, geographic, targets } = modelled;
  const { model } = run.settings;
  if (model === undefined || typesToFit(model))
    return restrictsFit(run) ? { model: await fitAsAsked(run, modelled), search: "auto" } : {};
  refuseFitFlags(run, "is for a fit, but --model asks for none.", run.main === "variogram" ? FIT_FLAGS : undefined);
  if (model !== "table") return { model: await givenModel(run) };
  if (geographic) throw new UsageError("--model table needs projected coordinates.");
  const grid = targets && isGrid(targets) ? targets : undefined;
  return { model: (await run.call("covarianceTable", { samples, grid })).table };
}

/** The same for the values themselves. The automatic model of one variable is fitted here, so as to tell how it was chosen. */
export async function modelOfValues(run: Run, given: Modelled): Promise<ModelChoice<SavedModel>> {
  const all = run.optionsFor(run.main, {
    mean: run.settings.mean,
    drift: run.settings.drift,
    externalDrift: run.settings.externalDrift,
  });
  const { mean, drift, externalDrift, duplicates, geographic = given.geographic } = all;
  const modelled = { ...given, geographic, mean, drift, externalDrift, duplicates } as Modelled;
  if (all.model !== undefined && run.settings.model === undefined) {
    refuseFitFlags(run, "is for a fit, but the options give a model.");
    return {};
  }
  if (run.settings.model !== undefined || Array.isArray(given.samples)) return modelOfFlags(run, modelled);
  return { model: await fitAsAsked(run, modelled), search: "auto" };
}

export function tellModel(run: Run, model: SavedModel, geographic: boolean, label = "Model"): void {
  const results = isTable(model) ? {} : { model };
  run.tell(label, describeModel(model, geographic), results);
}

/** Tells the search of a method's result, with the flag that repeats it, and how many estimates were clipped. */
export function tellSearch(run: Run, result: object): void {
  const { search, clipped } = result as Partial<WithSearch<PlainSearches> & Clipped>;
  if (search !== undefined) {
    const written = quotedForShell(typeof search === "string" ? search : JSON.stringify(search));
    run.tell("Search", `${describeSearch(search)} (--search ${written})`, { search });
  }
  if (clipped !== undefined) run.tell("Clipped", `${counted(clipped, "estimate")} set to a bound`, { clipped });
}
