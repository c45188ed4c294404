// Runs of colour: the named ones, and the user's own.
import { color, rgb } from "d3-color";
import { scaleLinear } from "d3-scale";
import * as schemes from "d3-scale-chromatic";
import { invalid, show } from "../../checks/errors.js";
import { checkChoice, checkList, isList } from "../../checks/options.js";

export type RampName = "viridis" | "magma" | "cividis" | "blues" | "oranges" | "diverging";

/** The CSS colour at a share of the way from the low end to the high. */
export type Ramp = (share: number) => string;

export type Rgba = [red: number, green: number, blue: number, alpha: number];

/** With the transparent colour they make 256, so that an index fits in a byte. */
export const SHADES = 255;

/** All can be read with the common kinds of colour blindness, and all but the last in greys. */
const RAMPS: Record<RampName, Ramp> = {
  viridis: schemes.interpolateViridis,
  magma: (share) => schemes.interpolateMagma(0.04 + 0.93 * share),
  cividis: schemes.interpolateCividis,
  blues: (share) => schemes.interpolateBlues(0.06 + 0.94 * share),
  oranges: (share) => schemes.interpolateYlOrBr(0.06 + 0.94 * share),
  diverging: (share) => schemes.interpolateRdBu(1 - share),
};

export function rgbaOf(colour: string): Rgba {
  const { r, g, b, opacity } = rgb(colour).clamp();
  return [r, g, b, Math.round(255 * opacity)];
}

/** As a fill or a stroke of SVG. */
export function cssOf([red, green, blue, alpha]: Rgba): string {
  if (alpha === 0) return "none";
  const colour = rgb(red, green, blue, Number((alpha / 255).toFixed(3)));
  return alpha === 255 ? colour.formatHex() : colour.formatRgb();
}

function checkColour(colour: unknown, path: string, verb = "is"): string {
  if (typeof colour === "string" && color(colour)) return colour;
  const cure = 'Write it as "#2166ac", "#2166ac80", "navy", "rgb(33, 102, 172)" or "hsl(210, 68%, 40%)".';
  throw invalid(path, `${verb} ${show(colour)}, which cannot be read as a colour.`, cure);
}

/** The option `colours` as a list with one for each of `count` things, which `what` describes. */
export function checkColoursFor(colours: unknown, count: number, what: string): string[] {
  const list = checkColours(colours);
  if (list.length === count) return list;
  throw invalid("colours", `has a length of ${list.length}, but there are ${count} ${what}.`, "Give one for each.");
}

function checkColours(colours: unknown): string[] {
  return checkList(colours, "colours", 1, 1000).map((colour, i) => checkColour(colour, `colours[${i}]`));
}

/** The option `colours`. Those of a list are spread evenly, and blended. */
export function readRamp(colours: unknown): Ramp {
  if (typeof colours === "function") return (share) => checkColour(colours(share), "colours", "returns");
  if (!isList(colours)) return RAMPS[checkChoice(colours, "colours", Object.keys(RAMPS) as RampName[])];
  const stops = checkColours(colours);
  if (stops.length === 1) return () => stops[0];
  const blend = scaleLinear([...stops.keys()], stops);
  return (share) => blend(share * (stops.length - 1));
}
