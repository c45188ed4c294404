// From a file to samples, beside the code that does the same.
import { invalid, show } from "../../checks/errors.js";
import type { Warning } from "../../checks/warnings.js";
import { screenSamples } from "../../engine/suspect-values.js";
import { openTable } from "../../io/open.js";
import { warnOfFlattening } from "../../io/tables/drill-holes.js";
import { findHolePart } from "../../io/tables/names.js";
import { toSamples } from "../../io/tables/samples.js";
import type { TableSamples, ToSamplesOptions } from "../../io/tables/samples.js";
import type { Table } from "../../io/tables/table.js";
import { labelsOf } from "../../io/tables/table-columns.js";
import { findTimeColumns } from "../../io/tables/time-columns.js";
import { readMeanModel } from "../../samples/mean.js";
import { locatorIn } from "../../workflow/rows.js";
import type { Locator } from "../../workflow/rows.js";
import { warningsOfSamples } from "../../workflow/samples.js";
import type { FrontEndWarning } from "../../workflow/samples.js";
import { mainFileOf } from "../protocol.js";
import type { PageMessage, PageRequest, Send, SettledColumns } from "../protocol.js";
import { latestOf } from "./cache.js";
import { call, literal } from "./code.js";
import { settleColumns } from "./columns.js";
import { begin, messagesOf } from "./messages.js";
import { openingOf, openSource } from "./sources.js";
import type { OpenedSource } from "./sources.js";

export interface PageSamples extends Pick<TableSamples, "samples" | "geographic" | "crs" | "timeKind"> {
  columns: SettledColumns;
  /** Plain data that tell these samples from any others. */
  subject: unknown;
  locate: Locator;
  /** The name of each sample's hole, if a column has them. */
  holes?: string[];
  /** The rows that look like mistakes, unless they are left out. */
  suspects: number[];
  /** What makes `samples`. */
  lines: string[];
}

type ReadSamples = Omit<TableSamples, "warnings"> & { holes?: string[]; warnings: FrontEndWarning[] };

const latest = {
  table: latestOf<Promise<OpenedSource<Table>>>(),
  times: latestOf<string[]>(),
  columns: latestOf<ReturnType<typeof settleColumns>>(),
  read: latestOf<ReadSamples>(),
  screening: latestOf<Warning[]>(),
};

function read(table: Table, options: Omit<ToSamplesOptions, "table">): ReadSamples {
  const found = toSamples({ table, ...options });
  const { samples, columns, geographic } = found;
  if ([columns.x, columns.y].includes(columns.value))
    throw invalid("value", `is ${show(columns.value)}, which is a coordinate too.`, "Choose another column.");
  // "None" for z may be no decision at all, so the warning that an explicit null mutes is given.
  const used = Object.values(columns);
  const flattened = samples.y && !samples.z ? warnOfFlattening(table, [samples.x, samples.y], used, geographic) : [];
  const hole = findHolePart(table.names, "hole");
  const holes = hole === undefined ? undefined : labelsOf(table, hole);
  return { ...found, holes, warnings: [...warningsOfSamples(found), ...flattened] };
}

export async function samplesFor(request: PageRequest, send: Send, notes: PageMessage[]): Promise<PageSamples> {
  const { source, reading, dateOrder, withoutSuspects } = request;
  const identity = [source.number, source.part, reading];
  const { contents, result } = await latest.table(identity, () => {
    begin(send, "Reading the file");
    return openSource(source, "samples", (options) => openTable({ ...options, ...reading }));
  });
  if (contents) send({ kind: "contents", role: "samples", ...contents });
  const table = await result;
  const times = latest.times(identity, () => findTimeColumns(table));
  const settled = latest.columns([identity, request.columns], () => settleColumns(table, times, request.columns));
  send({ kind: "table", names: table.names, times, rowCount: table.rowCount, ...settled });

  const { columns } = settled;
  const options = { ...columns, t: columns.t ?? undefined, dateOrder: columns.t ? dateOrder : undefined };
  const { warnings, ...found } = latest.read([identity, options], () => read(table, options));
  const locate = locatorIn(mainFileOf(source).name, table);
  notes.push(...messagesOf(warnings));
  const { samples, geographic } = found;
  const doubts = latest.screening([identity, options], () =>
    screenSamples(readMeanModel({ samples, geographic }, [], undefined, samples.t !== undefined).samples),
  );
  const rows = [...new Set(doubts.flatMap(({ indices = [] }) => indices))];
  send({ kind: "suspects", count: rows.length });
  const [suspects, leftOut] = withoutSuspects ? [[], rows] : [rows, []];
  if (suspects.length) notes.push(...messagesOf(doubts, locate));
  // Without their x, they have no say in the grid either.
  const [x, value] = [samples.x, samples.value].map((column) => (leftOut.length ? column.slice() : column));
  for (const row of leftOut) x[row] = value[row] = NaN;
  const lines = [
    `const table = ${openingOf("openTable", source, "samples", reading)};`,
    `const { samples } = ${call("toSamples", ["table"], options)};`,
    ...(leftOut.length
      ? [`for (const suspect of ${literal(leftOut)}) samples.x[suspect] = samples.value[suspect] = NaN;`]
      : []),
  ];
  const subject = [identity, options, leftOut];
  return { ...found, samples: { ...samples, x, value }, columns, subject, locate, suspects, lines };
}
