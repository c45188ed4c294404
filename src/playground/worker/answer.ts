// From a request to its replies. Each step is done again only when something that it depends on has changed.
import type { Model } from "../../index.js";
import { variableOf } from "../../report/variable.js";
import { short } from "../model.js";
import { mainFileOf } from "../protocol.js";
import type { MapMethod, PageMessage, PageRequest, Send } from "../protocol.js";
import { boundaryFor } from "./boundary.js";
import { latestOf } from "./cache.js";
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
import { programOf } from "./program.js";
import { reportOf } from "./report.js";
import { roleOf } from "./sources.js";
import { forSlider, levelsOf, momentsOf, standingAt } from "./stops.js";
import type { StopList } from "./stops.js";

const latest = {
  grid: latestOf<PageGrid>(),
  levels: latestOf<StopList | undefined>(),
  moments: latestOf<StopList | undefined>(),
  layer: latestOf<ShownMap>(),
  check: latestOf<MapCheck>(),
};

/** One for each method, so that a tour of the views computes each map once. */
const outcomes: Partial<Record<MapMethod, ReturnType<typeof latestOf<Promise<MethodRun>>>>> = {};

/** `notes` gathers the warnings, which are worth showing beside an error too. */
export async function answer(request: PageRequest, send: Send, notes: PageMessage[]): Promise<void> {
  if (request.task === "identify") return send({ kind: "identified", role: await roleOf(request.source) });
  const prepared = await prepare(request, send, notes);
  const { settled, subject, samples, locate } = prepared;
  const [{ method, task, boundary, view }, model] = [settled, prepared.model as Model];
  if (task === "show") send({ kind: "picture", picture: "variogram", svg: variogramPicture(prepared) });

  const site = boundary && (await boundaryFor(boundary, prepared, send));
  const ground = [subject, settled.cells, settled.hull, boundary?.number, site?.lines];
  const { grid, ...layout } = latest.grid(ground, () => gridFor(prepared, site));
  notes.push(...(site?.notes ?? []), ...layout.notes);
  const level = standingAt(
    latest.levels(ground, () => levelsOf(grid, prepared)),
    settled.level,
  );
  const moment = standingAt(
    latest.moments(subject, () => momentsOf(prepared)),
    settled.moment,
  );
  send({ kind: "stops", level: forSlider(level), moment: forSlider(moment) });

  const times = moment && [moment.values[moment.index]];
  const targets = times ? { ...grid, times } : grid;
  const [inputs, problem] = [{ samples, targets, model }, [ground, method, model, optionsOf(settled)]];
  const outcome = await (outcomes[method] ??= latestOf())([problem, times], () =>
    runMethod(settled, inputs, begin(send, "Computing the map")),
  );
  const shown = [problem, times, view, settled.cutoff, settled.realization];
  const { value, ...layer } = latest.layer(shown, () => shownMapOf(outcome, settled));
  const { warnings } = outcome.result;
  notes.push(...messagesOf([...warnings, ...layer.warnings], locate));
  const { system } = site ?? prepared;
  const [when, file] = [moment?.labels[moment.index], mainFileOf(settled.source).name];
  const output = await downloadOf(settled, { grid, value, model, system, when });
  if (task === "download")
    return send({ kind: "file", name: output.name, content: new Blob([output.write() as BlobPart]) });

  const { x, y, z, value: name } = prepared.columns;
  const columns = { x, y: y ?? undefined, z: z ?? undefined, value: name };
  const mapped = variableOf({
    samples,
    columns,
    geographic: settled.geographic,
    timeKind: prepared.timeKind,
    file,
    system,
  });
  const doubts = warnings.filter(({ code }) => code === "suspect-value" || code === "stray-location");
  const suspects = [...new Set([...prepared.suspects, ...doubts.flatMap(({ indices = [] }) => indices)])];
  if (task === "show")
    send({
      kind: "picture",
      picture: "map",
      ...mapPicture(prepared, mapped, { grid, value, level, moment, suspects }),
    });
  const check = latest.check(problem, () => {
    begin(send, "Checking the map");
    return checkMap(settled, inputs, outcome);
  });
  notes.push(...check.notes);
  if (task === "report")
    return send({
      kind: "file",
      ...reportOf(prepared, { mapped, grid, outcome, check, times, warnings: notes }),
    });

  send({ kind: "picture", picture: "check", svg: checkPicture(prepared, check) });
  const setUp = [...prepared.lines, ...(site?.lines ?? []), ...layout.lines, `const model = ${literal(model)};`];
  const spacing = grid.spacing.map((step) => short(step)).join(" × ");
  const unit = mapped.coordinateUnit ? ` ${mapped.coordinateUnit}` : "";
  send({
    kind: "done",
    code: programOf([...setUp, outcome.line, ...layer.lines, ...output.lines]),
    quality: check.quality,
    status: `${grid.size.join(" × ")} cells of ${spacing}${settled.geographic ? "°. Distances are in kilometres on the sphere" : unit}.`,
    warnings: [...notes, ...(output.notes ?? [])],
  });
}
