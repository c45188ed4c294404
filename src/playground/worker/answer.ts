// From a request to its replies. Each step is done again only when something that it depends on has changed.
import { toDigits } from "../../checks/errors.js";
import type { Grid, Model } from "../../index.js";
import { findCoverage, rangeOf } from "../../report/coverage.js";
import { variableOf } from "../../report/variable.js";
import type { MappedVariable } from "../../report/variable.js";
import { AXIS_NAMES } from "../../space/points.js";
import { MOST_SAMPLES_UNASKED } from "../../workflow/trials.js";
import { mainFileOf } from "../protocol.js";
import type { MapMethod, PageMessage, PageRequest, Send } from "../protocol.js";
import { boundaryFor } from "./boundary.js";
import { latestOf, recentOf } from "./cache.js";
import type { StepCache } from "./cache.js";
import { checkMap } from "./checks.js";
import type { MapCheck } from "./checks.js";
import { literal } from "./code.js";
import { gridFor } from "./grid.js";
import type { PageGrid } from "./grid.js";
import { begin, messagesOf } from "./messages.js";
import { optionsOf, runMethod, shownMapOf } from "./methods.js";
import type { MethodRun, ShownMap } from "./methods.js";
import { downloadOf } from "./output.js";
import { checkPicture, mapPicture, variogramPicture } from "./pictures.js";
import { prepare } from "./prepare.js";
import type { Prepared } from "./prepare.js";
import { programOf } from "./program.js";
import { reportOf } from "./report.js";
import type { ReportedMap } from "./report.js";
import { roleOf } from "./sources.js";
import { forSlider, levelsOf, momentsOf, standingAt } from "./stops.js";
import type { StopList } from "./stops.js";
import type { KnownSystem } from "./systems.js";

const latest = {
  variogram: latestOf<Promise<string>>(),
  grid: latestOf<PageGrid>(),
  levels: latestOf<StopList | undefined>(),
  moments: latestOf<StopList | undefined>(),
  layer: latestOf<ShownMap>(),
  coverage: latestOf<Pick<ReportedMap, "coverage" | "covered">>(),
};

/** Of those with two numbers a cell, so that stepping back and forth in time is quick. */
const SMALL_MAPS_KEPT = 12;

/** A step for each method, so that a tour of the views computes each map once. */
const outcomes: Partial<Record<MapMethod, StepCache<Promise<MethodRun>>>> = {};
const checks: Partial<Record<MapMethod, StepCache<Promise<MapCheck>>>> = {};

function mappedOf(prepared: Prepared, system?: KnownSystem): MappedVariable {
  const { samples, holes, geographic, timeKind, settled } = prepared;
  const { x, y, z, value } = prepared.columns;
  const [columns, file] = [{ x, y: y ?? undefined, z: z ?? undefined, value }, mainFileOf(settled.source).name];
  return variableOf({ samples: { ...samples, group: holes }, columns, geographic, timeKind, file, system });
}

function statusOf({ size, spacing }: Grid, { geographic, coordinateUnit }: MappedVariable): string {
  const unit = geographic ? "°. Distances are in kilometres on the sphere" : coordinateUnit ? ` ${coordinateUnit}` : "";
  return `${size.join(" × ")} cells of ${spacing.map((step) => toDigits(step)).join(" × ")}${unit}.`;
}

/** `notes` gathers the warnings, which are worth showing beside an error too. */
export async function answer(request: PageRequest, send: Send, notes: PageMessage[]): Promise<void> {
  if (request.task === "identify") return send({ kind: "identified", role: await roleOf(request.source) });
  const prepared = await prepare(request, send, notes);
  const { settled, subject, samples, locate } = prepared;
  const [{ method, task, boundary, view }, model] = [settled, prepared.model as Model];
  const site = boundary && (await boundaryFor(boundary, prepared, send));
  const { system } = site ?? prepared;
  const mapped = mappedOf(prepared, system);
  if (task === "show") {
    const look = [prepared.modelled, model, settled.widths.variogram, mapped.distanceUnit];
    const svg = await latest.variogram(look, () => variogramPicture(prepared, mapped));
    send({ kind: "picture", picture: "variogram", svg });
  }

  const ground = [subject, settled.cells, settled.hull, boundary?.number, site?.lines];
  const { grid, ...layout } = latest.grid(ground, () => gridFor(prepared, site));
  notes.push(...(site?.notes ?? []), ...layout.notes);
  const cut = samples.z ? AXIS_NAMES.indexOf(settled.cut) : 2;
  const level = standingAt(
    latest.levels([ground, cut], () => levelsOf(grid, prepared, cut)),
    settled.levels[settled.cut],
  );
  const moment = standingAt(
    latest.moments(subject, () => momentsOf(prepared)),
    settled.moment,
  );
  send({ kind: "stops", level: forSlider(level), moment: forSlider(moment) });

  const times = moment && [moment.values[moment.index]];
  const targets = times ? { ...grid, times } : grid;
  const [inputs, problem] = [{ samples, targets, model }, [ground, method, model, optionsOf(settled)]];
  const mapsKept = method === "simulation" || method === "indicator" ? 1 : SMALL_MAPS_KEPT;
  const outcome = await (outcomes[method] ??= recentOf(mapsKept))([problem, times], () =>
    runMethod(settled, inputs, begin(send, "Computing the map")),
  );
  const shown = [problem, times, view, settled.cutoff, settled.realization];
  const { value, ...layer } = latest.layer(shown, () => shownMapOf(outcome, settled));
  const { warnings } = outcome.result;
  notes.push(...messagesOf([...warnings, ...layer.warnings], locate));
  const output = await downloadOf(settled, { grid, value, model, system, when: moment?.labels[moment.index] });
  if (task === "download")
    return send({ kind: "file", name: output.name, content: new Blob([output.write() as BlobPart]) });

  const { coverage, covered } = latest.coverage([ground, rangeOf(model)], () => {
    const found = findCoverage(mapped, grid, model);
    return { coverage: found, covered: found.covered.slice(0, value.length) };
  });
  const doubts = warnings.filter(({ code }) => code === "suspect-value" || code === "stray-location");
  const suspects = [...new Set([...prepared.suspects, ...doubts.flatMap(({ indices = [] }) => indices)])];
  const whole = { grid, value, covered, cut, level, moment, suspects };
  if (task === "show") send({ kind: "picture", picture: "map", ...mapPicture(prepared, mapped, whole) });
  const isInFull = task === "report" && samples.x.length > MOST_SAMPLES_UNASKED;
  const check = await (checks[method] ??= latestOf())([problem, isInFull], () => {
    begin(send, "Checking the map");
    return checkMap(prepared, inputs, outcome);
  });
  notes.push(...check.notes);
  if (task === "report") {
    begin(send, "Writing the report");
    const map = { mapped, grid, coverage, covered, inputs, outcome, check, times, warnings: notes };
    return send({ kind: "file", ...(await reportOf(prepared, map)) });
  }

  send({ kind: "picture", picture: "check", svg: checkPicture(prepared, mapped, check) });
  const setUp = [...prepared.lines, ...(site?.lines ?? []), ...layout.lines, `const model = ${literal(model)};`];
  send({
    kind: "done",
    code: programOf([...setUp, outcome.line, ...layer.lines, ...output.lines]),
    quality: check.quality,
    status: statusOf(grid, mapped),
    warnings: [...notes, ...(output.notes ?? [])],
  });
}
