// The maps of a report: how each is drawn, and how it is to be read.
import { cumsum, range } from "d3-array";
import type { GridOption } from "../grids/grid.js";
import { isGrid } from "../grids/targets.js";
import { withUnit } from "../plot/drawing/labels.js";
import { plotMap, plotMapSeries, plotSections, plotSlices } from "../plot/index.js";
import type { PlotMapOptions } from "../plot/index.js";
import { coloursOf, sharedDomain } from "./colours.js";
import type { ReportFigure } from "./figure.js";
import { showLayers, titleOfLayer, withTimesApart } from "./layers.js";
import type { ReportLayer, ReportMaps, ShownLayer } from "./layers.js";
import { timesInWords } from "./variable.js";
import type { MappedVariable } from "./variable.js";

/** Past this many, their dots hide the map and swell the file. */
const MOST_SAMPLES_DRAWN = 3000;

const READINGS: Record<NonNullable<ReportLayer["kind"] | ReportLayer["role"]> | "other", string> = {
  value:
    "The best estimate at each place, from dark for low to yellow for high. It is smoother than the truth: real highs are higher, and real lows lower.",
  spread:
    "How far the estimate may be from the truth: the lighter, the less certain. As a rule the truth is within this amount of the estimate two times in three, and within twice it 19 times in 20.",
  probability:
    "The chance at each place, from pale for none to dark blue for certain. Near 0.5 the samples cannot tell either way.",
  category: "The likeliest class at each place. Borders are less sharp than they look.",
  amount: "How much each cell is expected to yield above the cutoff, from dark for little to yellow for much.",
  realization:
    "One of many equally likely maps. It shows how rough the truth may be, but its details away from the samples are chance.",
  quantile:
    "The value that the truth stays below with the stated chance, at each place. These values cannot be averaged or summed over an area.",
  slope:
    "Near 1, the estimates are right on average whether high or low. Well below it, high estimates overstate and low ones understate.",
  efficiency: "Near 1, the samples settle the value. Near 0 or below, the estimate is no better than the overall mean.",
  other: "The value at each place, from dark for low to yellow for high.",
  domain: "The domain that each place belongs to.",
};

export const spaceOf = (
  variable: MappedVariable,
): Pick<PlotMapOptions, "unit" | "axisNames" | "scaleBar" | "geographic"> => ({
  unit: variable.coordinateUnit,
  axisNames: variable.axisNames,
  scaleBar: true,
  geographic: variable.geographic,
});

function labelOf({ kind, label, title }: ReportLayer, variable: MappedVariable): string {
  if (label !== undefined || !kind) return label ?? title;
  return kind === "probability"
    ? "Probability"
    : kind === "spread"
      ? withUnit("Standard deviation", variable.unit)
      : variable.label;
}

/** The distinct places of the samples that have a value, at `times` if those are given; nothing if they are too many. */
function markersOf({ samples: { x, y, z, t, value } }: MappedVariable, times?: number[]): PlotMapOptions["samples"] {
  const rowAt = new Map<string, number>();
  for (let i = 0; i < x.length && rowAt.size <= MOST_SAMPLES_DRAWN; i++)
    if (!Number.isNaN(value[i]) && (!t || !times || times.includes(t[i])))
      rowAt.set(`${x[i]} ${y?.[i]} ${z?.[i]} ${times && t?.[i]}`, i);
  if (rowAt.size > MOST_SAMPLES_DRAWN || rowAt.size === 0) return undefined;
  const kept = (column: Float64Array): number[] => Array.from(rowAt.values(), (row) => column[row]);
  return { x: kept(x), y: y && kept(y), z: z && kept(z), t: times && t && kept(t), value: kept(value) };
}

/** Six plans fill a sheet in two rows, but those that are tall do so in one row of four. */
function panelsFor({ size, spacing }: GridOption, { geographic }: MappedVariable): number {
  const aspect = ((geographic ? 1.4 : 1) * size[1] * spacing[1]) / (size[0] * spacing[0]);
  return aspect > 1.25 && aspect < 2.5 ? 4 : 6;
}

/** Levels that are spread through the covered blocks, so that none is spent on air. */
function levelsOf({ size }: GridOption, { values, faded }: ShownLayer, count: number): number[] {
  const [blocks, isAllFaded] = [new Float64Array(size[2]), faded.every((flag, i) => flag || Number.isNaN(values[i]))];
  values.forEach(
    (value, i) =>
      (blocks[Math.floor(i / (size[0] * size[1]))] += Number(!Number.isNaN(value) && (isAllFaded || !faded[i]))),
  );
  if (size[2] <= count) return range(size[2]);
  const below = cumsum(blocks);
  return [
    ...new Set(range(count).map((k) => below.findIndex((sum) => sum >= ((k + 0.5) / count) * below[size[2] - 1]))),
  ];
}

/** A round factor that makes a flat deposit about a fifth as high as it is long. */
function exaggerationOf({ size, spacing }: GridOption): number {
  const wanted = (size[0] * spacing[0]) / (size[2] * spacing[2]) / 5;
  return [100, 50, 20, 10, 5, 3, 2].find((factor) => factor <= wanted) ?? 1;
}

function readingOf(
  { kind, role, faded }: ShownLayer,
  dimensions: number,
  isShared: boolean,
  ...more: string[]
): string {
  const sentences = [
    dimensions === 1 && kind !== "category"
      ? "The line gives the value at each place along the profile."
      : READINGS[role ?? kind ?? "other"],
    ...more,
    faded.includes(1) && `What is ${dimensions > 1 ? "hatched" : "pale"} is not covered by the samples.`,
    isShared && "The other maps of this quantity have the same colours.",
  ];
  return sentences.filter(Boolean).join(" ");
}

/** A figure for each layer, and after the first, sections through a block model with its holes. */
export function figuresOfMaps(variable: MappedVariable, given: ReportMaps): ReportFigure[] {
  const maps = withTimesApart(given);
  const { targets, contours = true } = maps;
  const dimensions = isGrid(targets) ? targets.size.length : 0;
  const panels = isGrid(targets) ? panelsFor(targets, variable) : 1;
  const layers = showLayers(maps, dimensions === 2 ? panels : 1);
  const { geographic, ...space } = spaceOf(variable);

  return layers.flatMap((layer, i): ReportFigure | ReportFigure[] => {
    const { kind, role, values: value, faded, times } = layer;
    const [label, timeLabels] = [labelOf(layer, variable), timesInWords(variable, times ?? [])];
    const title = titleOfLayer(layer, variable) + (timeLabels.length === 1 ? `, ${timeLabels[0]}` : "");
    const alike =
      kind === "category" || dimensions === 1
        ? []
        : layers.filter((own) => own.kind === kind && labelOf(own, variable) === label);
    const look = {
      ...space,
      label,
      faded,
      domain: alike.length ? (layer.domain ?? sharedDomain(alike)) : undefined,
      ...coloursOf(layer, variable.categories),
    };
    const reading = (...more: string[]): string => readingOf(layer, dimensions, alike.length > 1, ...more);
    if (!isGrid(targets)) {
      const samples = { x: targets.x, y: targets.y, value };
      return {
        title,
        reading: reading(),
        shape: "map",
        draw: (frame) => plotMap({ ...frame, ...look, geographic, samples }),
      };
    }
    const [markers, isOnProfile] = [markersOf(variable, times), dimensions === 1 && kind === "value"];
    const options = {
      ...look,
      grid: targets,
      value,
      samples: markers,
      colourSamples: isOnProfile && markers !== undefined,
    };
    if (timeLabels.length > 1) {
      const some =
        timeLabels.length < (maps.times?.length ?? 0)
          ? `The panels are ${timeLabels.length} of the ${maps.times?.length} times`
          : "There is a panel for each time";
      const series = { ...options, grid: { ...targets, times }, timeLabels, geographic };
      return {
        title,
        reading: reading(`${some}, all in the same colours. Dots are the samples of that time.`),
        shape: "sheet",
        draw: (frame) => plotMapSeries({ ...frame, ...series }),
      };
    }
    if (dimensions < 3) {
      const lines = kind === "value" && role !== "realization" && contours;
      return {
        title,
        reading: reading(lines && dimensions === 2 ? "Each thin line joins places of equal value." : ""),
        shape: dimensions === 1 ? "chart" : "map",
        draw: (frame) => plotMap({ ...frame, ...options, contours: lines, geographic }),
      };
    }
    const plans: ReportFigure = {
      title,
      reading: reading("Each panel is a plan of one level."),
      shape: "sheet",
      draw: (frame) => plotSlices({ ...frame, ...options, slices: levelsOf(targets, layers[0], panels) }),
    };
    const { x, y, z, value: grades, group } = variable.samples;
    if (i > 0 || kind !== "value" || !group || times) return plans;
    const cuts = {
      ...look,
      grid: targets,
      value,
      samples: { x, y, z, value: grades, group },
      exaggeration: exaggerationOf(targets),
    };
    const sections: ReportFigure = {
      title: `${title} in section, with the holes`,
      reading:
        "Upright cuts through the model. The holes near each are drawn on it in the colours of the blocks, so a block should look like the holes beside it.",
      shape: "stack",
      draw: (frame) => plotSections({ ...frame, ...cuts }),
    };
    return [plans, sections];
  });
}
