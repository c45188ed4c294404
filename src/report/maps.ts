// The maps of a report: their colours, and how each is to be read.
import { quantile } from "d3-array";
import type { GridOption } from "../grids/grid.js";
import { isGrid } from "../grids/targets.js";
import type { Targets } from "../grids/targets.js";
import type { Column } from "../io/column.js";
import { spanOf } from "../plot/drawing/axis.js";
import type { Interval } from "../plot/drawing/axis.js";
import { plotMap, plotSections, plotSlices } from "../plot/index.js";
import type { PlotMapOptions } from "../plot/index.js";
import type { Coverage } from "./coverage.js";
import type { ReportFigure } from "./figure.js";
import type { MappedVariable } from "./variable.js";

/** One number per target. */
export interface ReportLayer {
  title: string;
  values: Column;
  /** What its numbers are. Layers of one kind and one label share their colours. */
  kind?: "value" | "spread" | "probability" | "category" | "amount";
  /** Where it is not the usual map of its kind. */
  role?: "realization" | "quantile" | "slope" | "efficiency" | "domain";
  /** Of its colour bar, if it is not in the unit of the variable. */
  label?: string;
  /** The names of its codes. */
  labels?: Record<number, string>;
}

export interface ReportMaps {
  targets: Targets;
  /** The first is the one that the summary speaks of. */
  layers: ReportLayer[];
  /** From `findCoverage`. Without it nothing is faded. */
  coverage?: Coverage;
  /** The part of each target that counts. */
  share?: Float64Array;
  /** The contours of values: about how many, their levels, or none. */
  contours?: PlotMapOptions["contours"];
}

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

export function coloursOf(
  { kind, labels }: ReportLayer,
  categories?: Record<number, string>,
): Pick<PlotMapOptions, "categories" | "colours" | "domain"> {
  if (kind === "category") return { categories: labels ?? categories };
  return kind === "probability" ? { colours: "blues", domain: [0, 1] } : kind === "spread" ? { colours: "magma" } : {};
}

/** A few extreme cells would leave all the rest in the lowest colours, so up to 1% of each map may share the top one. */
export function sharedDomain(maps: Float64Array[]): Interval | undefined {
  const [low, high] = spanOf(maps);
  if (!(low < high)) return undefined;
  const most = Math.max(...maps.map((values) => quantile(values, 0.99) ?? -Infinity));
  return [low, most > low && high - low > 1.5 * (most - low) ? most : high];
}

/** The distinct places of the samples that have a value; nothing if there are too many to draw. */
function markersOf({ samples: { x, y, z, value } }: MappedVariable, hasValues: boolean): PlotMapOptions["samples"] {
  const rowAt = new Map<string, number>();
  for (let i = 0; i < x.length && rowAt.size <= MOST_SAMPLES_DRAWN; i++)
    if (!Number.isNaN(value[i])) rowAt.set(`${x[i]} ${y?.[i]} ${z?.[i]}`, i);
  if (rowAt.size > MOST_SAMPLES_DRAWN) return undefined;
  const kept = (column: Float64Array): number[] => Array.from(rowAt.values(), (row) => column[row]);
  return { x: kept(x), y: y && kept(y), z: z && kept(z), value: hasValues ? kept(value) : undefined };
}

/** A figure for each layer, and after the first, sections through a block model with its holes. */
export function figuresOfMaps(
  variable: MappedVariable,
  { targets, layers, coverage, contours = true }: ReportMaps,
): ReportFigure[] {
  const faded = coverage?.covered.slice(0, Infinity).map((flag) => 1 - flag);
  const maps = layers.map(({ values }) => values.slice(0, values.length));
  const labelOf = ({ kind, label, title }: ReportLayer): string =>
    label ?? (kind === "probability" ? "Probability" : kind ? variable.label : title);
  const { geographic, ...space } = spaceOf(variable);
  const dimensions = isGrid(targets) ? targets.size.length : 0;
  const markers = dimensions ? markersOf(variable, dimensions === 1) : undefined;

  return layers.flatMap((layer, i) => {
    const { title, kind, role } = layer;
    const [value, label] = [maps[i], labelOf(layer)];
    const alike = maps.filter((_, k) => layers[k].kind === layer.kind && labelOf(layers[k]) === label);
    // Values that are only extrapolated must not take the colours from the rest.
    const shown = alike.map((own) =>
      kind === "spread" || dimensions < 2 ? own : own.filter((_, cell) => !faded?.[cell]),
    );
    const domain = kind === "category" || dimensions === 1 ? undefined : sharedDomain(shown);
    const look = {
      ...space,
      label,
      domain,
      ...coloursOf(layer, variable.categories),
      faded: role === "domain" ? undefined : faded,
    };
    const isFaded = look.faded?.some((flag, cell) => flag && !Number.isNaN(value[cell]));
    const reading = (...more: string[]): string =>
      [
        dimensions === 1 && kind !== "category"
          ? "The line gives the value at each place along the profile."
          : READINGS[role ?? kind ?? "other"],
        ...more,
        isFaded ? `What is ${dimensions > 1 ? "hatched" : "pale"} is not covered by the samples.` : "",
        alike.length > 1 && kind !== "category" && dimensions !== 1
          ? "The other maps of this quantity have the same colours."
          : "",
      ]
        .filter(Boolean)
        .join(" ");
    if (!isGrid(targets)) {
      const samples = { x: targets.x, y: targets.y, value };
      return {
        title,
        reading: reading(),
        shape: "map",
        draw: (frame) => plotMap({ ...frame, ...look, geographic, samples }),
      };
    }
    const isSmooth = kind === "value" && role !== "realization";
    const samples = markers && (kind === "value" ? markers : { ...markers, value: undefined });
    const options = { ...look, grid: targets, value, samples, contours: isSmooth && contours };
    if (dimensions < 3)
      return {
        title,
        reading: reading(),
        shape: dimensions === 1 ? "chart" : "map",
        draw: (frame) => plotMap({ ...frame, ...options, geographic }),
      };
    const levels: ReportFigure = {
      title,
      reading: reading("Each panel is a plan of one level."),
      shape: "sheet",
      draw: (frame) => plotSlices({ ...frame, ...options, contours: false }),
    };
    const { x, y, z, value: grades, group } = variable.samples;
    if (i > 0 || kind !== "value" || !group) return levels;
    const sections: ReportFigure = {
      title: `${title} in section, with the holes`,
      reading:
        "Upright cuts through the model. The holes near each are drawn on it in the colours of the blocks, so a block should look like the holes beside it.",
      shape: "sheet",
      draw: (frame) =>
        plotSections({
          ...frame,
          ...look,
          grid: targets,
          value,
          samples: { x, y, z, value: grades, group },
          exaggeration: exaggerationOf(targets),
        }),
    };
    return [levels, sections];
  });
}

/** A round factor that makes a flat deposit about a sixth as high as it is long. */
function exaggerationOf({ size, spacing }: GridOption): number {
  const wanted = (size[0] * spacing[0]) / (size[2] * spacing[2]) / 6;
  return [100, 50, 20, 10, 5, 3, 2].find((factor) => factor <= wanted) ?? 1;
}
