// Colours of series and categories that stay distinct under the common kinds of colour blindness.
import { interpolateViridis } from "d3-scale-chromatic";
import { MUTED } from "./svg.js";

export const BLUE = "#0072b2";
export const VERMILION = "#d55e00";

/** Okabe and Ito's palette, darkest first, with grey in place of black. */
const DISTINCT = [BLUE, VERMILION, "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#f0e442", "#777777"];

/** The line that marks an ideal or a reference value. */
export const REFERENCE = { stroke: MUTED, "stroke-width": 1.2, "stroke-dasharray": "5 4" };

/** The line of one realization among many. */
export const REALIZATION = { stroke: "#b4bcc4", "stroke-width": 1 };

/** More colours than the palette has are steps along viridis. */
export function distinctColours(count: number): string[] {
  if (count <= DISTINCT.length) return DISTINCT.slice(0, count);
  return Array.from({ length: count }, (_, i) => interpolateViridis(i / (count - 1)));
}
