// From a request to its replies. Each step is done again only when something that it depends on has changed.
import { invalid } from "../../checks/errors.js";
import { checkNumber } from "../../checks/options.js";
import { gridAround } from "../../index.js";
import type { Grid, Samples, Variogram } from "../../index.js";
import type { ColumnChoice, PageRequest, Scope, Send } from "../protocol.js";
import { latestOf } from "./cache.js";
import { call, literal } from "./code.js";
import { shownMapOf, runMethod } from "./methods.js";
import type { ShownMap, MethodRun, SharedOptions } from "./methods.js";
import { modelOf, short, variogramFor } from "./modelling.js";
import { downloadOf } from "./output.js";
import type { Download } from "./output.js";
import { checkPicture, mapPicture, variogramPicture } from "./pictures.js";
import { prepare, sampleOptions } from "./prepare.js";

/** Fifty realizations of so many cells take 200 MB. */
const MOST_CELLS = 500_000;
const USUAL_CELLS = [400, 160, 40];

const latest = {
  variogram: latestOf<Variogram>(),
  outcome: latestOf<Promise<MethodRun>>(),
  check: latestOf<string>(),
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

/** Reports each hundredth, since a message per tile would flood the page. */
function reporter(send: Send): (done: number, total: number) => void {
  let reported = 0;
  return (done, total) => {
    if (Math.abs(done / total - reported) >= 0.01) send({ kind: "progress", share: (reported = done / total) });
  };
}

export async function answer(request: PageRequest, send: Send): Promise<void> {
  const { settled, modelled, samples, variable, shape, notes } = await prepare(request, send);
  const { method, columns, neighbours, cutoff } = settled;
  const model = modelOf(shape, variable.scope);
  const axes = [shape.azimuth, shape.minor === 100, shape.vertical === 100];
  const variogram = latest.variogram([modelled, axes], () => variogramFor(shape, variable));
  send({ kind: "picture", picture: "variogram", svg: variogramPicture(settled, variogram, model) });

  const { targets, line } = gridFor(samples, request, variable.scope);
  const search = neighbours === undefined ? undefined : { maxPoints: neighbours };
  const settings: SharedOptions = { search, geographic: columns.geographic || undefined };
  const problem = [modelled, method, model, settings];
  const outcome = await latest.outcome([problem, line], () =>
    runMethod(method, { samples, targets, model, onProgress: reporter(send) }, settings),
  );
  const layer = shownMapOf(outcome, request, cutoff);
  send({ kind: "picture", picture: "map", svg: mapPicture(settled, samples, targets, layer.value) });
  const svg = latest.check([problem, request.log, request.widths], () =>
    checkPicture(settled, samples, variable, model, settings),
  );
  send({ kind: "picture", picture: "check", svg });

  const output = downloadOf(settled, targets, layer.value);
  if (request.download) send({ kind: "file", name: output.name, content: new Blob([output.write() as BlobPart]) });
  const warnings = [...notes, ...outcome.result.warnings, ...layer.warnings];
  const unit = columns.geographic ? "°. Distances are in kilometres on the sphere" : "";
  send({
    kind: "done",
    code: programOf(request, columns, [line, `const model = ${literal(model)};`], outcome, layer, output),
    status: `${targets.size.join(" × ")} cells at a spacing of ${short(targets.spacing[0])}${unit}.`,
    warnings: warnings.map(({ message, cause = message, cures }) => ({ cause, cures })),
  });
}
