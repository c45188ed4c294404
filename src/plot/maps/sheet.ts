// One or several maps at one scale, beside the colour bar that they share.
import { layOutAxis } from "../drawing/axis.js";
import type { Axis, AxisRequest } from "../drawing/axis.js";
import { drawFigure, translated } from "../drawing/figure.js";
import type { Drawing, Figure, FigureLabels } from "../drawing/figure.js";
import { BOTTOM_AXIS, bottomAxis, frame, panelOf, sideAxis, sideAxisWidth } from "../drawing/panel.js";
import type { Panel } from "../drawing/panel.js";
import { FONT_SIZE, text, textWidth, widestOf } from "../drawing/svg.js";
import { colourBar, colourKeys } from "./colour-bar.js";
import type { Colouring } from "./colouring.js";
import { SCALE_BAR_HEIGHT, scaleBar } from "./scale-bar.js";
import type { GroundScale } from "./scale-bar.js";

export interface FigureSheet extends FigureLabels {
  x: AxisRequest;
  y: AxisRequest;
  /** The pixels of a unit up over those of a unit across. */
  stretch: number;
  colouring: Colouring;
  label: string;
  /** If a scale bar is wanted. */
  ground?: GroundScale;
  maps: { name?: string; draw(panel: Panel): string }[];
}

interface MapTiling {
  columns: number;
  width: number;
  height: number;
}

const [GAP, NAME_HEIGHT, HEADROOM, BAR_GAP] = [16, 20, 8, 18];
const [SHORTEST_BAR, LONGEST_BAR] = [110, 340];
const LEAST_SIDE = 30;
/** How much larger the narrow layout must make the maps to be chosen. */
const WORTHWHILE_GAIN = 1.25;
const NO_BAR = { markup: "", width: 0, height: 0 };

const roomBelow = ({ ground }: FigureSheet): number => BOTTOM_AXIS + (ground ? SCALE_BAR_HEIGHT : 0);
const roomAbove = ({ maps }: FigureSheet): number => (maps[0].name ? NAME_HEIGHT : HEADROOM);

/** The number of columns that makes the maps largest. Each has `above` pixels over it. */
function tile(count: number, aspect: number, room: number[], above: number): MapTiling {
  const tilings = Array.from({ length: count }, (_, i) => {
    const [columns, rows] = [i + 1, Math.ceil(count / (i + 1))];
    const width = Math.min((room[0] + GAP) / columns - GAP, ((room[1] + GAP / 2) / rows - above - GAP / 2) / aspect);
    return { columns, width };
  });
  const best = tilings.reduce((a, b) => (b.width > a.width ? b : a));
  const width = Math.max(best.width, LEAST_SIDE / Math.max(aspect, 1));
  return { columns: best.columns, width, height: width * aspect };
}

/** Blanks the labels that would reach into those of the next map. */
function labelsWithin({ ticks, labels, place }: Axis, width: number): string[] {
  const overhang = (i: number): number => textWidth(labels[i]) / 2 - Math.min(place(ticks[i]), width - place(ticks[i]));
  const collides = ticks.length > 1 && overhang(0) + overhang(ticks.length - 1) > GAP - 8;
  return collides ? [...labels.slice(0, -1), ""] : labels;
}

/** Long labels may be turned to run along the axis, if at least two then fit beside the map. */
function uprightAxis(request: AxisRequest, height: number, mayTurn: boolean): Axis {
  const level = layOutAxis(request, height, "up");
  if (!mayTurn || widestOf(level.labels) <= 40) return level;
  const turned = layOutAxis(request, height, "across");
  const labels = turned.labels.map((label, i) => {
    const [middle, half] = [turned.place(turned.ticks[i]), textWidth(label) / 2];
    return middle - half < -5 || middle + half > height + HEADROOM + 4 ? "" : label;
  });
  return labels.filter(Boolean).length < 2 ? level : { ...turned, labels };
}

interface SheetLayout extends MapTiling {
  /** Whether the colour bar lies under the maps, and long labels run along the y axis. */
  isNarrow: boolean;
  /** The room over each map, and the width and height of all of them together. */
  above: number;
  extent: [number, number];
  y: Axis;
  bar: Drawing;
}

function layoutOf(sheet: FigureSheet, tiling: MapTiling, hasBar: boolean, isNarrow: boolean): SheetLayout {
  const { columns, width, height } = tiling;
  const [above, rows] = [roomAbove(sheet), Math.ceil(sheet.maps.length / columns)];
  const extent: SheetLayout["extent"] = [
    columns * (width + GAP) - GAP,
    rows * (above + height + GAP / 2) - above - GAP / 2,
  ];
  const length = Math.min(Math.max(isNarrow ? 0.9 * extent[0] : extent[1], SHORTEST_BAR), LONGEST_BAR);
  const bar = hasBar ? colourBar(sheet.colouring, sheet.label, length, isNarrow ? "across" : "up") : NO_BAR;
  return { ...tiling, isNarrow, above, extent, y: uprightAxis(sheet.y, height, isNarrow), bar };
}

/** Labels and maps each need the other's size, so a first fit is refined. */
function fit(sheet: FigureSheet, [fullWidth, fullHeight]: number[], hasBar: boolean, isNarrow: boolean): SheetLayout {
  const [across, up] = [sheet.x, sheet.y].map(({ domain }) => domain[1] - domain[0]);
  const refined = ({ y, bar }: SheetLayout): SheetLayout => {
    const beside = sideAxisWidth(y) + BAR_GAP + (isNarrow ? 0 : bar.width);
    const room = [fullWidth - beside, fullHeight - roomBelow(sheet) - (isNarrow ? bar.height + HEADROOM : 0)];
    const tiling = tile(sheet.maps.length, (sheet.stretch * up) / across, room, roomAbove(sheet));
    return layoutOf(sheet, tiling, hasBar, isNarrow);
  };
  return refined(refined(layoutOf(sheet, { columns: 1, width: fullWidth, height: fullHeight }, hasBar, isNarrow)));
}

function drawBody(sheet: FigureSheet, layout: SheetLayout): Drawing {
  const { columns, width, height, isNarrow, above, extent, y, bar } = layout;
  const x = layOutAxis(sheet.x, width, "across");
  if (columns > 1) x.labels = labelsWithin(x, width);
  const left = sideAxisWidth(y);
  const widest = 1.06 * widestOf(sheet.maps.map(({ name = "" }) => name));
  const fitting = columns > 1 && widest > width + GAP / 2 ? (FONT_SIZE * (width + GAP / 2)) / widest : undefined;
  const nameStyle = { "font-weight": "bold", "font-size": fitting };
  const drawn = sheet.maps.map(({ name, draw }, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    const top = above + row * (height + above + GAP / 2);
    const panel = panelOf({ left: left + column * (width + GAP), top, width, height }, x, y);
    const axes = bottomAxis(panel, x, i + columns < sheet.maps.length) + sideAxis(panel, y, "left", column ? 0 : left);
    return draw(panel) + frame(panel) + axes + (name ? text(name, panel.left, top - 9, nameStyle) : "");
  });
  const ruler = sheet.ground && scaleBar(sheet.ground, sheet.x.domain[1] - sheet.x.domain[0], width);
  if (ruler) drawn.push(translated(ruler.markup, left, above + extent[1] + BOTTOM_AXIS));
  const [maps, bottom] = [drawn.join(""), above + extent[1] + roomBelow(sheet)];
  const right = left + Math.max(extent[0] + BAR_GAP, ruler?.width ?? 0);
  if (!isNarrow) {
    const tallest = Math.max(bottom, above + bar.height + HEADROOM);
    return { markup: maps + translated(bar.markup, right, above), width: right + bar.width, height: tallest };
  }
  const under = translated(bar.markup, left + (extent[0] - bar.width) / 2, bottom + HEADROOM);
  return { markup: maps + under, width: right, height: bottom + (bar.height && HEADROOM + bar.height) };
}

export function drawSheet(figure: Figure, sheet: FigureSheet): string {
  const keys = colourKeys(sheet.colouring, sheet.label);
  const legend = [...(keys ?? []), ...(sheet.legend ?? [])];
  return drawFigure(figure, { ...sheet, legend }, (...room) => {
    const [usual, narrow] = [false, true].map((isNarrow) => fit(sheet, room, !keys, isNarrow));
    return drawBody(sheet, narrow.width > WORTHWHILE_GAIN * usual.width ? narrow : usual);
  });
}
