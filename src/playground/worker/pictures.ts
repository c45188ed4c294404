// The three plots of the page.
import { quantile, tickStep } from "d3-array";
import type { Grid } from "../../grids/grid.js";
import { isFlat } from "../../plot/drawing/axis.js";
import { withUnit } from "../../plot/drawing/labels.js";
import {
  plotCrossValidation,
  plotHistogram,
  plotHistogramReproduction,
  plotMap,
  plotSlices,
  plotSpaceTimeVariogram,
  plotVariogram,
} from "../../plot/index.js";
import { readColouring } from "../../plot/maps/colouring.js";
import type { MapLayerOptions } from "../../plot/maps/layers.js";
import { PLANES } from "../../plot/maps/section.js";
import { coloursOf, domainOf } from "../../report/colours.js";
import { spaceOf } from "../../report/maps.js";
import { amountIn } from "../../report/variable.js";
import type { MappedVariable } from "../../report/variable.js";
import { AXIS_NAMES } from "../../space/points.js";
import type { MapFrame, Picture, SettledRequest } from "../protocol.js";
import type { MapCheck } from "./checks.js";
import { METHOD_CALLS } from "./methods.js";
import type { Prepared } from "./prepare.js";
import { rowsOnView, sliceOnView } from "./slice.js";
import type { WholeMap } from "./slice.js";
import { variogramsOf } from "./variogram.js";

/** The colours of maps in time leave out this share of the samples at each end. */
const TAIL = 0.01;

function sizeOf({ widths }: SettledRequest, picture: Picture, height: number): { width: number; height: number } {
  return { width: Math.min(Math.max(widths[picture], 280), picture === "check" ? 440 : 2000), height };
}

/** One under another. */
export async function variogramPicture(prepared: Prepared, { distanceUnit: unit }: MappedVariable): Promise<string> {
  const [{ settled, timeKind }, charts] = [prepared, await variogramsOf(prepared)];
  const timeUnit = timeKind === "dates" ? "days" : undefined;
  // Where it is narrow, the two halves of one in space and time are one above the other.
  const pairHeight = settled.widths.variogram < 640 ? 640 : 420;
  const plots = charts.map(({ kind, title, data }) =>
    kind === "variogram"
      ? plotVariogram({ ...data, title, unit, ...sizeOf(settled, "variogram", 370) })
      : plotSpaceTimeVariogram({ ...data, title, unit, timeUnit, ...sizeOf(settled, "variogram", pairHeight) }),
  );
  return plots.join("");
}

/** With no check, the histogram that the method starts from. */
export function checkPicture({ settled, samples }: Prepared, { label }: MappedVariable, check: MapCheck): string {
  const { trial, reproduction } = check;
  const common = { label, scale: settled.log ? "log" : "linear", ...sizeOf(settled, "check", 480) } as const;
  if (trial) {
    const hidden = trial.design === "singly" ? "hidden" : "hidden with its neighbours";
    const caption = `Each dot is a sample that was ${hidden}, and estimated from the rest. The nearer the line, the better.`;
    return plotCrossValidation({ validation: trial.scores, title: trial.title, caption, ...common });
  }
  if (!reproduction) return plotHistogram({ value: samples.value, title: `Histogram of ${label}`, ...common });
  const caption = "The realizations' curves should follow that of the samples.";
  return plotHistogramReproduction({ check: reproduction, title: "Realizations and samples", caption, ...common });
}

function styleOf(
  { view, cutoff, realization, contours, log }: SettledRequest,
  { name, label, unit }: MappedVariable,
): MapLayerOptions & { label: string } {
  const scale = log ? "log" : "linear";
  switch (view) {
    case "estimate":
      return { title: `Estimate of ${name}`, label, contours, scale };
    case "uncertainty":
      return {
        title: `Uncertainty of ${name}`,
        label: withUnit("Standard deviation", unit),
        ...coloursOf({ kind: "spread" }),
        contours: contours && 4,
        scale,
      };
    case "exceedance": {
      const title = `Probability that ${name} exceeds ${amountIn(unit, cutoff, 12)}`;
      return { title, label: "Probability", ...coloursOf({ kind: "probability" }), contours: contours && [0.5] };
    }
    case "realization":
      return { title: `Realization ${realization} of ${name}`, label, scale };
  }
}

/** The same for every level and zoom, for all realizations, and if wanted for all times. Extrapolation has no say. */
function spanOfColours({ settled, samples }: Prepared, whole: WholeMap): number[] | undefined {
  const { view, steady, log } = settled;
  const isCovered = (item: number, cell: number): boolean => whole.covered[cell] === 1 && !Number.isNaN(item);
  const value = view !== "uncertainty" && whole.value.some(isCovered) ? whole.value.filter(isCovered) : whole.value;
  const isSteady = samples.t && steady && view !== "uncertainty";
  const spanned = isSteady || (view === "realization" && !samples.t) ? samples.value : value;
  const ends = isSteady ? [TAIL, 1 - TAIL].map((share) => quantile(spanned, share) ?? NaN) : [];
  const inner = isSteady ? spanned.filter((item) => item >= ends[0] && item <= ends[1]) : spanned;
  if (!log && !isSteady) return domainOf([inner]);
  const { domain } = readColouring({ scale: log ? "log" : "linear" }, [inner]);
  return isFlat(domain) ? undefined : domain;
}

/** A round factor that makes a section through a flat deposit about a third as high as it is long. */
function exaggerationOf({ size, spacing }: Grid, cut: number): number {
  const [length, height] = PLANES[cut].map((axis) => size[axis] * spacing[axis]);
  return Math.max(tickStep(0, length / height / 3, 1), 1);
}

export function mapPicture(
  prepared: Prepared,
  mapped: MappedVariable,
  whole: WholeMap,
): { svg: string; frame?: MapFrame } {
  const [{ settled, samples, columns }, { level, moment, cut }] = [prepared, whole];
  const style = styleOf(settled, mapped);
  const subtitle = [
    METHOD_CALLS[settled.method].title,
    level && cut === 2 && `${columns.z} = ${level.labels[level.index]}`,
    moment && `${prepared.timeKind === "dates" ? "" : `${columns.t} = `}${moment.labels[moment.index]}`,
  ];
  const { geographic, ...space } = spaceOf(mapped);
  const options = { ...style, ...space, subtitle: subtitle.filter(Boolean).join("; ") };
  if (!samples.y) {
    const rows = rowsOnView(prepared, whole);
    const [x, value] = [samples.x, samples.value].map((column) => rows.map((row) => column[row]));
    const profile = { grid: whole.grid, value: whole.value };
    const dots = { samples: settled.markers ? { x, value } : undefined, colourSamples: settled.view === "estimate" };
    return {
      svg: plotMap({ ...options, ...sizeOf(settled, "map", 400), ...dots, ...profile }),
    };
  }
  const { grid, faded, dots, frame } = sliceOnView(prepared, whole, style.label);
  const domain = style.domain ?? spanOfColours(prepared, whole);
  const slice = { ...options, ...sizeOf(settled, "map", 620), domain, grid, value: frame.value, faded, samples: dots };
  if (cut === 2) return { svg: plotMap({ ...slice, geographic }), frame };
  // The holes in a section have the colours of the cells, so that the two can be compared.
  const colourSamples = dots !== undefined && (settled.view === "estimate" || settled.view === "realization");
  const exaggeration = exaggerationOf(whole.grid, cut);
  return { svg: plotSlices({ ...slice, axis: AXIS_NAMES[cut], slices: [0], exaggeration, colourSamples }), frame };
}
