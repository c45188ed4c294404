// From a file to samples, their system and their model.
import { toDigits } from "../../checks/errors.js";
import type { SpaceTimeModel } from "../../models/model.js";
import { changedModel, isChanged } from "../model.js";
import type { PageFit } from "../model.js";
import { methodFor, VARIABLE_OF } from "../protocol.js";
import type { PageMessage, PageRequest, Send, SettledRequest } from "../protocol.js";
import { latestOf } from "./cache.js";
import { begin, messagesOf } from "./messages.js";
import { fitVariable, modelledVariableOf } from "./modelling.js";
import type { ModelledVariable } from "./modelling.js";
import { samplesFor } from "./samples.js";
import type { PageSamples } from "./samples.js";
import { systemOfSamples } from "./systems.js";
import type { KnownSystem } from "./systems.js";

export interface Prepared extends PageSamples {
  settled: SettledRequest;
  /** Plain data that tell one variable from another. */
  modelled: unknown;
  system?: KnownSystem;
  variable: ModelledVariable;
  model: SpaceTimeModel;
  isFitted: boolean;
}

const latest = {
  system: latestOf<ReturnType<typeof systemOfSamples>>(),
  variable: latestOf<ModelledVariable>(),
  fit: latestOf<PageFit>(),
};

/** Settles all that the request leaves open. */
export async function prepare(request: PageRequest, send: Send, notes: PageMessage[]): Promise<Prepared> {
  const read = await samplesFor(request, send, notes);
  const { samples, columns, geographic, subject } = read;
  const { system, text, warnings } = await latest.system([subject, request.epsg, !request.boundary], () =>
    systemOfSamples(request, read),
  );
  send({ kind: "system", role: "samples", text });
  notes.push(...warnings);

  const method = methodFor({ ...request, columns });
  const modelled = [subject, VARIABLE_OF[method]];
  const variable = latest.variable(modelled, () => modelledVariableOf(samples, geographic, method));
  const name = JSON.stringify([request.source.part, { ...columns, geographic }, VARIABLE_OF[method]]);
  const { type, changes, fit: kept } = request.models[name] ?? { type: "", changes: { structures: {} } };
  // A model that was made by hand outlives a change in how the file is read.
  const [stamp, isFitted] = [JSON.stringify(subject), !isChanged(changes)];
  const fit =
    kept && (kept.stamp === stamp || !isFitted)
      ? kept
      : latest.fit([modelled, type], () => ({ ...fitVariable(variable, type, begin(send, "Fitting a model")), stamp }));
  const [{ scope }, cutoff] = [variable, request.cutoffs.get(columns.value) ?? toDigits(variable.median)];
  send({ kind: "prepared", name, entry: { type, fit, changes }, scope, cutoff });
  if (isFitted) notes.push(...messagesOf(fit.warnings));
  const settled = { ...request, columns, geographic, method, cutoff };
  return { ...read, settled, modelled, system, variable, model: changedModel(fit.model, changes, scope), isFitted };
}
