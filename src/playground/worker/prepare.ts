// From a file to samples and a model.
import type { Samples } from "../../index.js";
import { openTable } from "../../io/open.js";
import { toSamples } from "../../io/tables/samples.js";
import type { TableSamples, ToSamplesOptions } from "../../io/tables/samples.js";
import type { Table } from "../../io/tables/table.js";
import type { Model } from "../../models/model.js";
import { VARIABLE_OF } from "../protocol.js";
import type { ColumnChoice, PageFit, PageMessage, PageRequest, Send, SettledRequest } from "../protocol.js";
import { latestOf } from "./cache.js";
import { guessColumns } from "./columns.js";
import { messageOf } from "./messages.js";
import { fitVariable, modelledVariableOf } from "./modelling.js";
import type { ModelledVariable } from "./modelling.js";
import { changedModel, short, slidersOf } from "./sliders.js";
import { openSource } from "./sources.js";
import type { OpenedSource } from "./sources.js";
import { systemOfSamples } from "./systems.js";
import type { KnownSystem } from "./systems.js";

export interface Prepared {
  settled: SettledRequest;
  /** Plain data that tell one set of samples from another, and one variable from another. */
  subject: unknown;
  modelled: unknown;
  samples: Samples;
  system?: KnownSystem;
  variable: ModelledVariable;
  model: Model;
  notes: PageMessage[];
}

const latest = {
  table: latestOf<Promise<OpenedSource<Table>>>(),
  system: latestOf<ReturnType<typeof systemOfSamples>>(),
  samples: latestOf<TableSamples>(),
  variable: latestOf<ModelledVariable>(),
  fit: latestOf<PageFit>(),
};

/** Names every column, so that the code does not rest on a guess. */
export function sampleOptions({ value, x, y, z, geographic }: ColumnChoice): Omit<ToSamplesOptions, "table"> {
  return x === undefined ? { value } : { value, x, y: y ?? null, z: z ?? null, geographic };
}

/** Reads the file, and settles the columns, the model and the cutoff where the request leaves them open. */
export async function prepare(request: PageRequest, send: Send): Promise<Prepared> {
  const { source, reading, epsg, method, type, changes } = request;
  const identity = [source.number, source.part, reading];
  const { contents, result } = await latest.table(identity, () =>
    openSource(source, "samples", (options) => openTable({ ...options, ...reading })),
  );
  if (contents) send({ kind: "contents", role: "samples", ...contents });
  const table = await result;
  const columns = request.columns ?? guessColumns(table);
  send({ kind: "table", names: table.names, rowCount: table.rowCount, columns });
  const subject = [identity, sampleOptions(columns)];
  const read = latest.samples(subject, () => toSamples({ table, ...sampleOptions(columns) }));
  const { samples, warnings } = read;
  const { system, text, notes: ofSystem } = await latest.system([subject, epsg], () => systemOfSamples(read, epsg));
  send({ kind: "system", role: "samples", text });
  const modelled = [subject, VARIABLE_OF[method]];
  const variable = latest.variable(modelled, () => modelledVariableOf(samples, columns.geographic, method));
  const fit = request.fit ?? latest.fit([modelled, type], () => fitVariable(variable, type));
  const [{ scope }, cutoff] = [variable, request.cutoff ?? short(variable.median)];
  send({ kind: "prepared", fit, sliders: slidersOf(fit.model, changes, scope), scope, cutoff });
  const model = changedModel(fit.model, changes, scope);
  const ofFit = fit.warnings.filter(({ code }) => model === fit.model || code !== "fit-doubtful");
  const notes = [...ofSystem, ...[...warnings, ...variable.warnings, ...ofFit].map(messageOf)];
  return { settled: { ...request, columns, cutoff }, subject, modelled, samples, system, variable, model, notes };
}
