// The model and the search that the flags ask for.
import { isGrid } from "../../grids/targets.js";
import type { Targets } from "../../index.js";
import { readModel } from "../../io/index.js";
import type { SavedModel } from "../../io/index.js";
import type { Options, Run } from "../run/run.js";
import { describeModel } from "../run/wording.js";
import { concerning, UsageError } from "../settings/failures.js";
import { isModelType } from "../settings/settings.js";
import { readInput } from "./samples.js";
import type { Survey } from "./samples.js";

export interface Modelled {
  /** One variable, or several. */
  samples: Survey["samples"] | Survey["samples"][];
  geographic: boolean;
  targets?: Targets;
}

/** The model that `--model` holds or names, unless it asks for one to be made. */
export async function givenModel({ settings: { model } }: Run): Promise<SavedModel | undefined> {
  if (model === undefined || model === "table" || (typeof model === "string" && isModelType(model))) return undefined;
  if (typeof model !== "string" || model.startsWith("{"))
    return concerning(
      "--model",
      () => readModel({ data: typeof model === "string" ? model : JSON.stringify(model) }).model,
    );
  return concerning(model, async () => readModel({ data: await readInput(model) }).model);
}

/** The model that `--model` asks for; nothing if the library is to choose. */
export async function chooseModel(
  run: Run,
  { samples, geographic, targets }: Modelled,
): Promise<SavedModel | undefined> {
  const given = await givenModel(run);
  const { model, drift, externalDrift } = run.settings;
  if (given || typeof model !== "string") return given;
  if (model === "table") {
    if (geographic) throw new UsageError("--model table needs projected coordinates.");
    return (await run.call("covarianceTable", { samples, grid: targets && isGrid(targets) ? targets : undefined }))
      .table;
  }
  const type = model.split(",");
  if (Array.isArray(samples)) return (await run.call("fitCoregionalization", { samples, geographic, type })).model;
  // The drift of a comparison is that of one predictor, not of the model that all share.
  const trend = run.main === "comparePredictors" ? {} : { drift, externalDrift };
  const variogram = await run.call("variogram", { samples, geographic, ...trend });
  return (await run.call("fitVariogram", { variogram, type })).model;
}

export function tellModel(run: Run, model: SavedModel, geographic: boolean, label = "Model"): void {
  const results = "covariances" in model ? {} : { model };
  run.tell(label, describeModel(model, geographic), results);
}

/** The options that every method with a neighbourhood takes. */
export function commonOptions({ settings }: Run, { samples, geographic }: Survey): Options {
  const { maxPoints, radius } = settings;
  const limits = { maxPoints: maxPoints === "all" ? undefined : maxPoints, radius };
  const search = (limits.maxPoints ?? radius) === undefined ? maxPoints : limits;
  return { samples, geographic, search };
}

export function blockOption({ settings }: Run): Options {
  return { block: settings.block === undefined ? undefined : { size: settings.block } };
}
