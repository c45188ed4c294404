// From a file to samples and a model.
import type { Samples, Warning } from "../../index.js";
import { readTable } from "../../io/tables/any-table.js";
import { toSamples } from "../../io/tables/samples.js";
import type { TableSamples, ToSamplesOptions } from "../../io/tables/samples.js";
import type { Table } from "../../io/tables/table.js";
import type { Model } from "../../models/model.js";
import { VARIABLE_OF } from "../protocol.js";
import type { ColumnChoice, PageFit, PageRequest, Send, SettledRequest } from "../protocol.js";
import { latestOf } from "./cache.js";
import { guessColumns } from "./columns.js";
import { fitVariable, modelledVariableOf } from "./modelling.js";
import type { ModelledVariable } from "./modelling.js";
import { changedModel, short, slidersOf } from "./sliders.js";

export interface Prepared {
  settled: SettledRequest;
  /** Plain data that tells one variable from another. */
  modelled: unknown;
  samples: Samples;
  variable: ModelledVariable;
  model: Model;
  notes: Omit<Warning, "code">[];
}

const latest = {
  table: latestOf<Promise<Table>>(),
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
  const { file, fileNumber, reading, method, type, changes } = request;
  const table = await latest.table([fileNumber, reading], async () =>
    readTable({ data: await file.arrayBuffer(), ...reading }),
  );
  const columns = request.columns ?? guessColumns(table);
  send({ kind: "table", names: table.names, rowCount: table.rowCount, columns });
  const subject = [fileNumber, reading, sampleOptions(columns)];
  const { samples, warnings } = latest.samples(subject, () => toSamples({ table, ...sampleOptions(columns) }));
  const modelled = [subject, VARIABLE_OF[method]];
  const variable = latest.variable(modelled, () => modelledVariableOf(samples, columns.geographic, method));
  const fit = request.fit ?? latest.fit([modelled, type], () => fitVariable(variable, type));
  const [{ scope }, cutoff] = [variable, request.cutoff ?? short(variable.median)];
  send({ kind: "prepared", fit, sliders: slidersOf(fit.model, changes, scope), scope, cutoff });
  const model = changedModel(fit.model, changes, scope);
  const ofFit = fit.warnings.filter(({ code }) => model === fit.model || code !== "fit-doubtful");
  const notes = [...warnings, ...variable.warnings, ...ofFit];
  return { settled: { ...request, columns, cutoff }, modelled, samples, variable, model, notes };
}
