// From a request to its replies. Each step is done again only when something that it depends on has changed.
import { extremes } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { checkNumber } from "../../checks/options.js";
import { gridAround } from "../../index.js";
import type { Grid, Samples, Variogram } from "../../index.js";
import type { ValidationScores } from "../../validation/scores.js";
import type { PageRequest, Scope, Send } from "../protocol.js";
import { boundaryFor, boxOf } from "./boundary.js";
import type { PlacedBoundary } from "./boundary.js";
import { latestOf } from "./cache.js";
import { call, literal } from "./code.js";
import { messageOf } from "./messages.js";
import { runMethod, shownMapOf, validationOf } from "./methods.js";
import type { MethodRun, SharedOptions } from "./methods.js";
import { directionsOf, variogramAlong } from "./modelling.js";
import { downloadOf } from "./output.js";
import { checkPicture, mapPicture, variogramPicture } from "./pictures.js";
import { prepare } from "./prepare.js";
import { programOf } from "./program.js";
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
  site?: PlacedBoundary,
): { targets: Grid; line: string } {
  const size = checkNumber(cells ?? USUAL_CELLS[dimensions - 1], "size", { whole: true, min: 2 });
  // Counted with no mask, which a grid that is too large would take long to fill.
  const { z } = samples;
  const count = gridAround({
    points: site ? { ...boxOf(site.boundary), z: z && extremes(z as Float64Array) } : samples,
    size,
  }).size.reduce((product, along) => product * along);
  if (count > MOST_CELLS)
    throw invalid(
      "size",
      "makes a grid of over half a million cells.",
      "Use fewer here, and more in the code.",
      "too-large",
    );
  const within = site?.boundary ?? (hull ? "hull" : undefined);
  const written = site
    ? call("gridAround", ["points: samples", "within: boundary"], { size })
    : call("gridAround", ["points: samples"], { size, within });
  return { targets: gridAround({ points: samples, size, within }), line: `const targets = ${written};` };
}

/** Reports each hundredth, since a message per tile would flood the page. */
function reporter(send: Send): (done: number, total: number) => void {
  let reported = 0;
  return (done, total) => {
    if (Math.abs(done / total - reported) >= 0.01) send({ kind: "progress", share: (reported = done / total) });
  };
}

export async function answer(request: PageRequest, send: Send): Promise<void> {
  const prepared = await prepare(request, send);
  const { settled, modelled, samples, variable, model, notes } = prepared;
  const { method, columns, neighbours, cutoff } = settled;
  const directions = directionsOf(model, variable.scope);
  const variogram = latest.variogram([modelled, directions], () => variogramAlong(directions, variable));
  send({ kind: "picture", picture: "variogram", svg: variogramPicture(settled, variogram, model) });

  const site = request.boundary && (await boundaryFor(request.boundary, prepared, send));
  const { targets, line } = gridFor(samples, request, variable.scope, site);
  const search = neighbours === undefined ? "auto" : { maxPoints: neighbours };
  const settings: SharedOptions = { search, geographic: columns.geographic || undefined };
  const problem = [modelled, method, model, settings, line, request.boundary?.number, site?.lines];
  const outcome = await latest.outcome(problem, () =>
    runMethod(method, { samples, targets, model, onProgress: reporter(send) }, settings),
  );
  const layer = shownMapOf(outcome, request, cutoff);
  send({ kind: "picture", picture: "map", svg: mapPicture(settled, samples, targets, layer.value) });
  const validation = latest.validation(problem, () => validationOf(method, { samples, targets, model }, settings));
  send({ kind: "picture", picture: "check", svg: checkPicture(settled, samples, validation) });

  const { system } = site ?? prepared;
  const output = await downloadOf(settled, { grid: targets, value: layer.value, model, system });
  if (request.download) send({ kind: "file", name: output.name, content: new Blob([output.write() as BlobPart]) });
  const warnings = [...outcome.result.warnings, ...layer.warnings].map(messageOf);
  const rmse = validation?.summary.rmse ?? NaN;
  const quality = Number.isNaN(rmse)
    ? ""
    : `Expect errors of about ${short(rmse)} (RMSE), judged by hiding samples with their neighbours. `;
  const unit = columns.geographic ? "°. Distances are in kilometres on the sphere" : "";
  send({
    kind: "done",
    code: programOf(settled, { site, middle: [line, `const model = ${literal(model)};`], outcome, layer, output }),
    status: `${quality}${targets.size.join(" × ")} cells at a spacing of ${short(targets.spacing[0])}${unit}.`,
    warnings: [...notes, ...(site?.notes ?? []), ...warnings, ...(output.notes ?? [])],
  });
}
