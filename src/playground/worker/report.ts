// The report of the map on view, by the command's own builder.
import { counted, show } from "../../checks/errors.js";
import type { Grid } from "../../grids/grid.js";
import { accuracy } from "../../index.js";
import { buildReport, findCoverage } from "../../report/index.js";
import type { MappedVariable, ReportChart, ReportLayer } from "../../report/index.js";
import { describeModel, describeSearch, describeValues } from "../../workflow/wording.js";
import { short } from "../model.js";
import { mainFileOf, REALIZATIONS, stemOf, VARIABLE_OF } from "../protocol.js";
import type { PageMessage, View } from "../protocol.js";
import type { MapCheck } from "./checks.js";
import { METHOD_CALLS, shownMapOf } from "./methods.js";
import type { MethodRun } from "./methods.js";
import type { Prepared } from "./prepare.js";
import { variogramOf } from "./variogram.js";

export interface ReportedMap {
  mapped: MappedVariable;
  grid: Grid;
  outcome: MethodRun;
  check: MapCheck;
  times?: number[];
  warnings: PageMessage[];
}

function layersOf({ settled }: Prepared, outcome: MethodRun): ReportLayer[] {
  const styles: Record<View, Omit<ReportLayer, "values">> = {
    estimate: { title: settled.method === "simulation" ? "Mean" : "Estimate", kind: "value" },
    uncertainty: { title: "Standard deviation", kind: "spread" },
    exceedance: {
      title: `Probability above ${settled.cutoff}`,
      kind: "probability",
      threshold: { name: String(settled.cutoff) },
    },
    realization: { title: `Realization ${settled.realization}`, kind: "value", role: "realization" },
  };
  // The summary speaks of the first.
  const first = settled.view === "exceedance" ? settled.view : "estimate";
  const views = new Set<View>([first, "estimate", "uncertainty", settled.view]);
  return [...views].map((view) => ({ ...styles[view], values: shownMapOf(outcome, { ...settled, view }).value }));
}

function chartsOf(prepared: Prepared, { validation, reproduction, where }: MapCheck): ReportChart[] {
  const charts: ReportChart[] = [{ kind: "histogram", data: {} }, variogramOf(prepared)];
  if (reproduction) charts.push({ kind: "histogramReproduction", data: { check: reproduction } });
  if (!validation) return charts;
  const { estimate, variance } = validation;
  return [
    ...charts,
    { kind: "validation", title: "Validation at the map's distances", data: { validation, design: "like-map", where } },
    { kind: "accuracy", data: { accuracy: accuracy({ estimate, variance, truth: prepared.samples.value }) } },
  ];
}

function detailsOf(prepared: Prepared, { grid, outcome }: ReportedMap): [string, string][] {
  const { settled, samples, columns, geographic, model, isFitted } = prepared;
  const { count, text } = describeValues(samples.value);
  const axes = [columns.x, columns.y, columns.z, columns.t].filter(Boolean);
  return [
    ["Samples", `${counted(count, "value")} of ${show(columns.value)} in ${mainFileOf(settled.source).name}: ${text}`],
    ["Coordinates", axes.map(show).join(", ")],
    ["Grid", `${grid.size.join(" x ")} cells of ${grid.spacing.map((step) => short(step, 4)).join(" x ")}`],
    ["Method", METHOD_CALLS[settled.method].title],
    [`Model of the ${VARIABLE_OF[settled.method]}`, describeModel(model, geographic, prepared.timeKind)],
    ["Search", describeSearch(outcome.search)],
    ["Fit", isFitted ? "to the samples, automatically" : "changed by hand"],
  ];
}

export function reportOf(prepared: Prepared, map: ReportedMap): { name: string; content: Blob } {
  const [{ settled, model }, { mapped, grid, outcome, check, times, warnings }] = [prepared, map];
  const [{ name }, isSimulation] = [METHOD_CALLS[settled.method], settled.method === "simulation"];
  const coverage = findCoverage(mapped, grid, model);
  const chapter = {
    title: `${METHOD_CALLS[settled.method].title.replace(/,.*| with.*/, "")} of ${mapped.name}`,
    variable: mapped,
    method: {
      name,
      model,
      hasTrend: settled.method === "universal",
      realizations: isSimulation ? REALIZATIONS : undefined,
    },
    maps: {
      targets: grid,
      times,
      layers: layersOf(prepared, outcome),
      coverage,
      contours: settled.contours && !isSimulation,
    },
    charts: chartsOf(prepared, check),
    warnings: warnings.map(({ code = "", cause, ...rest }) => ({ ...rest, code, cause, message: cause })),
    details: detailsOf(prepared, map),
  };
  const html = buildReport({ date: new Date(), chapters: [chapter] });
  return {
    name: `${stemOf(mainFileOf(settled.source))}-report.html`,
    content: new Blob([html], { type: "text/html" }),
  };
}
