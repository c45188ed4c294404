// The report of the map on view, by the command's own builder.
import { counted, show, toDigits } from "../../checks/errors.js";
import type { Grid } from "../../grids/grid.js";
import { accuracy } from "../../index.js";
import { ifPossible } from "../../parallel/refusals.js";
import { buildReport, reproductionCharts } from "../../report/index.js";
import type { Coverage, MappedVariable, ReportChart, ReportLayer } from "../../report/index.js";
import { onCoveredGround, withExceedance } from "../../workflow/trials.js";
import { describeModel, describeSearch, describeValues } from "../../workflow/wording.js";
import { mainFileOf, REALIZATIONS, stemOf, VARIABLE_OF } from "../protocol.js";
import type { PageMessage, View } from "../protocol.js";
import { checkOfRealizations, validatorOf } from "./checks.js";
import type { MapCheck } from "./checks.js";
import { METHOD_CALLS, shownMapOf } from "./methods.js";
import type { MethodInputs, MethodRun } from "./methods.js";
import type { Prepared } from "./prepare.js";
import { variogramsOf } from "./variogram.js";

export interface ReportedMap {
  mapped: MappedVariable;
  grid: Grid;
  coverage: Coverage;
  /** That of `coverage`, cell by cell. */
  covered: Float64Array;
  inputs: MethodInputs;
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

async function chartsOfRealizations(prepared: Prepared, map: ReportedMap): Promise<ReportChart[]> {
  const [{ inputs, covered }, { result }, { reproduction }] = [map, map.outcome, map.check];
  if (!reproduction || !("realizations" in result)) return [];
  const isPart = result.realizations[0].some((value, i) => !covered[i] && !Number.isNaN(value));
  return reproductionCharts({
    check: reproduction,
    realizations: result.realizations,
    covered: isPart ? covered : undefined,
    checkAgain: (maps) => checkOfRealizations(prepared, inputs, maps),
  });
}

async function chartsOf(prepared: Prepared, map: ReportedMap): Promise<ReportChart[]> {
  const [{ settled, samples }, { inputs, covered }, { trial }] = [prepared, map, map.check];
  const charts: ReportChart[] = [
    { kind: "histogram", data: {} },
    ...(await variogramsOf(prepared)),
    ...(await chartsOfRealizations(prepared, map)),
  ];
  if (!trial) return charts;
  const drawn = await onCoveredGround(validatorOf(prepared, inputs), inputs.targets, covered, trial);
  const threshold = settled.view === "exceedance" ? settled.cutoff : undefined;
  const [{ scores, title, distributions, ...words }, truth] = [withExceedance(drawn, threshold), samples.value];
  const { estimate, variance } = scores;
  const found = await ifPossible(() =>
    accuracy({ ...(distributions ? { distributions } : { estimate, variance }), truth }),
  );
  charts.push({ kind: "validation", title, data: { validation: scores, ...words } });
  return found ? [...charts, { kind: "accuracy", data: { accuracy: found } }] : charts;
}

function detailsOf(prepared: Prepared, { grid, outcome }: ReportedMap): [string, string][] {
  const { settled, samples, columns, geographic, model, isFitted } = prepared;
  const { count, text } = describeValues(samples.value);
  const axes = [columns.x, columns.y, columns.z, columns.t].filter(Boolean);
  return [
    ["Samples", `${counted(count, "value")} of ${show(columns.value)} in ${mainFileOf(settled.source).name}: ${text}`],
    ["Coordinates", axes.map(show).join(", ")],
    ["Grid", `${grid.size.join(" x ")} cells of ${grid.spacing.map((step) => toDigits(step, 4)).join(" x ")}`],
    ["Method", METHOD_CALLS[settled.method].title],
    [`Model of the ${VARIABLE_OF[settled.method]}`, describeModel(model, geographic, prepared.timeKind)],
    ["Search", describeSearch(outcome.search)],
    ["Fit", isFitted ? "to the samples, automatically" : "changed by hand"],
  ];
}

export async function reportOf(prepared: Prepared, map: ReportedMap): Promise<{ name: string; content: Blob }> {
  const [{ settled, model }, { mapped, grid, coverage, outcome, times, warnings }] = [prepared, map];
  const [{ name }, isSimulation] = [METHOD_CALLS[settled.method], settled.method === "simulation"];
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
    charts: await chartsOf(prepared, map),
    warnings: warnings.map(({ code = "", cause, ...rest }) => ({ ...rest, code, cause, message: cause })),
    details: detailsOf(prepared, map),
  };
  const html = buildReport({ date: new Date(), chapters: [chapter] });
  return {
    name: `${stemOf(mainFileOf(settled.source))}-report.html`,
    content: new Blob([html], { type: "text/html" }),
  };
}
