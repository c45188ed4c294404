// The legend of a colouring, as data.
import { isFlat, scaleOver, ticksOf } from "../drawing/axis.js";
import { brief } from "../drawing/labels.js";
import type { Colouring } from "./colouring.js";
import { cssOf } from "./ramps.js";

export interface Swatch {
  /** In CSS. */
  colour: string;
  /** A category's name, a class such as "10 to 20", or a round value along a ramp. */
  label: string;
}

function labelsOfClasses(breaks: number[]): string[] {
  const written = breaks.map((value) => brief(value, 6));
  const from = written.map((low, i) => (i + 1 < written.length ? `${low} to ${written[i + 1]}` : `${low} or more`));
  return [`Below ${written[0]}`, ...from];
}

/** From low to high. */
export function swatchesOf({ names, breaks, palette, indexOf, domain, scale }: Colouring): Swatch[] {
  const colourAt = (index: number): string => (palette[index][3] ? cssOf(palette[index]) : "transparent");
  const labels = breaks ? labelsOfClasses(breaks) : names;
  if (labels) return labels.map((label, i) => ({ colour: colourAt(i + 1), label }));
  const values = isFlat(domain) ? [domain[0]].filter(Number.isFinite) : ticksOf(scaleOver(domain, scale), scale, 6);
  return values.map((value) => ({ colour: colourAt(indexOf(value)), label: brief(value, 12) }));
}
