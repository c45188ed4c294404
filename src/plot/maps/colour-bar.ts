// The legend of a continuous colouring.
import { isFlat, layOutAxis } from "../drawing/axis.js";
import type { Drawing, LegendKey } from "../drawing/figure.js";
import { brief } from "../drawing/labels.js";
import { BOTTOM_AXIS, bottomAxis, frame, sideAxis, sideAxisWidth } from "../drawing/panel.js";
import { element, MUTED, roundPixels } from "../drawing/svg.js";
import { cssOf } from "./colouring.js";
import type { Colouring } from "./colouring.js";
import { embedded } from "./png.js";

const [BREADTH, POINT] = [13, 9];

/** Categories and a single value are shown by patches, and no values by nothing. */
export function colourKeys(
  { names, palette, indexOf, domain, span }: Colouring,
  label: string,
): LegendKey[] | undefined {
  if (names) return names.map((name, i) => ({ label: name, patch: { fill: cssOf(palette[i + 1]) } }));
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

export function colourBar(colouring: Colouring, label: string, length: number, direction: "across" | "up"): Drawing {
  const { scale, domain, span } = colouring;
  const [under, over] = [span[0] < domain[0] ? POINT : 0, span[1] > domain[1] ? POINT : 0];
  const inner = length - under - over;
  const axis = layOutAxis({ domain, scale, label, exact: true, pitch: direction === "up" ? 45 : 55 }, inner, direction);
  const shades = ramp(colouring, length, under, over);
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
