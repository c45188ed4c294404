// The model that the flags ask for.
import { isGrid } from "../../grids/targets.js";
import type { Samples, Targets } from "../../index.js";
import { readModel } from "../../io/index.js";
import type { SavedModel } from "../../io/index.js";
import { isTable } from "../../models/covariance.js";
import type { ModelOption } from "../../models/covariance.js";
import type { Run } from "../run/run.js";
import { describeModel } from "../run/wording.js";
import { concerning, UsageError } from "../settings/failures.js";
import { typesToFit } from "../settings/settings.js";
import { reaches } from "../settings/usage.js";
import { readInput } from "./samples.js";

interface Modelled {
  /** One variable, or several. */
  samples: Samples | Samples[];
  geographic: boolean;
  targets?: Targets;
}

/** The model that `--model` holds or names, unless it asks for one to be made. */
export async function givenModel({ settings: { model } }: Run): Promise<SavedModel | undefined> {
  if (model === undefined || model === "table" || typesToFit(model)) return undefined;
  const written = typeof model === "string" ? model : JSON.stringify(model);
  if (typeof model !== "string" || model.startsWith("{"))
    return concerning("--model", () => readModel({ data: written }).model);
  return concerning(model, async () => readModel({ data: await readInput(model) }).model);
}

/**
 * The model that `--model` asks for; nothing if the library is to choose. One that is made suits the number of
 * variables, and the library refuses a given one that does not.
 */
export function modelOfFlags(run: Run, modelled: Modelled & { samples: Samples }): Promise<ModelOption | undefined>;
export function modelOfFlags(run: Run, modelled: Modelled): Promise<SavedModel | undefined>;
export async function modelOfFlags(
  run: Run,
  { samples, geographic, targets }: Modelled,
): Promise<SavedModel | undefined> {
  const { model, drift, externalDrift } = run.settings;
  if (model === "table") {
    if (geographic) throw new UsageError("--model table needs projected coordinates.");
    const grid = targets && isGrid(targets) ? targets : undefined;
    return (await run.call("covarianceTable", { samples, grid })).table;
  }
  const type = typesToFit(model);
  if (!type) return givenModel(run);
  if (Array.isArray(samples)) return (await run.call("fitCoregionalization", { samples, geographic, type })).model;
  const trend = reaches(run.usage, "drift", "variogram") ? { drift, externalDrift } : {};
  const variogram = await run.call("variogram", { samples, geographic, ...trend });
  return (await run.call("fitVariogram", { variogram, type })).model;
}

export function tellModel(run: Run, model: SavedModel, geographic: boolean, label = "Model"): void {
  const results = isTable(model) ? {} : { model };
  run.tell(label, describeModel(model, geographic), results);
}
