// The model that the flags ask for.
import { counted } from "../../checks/errors.js";
import { isRecord } from "../../checks/options.js";
import type { Clipped } from "../../estimation/bounds.js";
import type { PlainSearches } from "../../estimation/cokriging/searches.js";
import type { UsedByDomain } from "../../estimation/kriging/krige.js";
import type { WithSearch } from "../../estimation/search-option.js";
import { isGrid } from "../../grids/targets.js";
import type { Samples } from "../../index.js";
import { readModel } from "../../io/index.js";
import type { SavedModel } from "../../io/index.js";
import { isTable } from "../../models/covariance.js";
import type { UsedModel } from "../../models/covariance.js";
import { isInTime } from "../../samples/in-time.js";
import { describeModel, describeSearch } from "../../workflow/wording.js";
import type { Run } from "../run/run.js";
import { concerning, UsageError } from "../settings/failures.js";
import { namesIn, spelling } from "../settings/flags.js";
import type { FlagName } from "../settings/flags.js";
import { quotedForShell } from "../settings/naming.js";
import { typesToFit } from "../settings/settings.js";
import { readInput } from "./files.js";
import { fitAsAsked } from "./fit.js";
import type { Modelled } from "./fit.js";

/** Those that do not shape the bins of a variogram. */
const FIT_FLAGS: FlagName[] = ["structures", "fit", "anisotropy"];

/** A model in space alone would give every time the same map, unless the search keeps the times apart. */
function checkModelInTime(run: Run, model: unknown): void {
  const { search, passes, timeRadius } = run.settings;
  if (!run.timeKind && isInTime({ model, samples: {} }))
    throw new UsageError(
      "The model is in space and time, so it needs --time to name the column of the samples' times.",
    );
  if (!run.timeKind || timeRadius !== undefined || isInTime({ model })) return;
  const all = run.optionsFor(run.main, { search, passes });
  if ([all.passes ?? all.search].flat().every((own) => isRecord(own) && own.timeRadius !== undefined)) return;
  throw new UsageError(
    "The model is in space alone, and says nothing of how times are related. Leave it out to have one fitted, or estimate each time from its own samples with --time-radius 0.",
  );
}

/** A model's JSON, or the one in a file, in the unit of the samples' distances. */
export async function readSavedModel(run: Run, given: string | object, geographic: boolean): Promise<SavedModel> {
  const written = typeof given === "string" ? given : JSON.stringify(given);
  const isFile = typeof given === "string" && !given.startsWith("{");
  const data = isFile ? await readInput(run, given) : written;
  const { metresPerUnit, original } = run.system;
  const { model, warnings, ...recorded } = await concerning(isFile ? given : "--model", () =>
    readModel({ data, geographic, metresPerUnit }),
  );
  run.warn(warnings);
  checkModelInTime(run, model);
  // Whoever writes a model beside --project knows its unit.
  const mayDiffer =
    original && original.metresPerUnit !== metresPerUnit && (isFile || run.settings.project === undefined);
  if (mayDiffer && recorded.geographic === undefined) {
    const unit = geographic ? "kilometres" : metresPerUnit === 1 ? "metres" : "the working system's unit";
    const message = `The model does not say what its distances are in, and the samples were moved to a system with another unit. They are taken as ${unit}.`;
    run.warn([{ code: "unit-assumed", message }]);
  }
  return model;
}

/** The model that `--model` holds or names, unless it asks for one to be made. */
export async function givenModel(run: Run, geographic: boolean): Promise<SavedModel | undefined> {
  const { model } = run.settings;
  return model === undefined || model === "table" || typesToFit(model)
    ? undefined
    : readSavedModel(run, model, geographic);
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
export function modelOfFlags(run: Run, modelled: Modelled & { samples: Samples }): Promise<ModelChoice<UsedModel>>;
export function modelOfFlags(run: Run, modelled: Modelled): Promise<ModelChoice<SavedModel>>;
export async function modelOfFlags(run: Run, modelled: Modelled): Promise<ModelChoice<SavedModel>> {
  const { samples, geographic, targets } = modelled;
  const { model } = run.settings;
  if (model === undefined || typesToFit(model))
    return restrictsFit(run) ? { model: await fitAsAsked(run, modelled), search: "auto" } : {};
  refuseFitFlags(run, "is for a fit, but --model asks for none.", run.main === "variogram" ? FIT_FLAGS : undefined);
  if (model !== "table") return { model: await givenModel(run, geographic) };
  if (geographic) throw new UsageError("--model table needs projected coordinates.");
  const grid = targets && isGrid(targets) ? targets : undefined;
  return { model: (await run.call("covarianceTable", { samples, grid })).table };
}

/** The library fits each domain that is given no model. */
async function modelOfDomains(run: Run, geographic: boolean): Promise<ModelChoice<SavedModel>> {
  const model = await givenModel(run, geographic);
  const why =
    "is for one fit. Fit each domain with kriglet variogram --domain COLUMN=NAME, and give the models in --domains.";
  if (!model && run.settings.model !== undefined) throw new UsageError(`--model ${why}`);
  refuseFitFlags(run, why);
  return { model };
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
  if (given.domains) return modelOfDomains(run, geographic);
  if (all.model !== undefined && run.settings.model === undefined) {
    refuseFitFlags(run, "is for a fit, but the options give a model.");
    checkModelInTime(run, all.model);
    return {};
  }
  if (run.settings.model !== undefined || Array.isArray(given.samples)) return modelOfFlags(run, modelled);
  return { model: await fitAsAsked(run, modelled), search: "auto" };
}

/** A result by domain has no one model. */
export function tellModel(run: Run, model: SavedModel | undefined, geographic: boolean, label = "Model"): void {
  if (model) run.tell(label, describeModel(model, geographic, run.timeKind), isTable(model) ? {} : { model });
}

const describePasses = (passes: PlainSearches[]): string =>
  passes.map((pass, i) => `pass ${i + 1}: ${describeSearch(pass)}`).join("\n");

const asFlag = (name: string, value: unknown): string =>
  `(--${name} ${quotedForShell(typeof value === "string" ? value : JSON.stringify(value))})`;

/** Tells the search of a method's result, or what each domain used, and how many estimates were clipped. */
export function tellSearch(run: Run, result: object): void {
  const { search, clipped } = result as Partial<WithSearch<PlainSearches> & Clipped>;
  const { passes, domains } = result as UsedByDomain<SavedModel | undefined>;
  if (search !== undefined)
    run.tell("Search", `${describeSearch(search)} ${asFlag("search", search)}`, { search }, describeSearch(search));
  if (passes) run.tell("Search", describePasses(passes), { passes });
  for (const [name, own] of Object.entries(domains ?? {})) {
    const lines = [
      own.model && describeModel(own.model, run.system.geographic ?? false, run.timeKind),
      own.passes ? describePasses(own.passes) : own.search && describeSearch(own.search),
      own.cap !== undefined && `capped at ${own.cap}`,
    ];
    run.tell(`In ${name}`, lines.filter(Boolean).join("\n"), { domains });
  }
  if (clipped !== undefined) run.tell("Clipped", `${counted(clipped, "estimate")} set to a bound`, { clipped });
}
