// The three plots of the page.
import { quantile } from "d3-array";
import { isFlat } from "../../plot/drawing/axis.js";
import {
  plotCrossValidation,
  plotHistogram,
  plotHistogramReproduction,
  plotMap,
  plotVariogram,
} from "../../plot/index.js";
import type { PlotMapOptions } from "../../plot/index.js";
import { readColouring } from "../../plot/maps/colouring.js";
import { spaceOf } from "../../report/maps.js";
import type { MappedVariable } from "../../report/variable.js";
import type { MapFrame, Picture, SettledRequest } from "../protocol.js";
import type { MapCheck } from "./checks.js";
import { METHOD_CALLS } from "./methods.js";
import { planOnView, rowsOnView } from "./plan.js";
import type { WholeMap } from "./plan.js";
import type { Prepared } from "./prepare.js";
import { variogramOf } from "./variogram.js";

/** The colours of maps in time leave out this share of the samples at each end. */
const TAIL = 0.01;

function sizeOf({ widths }: SettledRequest, picture: Picture, height: number): { width: number; height: number } {
  return { width: Math.min(Math.max(widths[picture], 280), picture === "check" ? 440 : 2000), height };
}

export function variogramPicture(prepared: Prepared): string {
  const [{ settled }, chart] = [prepared, variogramOf(prepared)];
  const { title } = chart;
  return plotVariogram({ ...chart.data, title, ...sizeOf(settled, "variogram", 370) });
}

/** With no check, the histogram that the method starts from. */
export function checkPicture({ settled, samples }: Prepared, { validation, reproduction }: MapCheck): string {
  const { columns, log } = settled;
  const common = { label: columns.value, scale: log ? "log" : "linear", ...sizeOf(settled, "check", 480) } as const;
  if (validation) {
    const caption =
      "Each dot is a sample that was hidden with its neighbours, and estimated from the rest. The nearer the line, the better.";
    return plotCrossValidation({ validation, title: "Validation at the map's distances", caption, ...common });
  }
  if (!reproduction) return plotHistogram({ value: samples.value, title: `Histogram of ${columns.value}`, ...common });
  const caption = "The realizations' curves should follow that of the samples.";
  return plotHistogramReproduction({ check: reproduction, title: "Realizations and samples", caption, ...common });
}

function styleOf({
  view,
  columns,
  cutoff,
  realization,
  contours,
  log,
}: SettledRequest): PlotMapOptions & { label: string } {
  const [name, scale] = [columns.value, log ? "log" : "linear"] as const;
  switch (view) {
    case "estimate":
      return { title: `Estimate of ${name}`, label: name, contours, scale };
    case "uncertainty":
      return {
        title: `Uncertainty of ${name}`,
        label: "Standard deviation",
        colours: "oranges",
        contours: contours && 4,
        scale,
      };
    case "exceedance": {
      const title = `Probability that ${name} exceeds ${cutoff}`;
      return { title, label: "Probability", colours: "magma", domain: [0, 1], contours: contours && [0.5] };
    }
    case "realization":
      return { title: `Realization ${realization} of ${name}`, label: name, scale };
  }
}

/** The same for every level and zoom, for all realizations, and if wanted for all times. */
function domainOf({ settled, samples }: Prepared, { value }: WholeMap): number[] | undefined {
  const { view, steady, log } = settled;
  const isSteady = samples.t && steady && view !== "uncertainty";
  const spanned = isSteady || (view === "realization" && !samples.t) ? samples.value : value;
  const ends = isSteady ? [TAIL, 1 - TAIL].map((share) => quantile(spanned, share) ?? NaN) : [];
  const inner = isSteady ? spanned.filter((item) => item >= ends[0] && item <= ends[1]) : spanned;
  const { domain } = readColouring({ scale: log ? "log" : "linear" }, [inner]);
  return isFlat(domain) ? undefined : domain;
}

export function mapPicture(
  prepared: Prepared,
  mapped: MappedVariable,
  whole: WholeMap,
): { svg: string; frame?: MapFrame } {
  const [{ settled, samples, columns }, { level, moment }] = [prepared, whole];
  const style = styleOf(settled);
  const subtitle = [
    METHOD_CALLS[settled.method].title,
    level && `${columns.z} = ${level.labels[level.index]}`,
    moment && `${prepared.timeKind === "dates" ? "" : `${columns.t} = `}${moment.labels[moment.index]}`,
  ];
  const options = { ...style, ...spaceOf(mapped), subtitle: subtitle.filter(Boolean).join("; ") };
  if (!samples.y) {
    const rows = rowsOnView(prepared, whole);
    const [x, value] = [samples.x, samples.value].map((column) => rows.map((row) => column[row]));
    const dots = { samples: settled.markers ? { x, value } : undefined, colourSamples: settled.view === "estimate" };
    return {
      svg: plotMap({ ...options, ...sizeOf(settled, "map", 400), ...dots, grid: whole.grid, value: whole.value }),
    };
  }
  const { grid, dots, frame } = planOnView(prepared, whole, style.label);
  const domain = style.domain ?? domainOf(prepared, whole);
  const size = sizeOf(settled, "map", 620);
  return { svg: plotMap({ ...options, ...size, domain, grid, value: frame.value, samples: dots }), frame };
}
