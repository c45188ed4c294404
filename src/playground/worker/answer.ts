// From a request to its replies. Each step is done again only when something that it depends on has changed.
import { invalid } from "../../checks/errors.js";
import { checkNumber } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import { gridAround } from "../../index.js";
import type { Grid, Samples, Variogram } from "../../index.js";
import type { ValidationScores } from "../../validation/scores.js";
import type { ColumnChoice, PageRequest, PageMessage, Scope, Send } from "../protocol.js";
import { latestOf } from "./cache.js";
import { call, literal } from "./code.js";
import { runMethod, shownMapOf, validationOf } from "./methods.js";
import type { MethodRun, SharedOptions, ShownMap } from "./methods.js";
import { directionsOf, variogramAlong } from "./modelling.js";
import { downloadOf } from "./output.js";
import type { Download } from "./output.js";
import { checkPicture, mapPicture, variogramPicture } from "./pictures.js";
import { prepare, sampleOptions } from "./prepare.js";
import { short } from "./sliders.js";

/** Fifty realizations of so many cells take 200 MB. */
const MOST_CELLS = 500_000;
const USUAL_CELLS = [400, 160, 40];

const latest = {
  variogram: latestOf<Variogram>(),
  outcome: latestOf<Promise<MethodRun>>(),
  validation: latestOf<ValidationScores | undefined>(),
};

function gridFor(
  samples: Samples,
  { cells, hull }: PageRequest,
  { dimensions }: Scope,
): { targets: Grid; line: string } {
  const size = checkNumber(cells ?? USUAL_CELLS[dimensions - 1], "size", { whole: true, min: 2 });
  const count = gridAround({ points: samples, size }).size.reduce((product, along) => product * along);
  if (count > MOST_CELLS)
    throw invalid(
      "size",
      "makes a grid of over half a million cells.",
      "Use fewer here, and more in the code.",
      "too-large",
    );
  const options = { size, within: hull ? ("hull" as const) : undefined };
  const line = `const targets = ${call("gridAround", ["points: samples"], options)};`;
  return { targets: gridAround({ points: samples, ...options }), line };
}

function programOf(
  request: PageRequest,
  columns: ColumnChoice,
  middle: string[],
  outcome: MethodRun,
  layer: ShownMap,
  output: Download,
): string {
  const names = ["gridAround", outcome.name, ...(layer.lines.length > 1 ? ["summarize"] : [])];
  return [
    "// Save as map.mjs beside the data, then: npm install kriglet && node map.mjs",
    'import { readFileSync, writeFileSync } from "node:fs";',
    `import { ${names.join(", ")} } from "kriglet";`,
    `import { readTable, toSamples, ${output.writer} } from "kriglet/io";`,
    "",
    `const table = ${call("readTable", [`data: readFileSync(${literal(request.file.name)})`], request.reading)};`,
    `const { samples } = ${call("toSamples", ["table"], sampleOptions(columns))};`,
    ...middle,
    outcome.line,
    ...layer.lines,
    output.line,
    "",
  ].join("\n");
}

const MOST_ROWS_NAMED = 10;

/** The samples that a warning names go by their rows, counted from 1. */
function problemOf({ message, cause = message, cures, indices }: Omit<Warning, "code">): PageMessage {
  if (!indices) return { cause, cures };
  const rows = Array.from(indices.slice(0, MOST_ROWS_NAMED), (index) => index + 1).join(", ");
  const more = indices.length > MOST_ROWS_NAMED ? " and more" : "";
  return { cause: `${indices.length > 1 ? "Rows" : "Row"} ${rows}${more} of the data: ${cause}`, cures };
}

/** Reports each hundredth, since a message per tile would flood the page. */
function reporter(send: Send): (done: number, total: number) => void {
  let reported = 0;
  return (done, total) => {
    if (Math.abs(done / total - reported) >= 0.01) send({ kind: "progress", share: (reported = done / total) });
  };
}

export async function answer(request: PageRequest, send: Send): Promise<void> {
  const { settled, modelled, samples, variable, model, notes } = await prepare(request, send);
  const { method, columns, neighbours, cutoff } = settled;
  const directions = directionsOf(model, variable.scope);
  const variogram = latest.variogram([modelled, directions], () => variogramAlong(directions, variable));
  send({ kind: "picture", picture: "variogram", svg: variogramPicture(settled, variogram, model) });

  const { targets, line } = gridFor(samples, request, variable.scope);
  const search = neighbours === undefined ? "auto" : { maxPoints: neighbours };
  const settings: SharedOptions = { search, geographic: columns.geographic || undefined };
  const problem = [modelled, method, model, settings];
  const outcome = await latest.outcome([problem, line], () =>
    runMethod(method, { samples, targets, model, onProgress: reporter(send) }, settings),
  );
  const layer = shownMapOf(outcome, request, cutoff);
  send({ kind: "picture", picture: "map", svg: mapPicture(settled, samples, targets, layer.value) });
  const validation = latest.validation([problem, line], () =>
    validationOf(method, { samples, targets, model }, settings),
  );
  send({ kind: "picture", picture: "check", svg: checkPicture(settled, samples, validation) });

  const output = downloadOf(settled, targets, layer.value);
  if (request.download) send({ kind: "file", name: output.name, content: new Blob([output.write() as BlobPart]) });
  const warnings = [...notes, ...outcome.result.warnings, ...layer.warnings];
  const rmse = validation?.summary.rmse ?? NaN;
  const quality = Number.isNaN(rmse)
    ? ""
    : `Expect errors of about ${short(rmse)} (RMSE), judged by hiding samples with their neighbours. `;
  const unit = columns.geographic ? "°. Distances are in kilometres on the sphere" : "";
  send({
    kind: "done",
    code: programOf(request, columns, [line, `const model = ${literal(model)};`], outcome, layer, output),
    status: `${quality}${targets.size.join(" × ")} cells at a spacing of ${short(targets.spacing[0])}${unit}.`,
    warnings: warnings.map(problemOf),
  });
}
