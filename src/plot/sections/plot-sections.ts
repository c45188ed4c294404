import { quantile } from "d3-array";
import { concatenate } from "../../arrays/arrange.js";
import type { Numbers } from "../../arrays/columns.js";
import { extremes } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { COORDINATE, DISTANCE } from "../../checks/limits.js";
import { checkFlag, checkNumberList, checkOptions, optionalNumber } from "../../checks/options.js";
import type { GridOption } from "../../grids/grid.js";
import { diagonalOf } from "../../space/points.js";
import type { Axes } from "../../space/points.js";
import { isFlat, scaleOver, spanOf } from "../drawing/axis.js";
import type { Interval } from "../drawing/axis.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { FigureOptions } from "../drawing/figure.js";
import { brief, withUnit } from "../drawing/labels.js";
import type { Panel } from "../drawing/panel.js";
import { COLOUR_OPTIONS, readColouring } from "../maps/colouring.js";
import type { Colouring, ColourOptions } from "../maps/colouring.js";
import { groundScaleOf, readAxisNames } from "../maps/coordinates.js";
import type { MapLayerOptions } from "../maps/layers.js";
import { sectionImage } from "../maps/png.js";
import { readGridValues } from "../maps/section.js";
import { drawSheet } from "../maps/sheet.js";
import { FADED_KEY, readVeil, veilImage } from "../maps/veil.js";
import { checkText, noteOfNonPositive } from "../values.js";
import { columnsOf, cutBlocks } from "./blocks.js";
import type { BlockColumns } from "./blocks.js";
import { holeLayer, readHoles } from "./holes.js";
import type { Hole, HolePoints } from "./holes.js";
import { readOffsets, SectionFrame } from "./lines.js";

export interface PlotSectionsOptions
  extends FigureOptions, ColourOptions, Pick<MapLayerOptions, "axisNames" | "scaleBar" | "faded"> {
  /** In 3D. Without it and `value`, the sections are of the holes alone. */
  grid?: GridOption;
  /** One per block. */
  value?: Numbers;
  /** Drawn in the blocks' colours, as bars along their holes if `group` names those. */
  samples?: HolePoints;
  /** Places down the holes, each with its hole as `group`, for lines that go beyond the samples, such as up to the collars. */
  traces?: HolePoints;
  /** The bearing of the sections from left to right; along the grid's first axis unless given. */
  azimuth?: number;
  /** How many (3 unless given), spread out and put where most samples are; or an `[x, y]` on each. */
  sections?: number | readonly ArrayLike<number>[];
  /** Of the corridor about a section whose holes are drawn on it; two blocks unless given. */
  thickness?: number;
  /** The part to show, as on the axes; all that has values unless given. */
  window?: { along?: ArrayLike<number>; z?: ArrayLike<number> };
  /** How many times the vertical scale is enlarged; 1 unless given. */
  exaggeration?: number;
  /** What the values are, with their unit. */
  label?: string;
  /** Of the coordinates. */
  unit?: string;
}

const OWN_OPTIONS = [
  "grid",
  "value",
  "samples",
  "traces",
  "azimuth",
  "sections",
  "thickness",
  "window",
  "exaggeration",
  "axisNames",
  "scaleBar",
  "faded",
] as const;
/** The most places along each side of a section at which the blocks are looked up. */
const MOST_PIXELS = 1300;

const axesOf = (holes: Hole[]): Axes => [0, 1, 2].map((axis) => concatenate(holes.map(({ axes }) => axes[axis])));

/** A few rich values would leave all the rest in the lowest colours, so up to 2 % share the top one. */
function colouringOf(options: ColourOptions, blocks: Float64Array, grades: Float64Array): Colouring {
  const whole = readColouring(options, [blocks, grades]);
  const isSettled = options.domain !== undefined || whole.names || typeof options.breaks === "object";
  if (isSettled || whole.scale === "log" || whole.domain[0] !== whole.span[0]) return whole;
  const domain: Interval = [
    whole.domain[0],
    Math.max(...[blocks, grades].map((column) => quantile(column, 0.98) ?? -Infinity)),
  ];
  return isFlat(domain) || options.colours === "diverging"
    ? whole
    : readColouring({ ...options, domain }, [blocks, grades]);
}

/** What the sections hold, along them and up, with room above for the holes' names. */
function contentOf(columns: BlockColumns | undefined, holes: Axes, offsets: number[], thickness: number): Interval[] {
  const near = (across: Float64Array, width: number) => (_: number, i: number) =>
    offsets.some((offset) => Math.abs(across[i] - offset) <= width / 2);
  const [along, z] = [0, 2].map((axis) => [holes[axis].filter(near(holes[1], thickness))]);
  if (columns) {
    const [middles, , bottoms, tops] = columns.axes.map((column) =>
      column.filter(near(columns.axes[1], columns.breadths[1])),
    );
    // Holes far to the side of the blocks would only shrink them.
    if (middles.length)
      along[0] = Float64Array.from(extremes(middles), (at, end) => at + (end - 0.5) * columns.breadths[0]);
    z.push(bottoms, tops);
  }
  const spans = [spanOf(along), spanOf(z)];
  const longest = Math.max(...spans.map(([low, high]) => high - low), thickness);
  return spans.map(([low, high], axis) => {
    const length = Math.max(high - low, longest / 20);
    return low > high ? [0, length] : [low - 0.03 * length, high + (axis ? 0.12 : 0.03) * length];
  });
}

function readWindow({ window = {} }: PlotSectionsOptions, content: Interval[]): Interval[] {
  checkOptions(window, "window", ["along", "z"]);
  return (["along", "z"] as const).map((name, axis) => {
    if (window[name] === undefined) return scaleOver(content[axis]).domain() as Interval;
    const ends = checkNumberList(window[name], `window.${name}`, COORDINATE, 2, 2) as Interval;
    if (isFlat(ends))
      throw invalid(`window.${name}`, `does not rise from ${ends[0]} to ${ends[1]}.`, "Give the lower end first.");
    return ends;
  });
}

/**
 * Parallel vertical sections of a block model along any bearing, with the holes near each drawn on it. Blocks and
 * samples share one scale of colours, and where there is room the grades are written beside the holes.
 *
 * @example
 * const grid = { origin: [0, 0, 0], spacing: [25, 25, 10], size: [20, 20, 8] };
 * const holes = { x: [90, 95, 100], y: [250, 250, 250], z: [60, 50, 40], value: [0.4, 1.2, 0.7], group: ["A", "A", "A"] };
 * const svg = plotSections({ grid, value: krige({ samples: holes, model, targets: grid }).estimate, samples: holes, azimuth: 60 });
 */
export function plotSections(options: PlotSectionsOptions): string {
  const figure = readFigure(
    checkOptions(options, "", [...OWN_OPTIONS, "label", "unit", ...COLOUR_OPTIONS, ...FIGURE_OPTIONS]),
    [1000, 900],
  );
  const isOfHoles = options.grid === undefined && options.value === undefined && options.samples !== undefined;
  const field = isOfHoles ? undefined : readGridValues(options.grid, options.value);
  if (field && field.size.length < 3)
    throw invalid("grid", "must have three dimensions to be cut.", "Draw it as a map.");
  const given = (["samples", "traces"] as const).map((path) =>
    options[path] === undefined ? [] : readHoles(options[path], path, path === "samples"),
  );
  const plan = axesOf(given[0]).slice(0, 2);
  const centre =
    field?.frame.pointAt(field.size.map((cells) => (cells - 1) / 2)) ??
    plan.map(extremes).map(([least, greatest]) => (least + greatest) / 2 || 0);
  const names = readAxisNames(options.axisNames);
  const veil = field && readVeil(options.faded, field);
  const frame = new SectionFrame(
    optionalNumber(options.azimuth, "azimuth", field?.frame.turn?.bearingOf(0) ?? 90),
    centre,
    names,
  );
  const [samples, traces] = given.map((holes) => holes.map((hole) => ({ ...hole, axes: frame.project(hole.axes) })));
  const columns = field && columnsOf(field, frame);

  const usual = columns ? 2 * columns.breadths[1] : diagonalOf(plan) / 20 || 1;
  const thickness = optionalNumber(options.thickness, "thickness", Number(usual.toPrecision(2)), DISTANCE);
  const across = { blocks: columns?.axes[1] ?? new Float64Array(0), samples: axesOf(samples)[1] };
  const offsets = readOffsets(options.sections, frame, thickness, across);
  const window = readWindow(options, contentOf(columns, axesOf([...samples, ...traces]), offsets, thickness));
  const stretch = optionalNumber(options.exaggeration, "exaggeration", 1, { min: 1e-3, max: 1e6 });
  const grades = concatenate(samples.flatMap(({ value }) => (value ? [value] : [])));
  const blocks = field?.value ?? new Float64Array(0);
  const colouring = colouringOf(options, blocks, grades);
  const unit = checkText(options.unit, "unit");

  function draw(panel: Panel, offset: number): string {
    const size = [panel.width, panel.height].map((pixels) => Math.min(Math.ceil(1.5 * pixels) || 1, MOST_PIXELS));
    const isShown = ([along, off, z]: Axes, i: number): boolean =>
      Math.abs(off[i] - offset) <= thickness / 2 &&
      [along[i], z[i]].every((at, k) => at >= window[k][0] && at <= window[k][1]);
    const image = field ? sectionImage(cutBlocks(field, frame, offset, window, size), colouring, panel) : "";
    const hatching = veil ? veilImage(cutBlocks(veil, frame, offset, window, size), panel) : "";
    return image + hatching + holeLayer(panel, { samples, traces }, isShown, colouring);
  }
  const notes = [
    given.flat().length ? `Holes within ${[brief(thickness / 2), unit ?? ""].join(" ").trim()} of each section.` : "",
    stretch === 1 ? "" : `Vertical exaggeration ×${brief(stretch)}.`,
    ...noteOfNonPositive(concatenate([blocks, grades]), colouring.scale, "value", "In the lowest colour"),
  ];
  const [x, y] = [frame.labelIn(unit), withUnit(names[2], unit)].map((label, axis) => ({
    label,
    domain: window[axis],
    exact: true,
    pitch: axis ? 45 : 80,
  }));
  return drawSheet(figure, {
    kind: "Sections",
    notes,
    legend: veil ? [FADED_KEY] : [],
    ground: checkFlag(options.scaleBar, "scaleBar", false) ? groundScaleOf({ unit, geographic: false }, 1) : undefined,
    x,
    y,
    stretch,
    colouring,
    label: checkText(options.label, "label") ?? "Value",
    maps: offsets.map((offset) => ({ name: frame.nameOf(offset, thickness), draw: (panel) => draw(panel, offset) })),
  });
}
