// A frame with its axes, and the marks drawn inside it.
import { area, line, symbol, symbolsFill } from "d3-shape";
import type { Axis } from "./axis.js";
import {
  element,
  FONT_SIZE,
  MUTED,
  rectangle,
  roundPixels,
  RULE,
  segment,
  shortened,
  text,
  turnedText,
  widestOf,
} from "./svg.js";
import type { Attributes, Box } from "./svg.js";

export interface Panel extends Box {
  /** From values to the figure's pixels. */
  x(value: number): number;
  y(value: number): number;
}

type Values = ArrayLike<number>;

/** The room that an axis takes below a frame, and that the label of one takes beside its ticks. */
export const BOTTOM_AXIS = 44;
const SIDE_LABEL = 20;
const TICK = 4;

export const sideAxisWidth = ({ labels, isInLine }: Axis): number =>
  (isInLine ? FONT_SIZE : widestOf(labels)) + 2 * TICK + SIDE_LABEL;

export function panelOf(box: Box, x: Axis, y: Axis): Panel {
  return { ...box, x: (value) => box.left + x.place(value), y: (value) => box.top + box.height - y.place(value) };
}

export const frame = (box: Box): string => rectangle(box, { fill: "none", stroke: MUTED });

export function gridLines(panel: Panel, x: Axis, y: Axis): string {
  const { left, top, width, height } = panel;
  const upright = x.ticks.map((tick) => segment(panel.x(tick), top, panel.x(tick), top + height));
  const level = y.ticks.map((tick) => segment(left, panel.y(tick), left + width, panel.y(tick)));
  return element("g", { stroke: RULE }, ...upright, ...level);
}

/** Ticks under a frame, with their labels and the axis's unless `isBare`. */
export function bottomAxis({ left, top, width, height }: Box, axis: Axis, isBare = false): string {
  const [bottom, places] = [top + height, axis.ticks.map((tick) => left + axis.place(tick))];
  const ticks = places.map((x) => segment(x, bottom, x, bottom + TICK, { stroke: MUTED }));
  const labels = places.map((x, i) => text(axis.labels[i], x, bottom + 14, { fill: MUTED }));
  const name = text(shortened(axis.label, width + 60), left + width / 2, bottom + 34);
  return element("g", { "text-anchor": "middle" }, ...ticks, ...(isBare ? [] : [...labels, name]));
}

/** Ticks to the left or right of a frame. `room` lines its label up with that of a wider axis. */
export function sideAxis(box: Box, axis: Axis, side: "left" | "right", room = sideAxisWidth(axis)): string {
  const [edge, outwards] = side === "left" ? [box.left, -1] : [box.left + box.width, 1];
  const places = axis.ticks.map((tick) => box.top + box.height - axis.place(tick));
  const ticks = places.map((y) => segment(edge, y, edge + outwards * TICK, y, { stroke: MUTED }));
  if (room === 0) return ticks.join("");
  const style = { "text-anchor": side === "left" ? "end" : "start", fill: axis.colour ?? MUTED };
  const labels = places.map((y, i) =>
    axis.isInLine
      ? turnedText(axis.labels[i], edge + outwards * 13, y, -90)
      : text(axis.labels[i], edge + outwards * (TICK + 3), y),
  );
  const name = shortened(axis.label, box.height + 60);
  const title = turnedText(name, edge + outwards * (room - 7), box.top + box.height / 2, -90, { fill: axis.colour });
  return ticks.join("") + element("g", style, ...labels) + title;
}

/** Words in the middle of a panel that has nothing to show. */
export function notice({ left, top, width, height }: Box, words: string): string {
  return text(words, left + width / 2, top + height / 2, { "text-anchor": "middle", fill: MUTED });
}

function pixelsOf(panel: Panel, x: Values, y: Values): [number, number][] {
  return Array.from(x, (_, i) => [panel.x(x[i]), panel.y(y[i])]);
}

const isPlaced = (point: number[]): boolean => point.every(Number.isFinite);

/** A line that breaks where a value is missing. */
export function curve(panel: Panel, x: Values, y: Values, style: Attributes): string {
  const d = line().defined(isPlaced).digits(2)(pixelsOf(panel, x, y));
  return d ? element("path", { d, fill: "none", "stroke-width": 2, "stroke-linejoin": "round", ...style }) : "";
}

/** The area between two lines. */
export function band(panel: Panel, x: Values, low: Values, high: Values, style: Attributes): string {
  const shape = area<number[]>()
    .defined(isPlaced)
    .y0((point) => point[2])
    .digits(2);
  const d = shape(pixelsOf(panel, x, high).map((point, i) => [...point, panel.y(low[i])]));
  return d ? element("path", { d, ...style }) : "";
}

/** The order in which series take the shapes of `symbolsFill`: circle, square, triangle, diamond, cross, star, wye. */
const SHAPES = [0, 3, 5, 2, 1, 4, 6];

export function marker(x: number, y: number, radius: number, shape = 0, style: Attributes = {}): string {
  if (shape === 0) return element("circle", { cx: x, cy: y, r: radius, ...style });
  const d = symbol(symbolsFill[SHAPES[shape % SHAPES.length]], 3 * radius * radius).digits(2)() ?? "";
  return element("path", { d, transform: `translate(${roundPixels(x)} ${roundPixels(y)})`, ...style });
}

interface Dots {
  radius: number;
  shape?: number;
  style: Attributes;
  fillOf?: (index: number) => string;
}

/** Above this many dots, one that another would hide is left out, which bounds the size of the SVG. */
const MOST_OVERLAPPING_DOTS = 5000;

/** A marker at each point that lies in the panel. */
export function dots(panel: Panel, x: Values, y: Values, { radius, shape, style, fillOf }: Dots): string {
  const markers = new Map<number, [x: number, y: number, index: number]>();
  const within = (offset: number, length: number): boolean => offset > -0.5 && offset < length + 0.5;
  const spot = (pixels: number): number => Math.round(pixels / (2 * radius));
  for (let i = 0; i < x.length; i++) {
    const [across, down] = [panel.x(x[i]), panel.y(y[i])];
    if (!within(across - panel.left, panel.width) || !within(down - panel.top, panel.height)) continue;
    markers.set(x.length > MOST_OVERLAPPING_DOTS ? spot(across) * 1e5 + spot(down) : i, [across, down, i]);
  }
  const drawn = Array.from(markers.values(), ([across, down, i]) =>
    marker(across, down, radius, shape, { fill: fillOf?.(i) }),
  );
  return element("g", style, drawn.join(""));
}

/** A radius that suits the number of dots. */
export const radiusFor = (count: number): number =>
  count <= 200 ? 3.2 : count <= 1000 ? 2.4 : count <= 5000 ? 1.7 : 1.3;
