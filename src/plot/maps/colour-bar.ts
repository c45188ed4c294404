// The legend of a colouring, as part of a figure.
import { range } from "d3-array";
import { isFlat, layOutAxis } from "../drawing/axis.js";
import type { AxisRequest } from "../drawing/axis.js";
import type { Drawing, LegendKey } from "../drawing/figure.js";
import { brief } from "../drawing/labels.js";
import { BOTTOM_AXIS, bottomAxis, frame, sideAxis, sideAxisWidth } from "../drawing/panel.js";
import { element, MUTED, rectangle, roundPixels } from "../drawing/svg.js";
import type { Box } from "../drawing/svg.js";
import type { Colouring } from "./colouring.js";
import { embedded } from "./png.js";
import { cssOf } from "./ramps.js";

const [BREADTH, POINT] = [13, 9];

/** Categories and a single value are shown by patches, and no values by nothing. */
export function colourKeys(
  { names, breaks, palette, indexOf, domain, span }: Colouring,
  label: string,
): LegendKey[] | undefined {
  if (names) return names.map((name, i) => ({ label: name, patch: { fill: cssOf(palette[i + 1]) } }));
  if (breaks) return undefined;
  if (span[0] > span[1]) return [];
  if (!isFlat(domain) || !isFlat(span)) return undefined;
  return [{ label: `${label}: ${brief(span[0], 6)} everywhere`, patch: { fill: cssOf(palette[indexOf(span[0])]) } }];
}

/** The shades along a bar from its low end, and the points that mark values beyond either end. */
function ramp(colouring: Colouring, length: number, under: number, over: number): string {
  const { palette } = colouring;
  const shades = palette.length - 1;
  const image = { width: shades, height: 4, data: new Uint8Array(4 * shades).map((_, i) => 1 + (i % shades)) };
  const point = (base: number, reach: number, index: number): string => {
    const d = `M${roundPixels(base)},0l${reach},${BREADTH / 2}l${-reach},${BREADTH / 2}`;
    return reach ? element("path", { d, fill: cssOf(palette[index]), stroke: MUTED }) : "";
  };
  const box = { left: under, top: 0, width: length - under - over, height: BREADTH };
  return embedded(image, colouring, box) + point(under, -under, 1) + point(length - over, over, shades);
}

/** Classes take equal lengths of a bar, whatever their widths. */
function steps({ palette }: Colouring, length: number): string {
  const width = length / (palette.length - 1);
  const box = (i: number): Box => ({ left: i * width, top: 0, width, height: BREADTH });
  const patches = palette.slice(1).map((colour, i) => rectangle(box(i), { fill: cssOf(colour) }));
  return element("g", { "shape-rendering": "crispEdges" }, ...patches);
}

/** An axis that counts classes, with a tick at every break that has room for its label. */
function axisOfClasses(breaks: number[], label: string): AxisRequest {
  const last = breaks.length;
  const choices = range(1, last + 1).map((stride) => range(1, last + 1, stride));
  const write = (ticks: number[]): string[] => ticks.map((tick) => brief(breaks[tick - 1], 6));
  return { domain: [0, last + 1], label, exact: true, pitch: 14, choices, write };
}

export function colourBar(colouring: Colouring, label: string, length: number, direction: "across" | "up"): Drawing {
  const { scale, domain, span, breaks } = colouring;
  const [under, over] = [span[0] < domain[0], span[1] > domain[1]].map((isPast) => (isPast && !breaks ? POINT : 0));
  const inner = length - under - over;
  const continuous = { domain, scale, label, exact: true, pitch: direction === "up" ? 45 : 55 };
  const axis = layOutAxis(breaks ? axisOfClasses(breaks, label) : continuous, inner, direction);
  const shades = breaks ? steps(colouring, length) : ramp(colouring, length, under, over);
  if (direction === "across") {
    const box = { left: under, top: 0, width: inner, height: BREADTH };
    return { markup: shades + frame(box) + bottomAxis(box, axis), width: length, height: BREADTH + BOTTOM_AXIS };
  }
  const box = { left: 0, top: over, width: BREADTH, height: inner };
  const upright = element("g", { transform: `translate(0 ${roundPixels(length)}) rotate(-90)` }, shades);
  return {
    markup: upright + frame(box) + sideAxis(box, axis, "right"),
    width: BREADTH + sideAxisWidth(axis),
    height: length,
  };
}
