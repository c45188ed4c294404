// From values to colours.
import { quantile } from "d3-array";
import { rgb } from "d3-color";
import * as ramps from "d3-scale-chromatic";
import { concatenate } from "../../arrays/arrange.js";
import { invalid, show } from "../../checks/errors.js";
import { checkChoice, checkNumberList, checkRecord, isList } from "../../checks/options.js";
import { isFlat, scaleOver, SCALES, spanOf } from "../drawing/axis.js";
import type { Interval, ScaleName } from "../drawing/axis.js";
import { distinctColours } from "../drawing/palette.js";
import { checkText } from "../values.js";

type RampName = "viridis" | "magma" | "cividis" | "blues" | "oranges" | "diverging";

/** All can be read with the common kinds of colour blindness, and all but the last in greys. */
const RAMPS: Record<RampName, (share: number) => string> = {
  viridis: ramps.interpolateViridis,
  magma: (share) => ramps.interpolateMagma(0.04 + 0.93 * share),
  cividis: ramps.interpolateCividis,
  blues: (share) => ramps.interpolateBlues(0.06 + 0.94 * share),
  oranges: (share) => ramps.interpolateYlOrBr(0.06 + 0.94 * share),
  diverging: (share) => ramps.interpolateRdBu(1 - share),
};

export interface ColourOptions {
  /** `"diverging"` runs from blue to red, and is centred on zero when the values have both signs. */
  colours?: RampName;
  scale?: ScaleName;
  /** The values at the two ends of the colours; the least and the greatest unless given. */
  domain?: ArrayLike<number>;
  /** For a map of categories: their codes, or their names by code. Other values are left blank. */
  categories?: ArrayLike<number> | Record<number, string>;
}

export const COLOUR_OPTIONS = ["colours", "scale", "domain", "categories"] as const;

export type Rgba = [red: number, green: number, blue: number, alpha: number];

export interface Colouring {
  /** The first is transparent, for what is missing. */
  palette: Rgba[];
  indexOf(value: number): number;
  scale: ScaleName;
  domain: Interval;
  /** The extremes of the values, which may pass those of `domain`. */
  span: Interval;
  /** Of categories, in the palette's order. */
  names?: string[];
}

/** With the transparent colour they make 256, so that an index fits in a byte. */
const SHADES = 255;
const CLEAR: Rgba = [0, 0, 0, 0];

function rgbaOf(colour: string): Rgba {
  const { r, g, b } = rgb(colour);
  return [r, g, b, 255];
}

export const cssOf = ([red, green, blue, alpha]: Rgba): string => (alpha ? rgb(red, green, blue).formatHex() : "none");

function readCategories(categories: unknown): [code: number, name: string][] {
  if (isList(categories))
    return checkNumberList(categories, "categories", {}, 1, SHADES).map((code) => [code, `${code}`]);
  const named = Object.entries(checkRecord(categories, "categories"));
  if (named.length < 1 || named.length > SHADES) throw invalid("categories", `must name from 1 to ${SHADES} codes.`);
  return named.map(([code, name]) => {
    if (!Number.isFinite(Number(code)))
      throw invalid("categories", `has the key ${show(code)}.`, "Use numeric codes as keys.");
    return [Number(code), checkText(name, `categories.${code}`) ?? code];
  });
}

function colourCategories(options: ColourOptions, span: Interval): Colouring {
  const other = (["colours", "scale", "domain"] as const).find((name) => options[name] !== undefined);
  if (other) throw invalid(other, "cannot go with categories, which have a colour each.", "Leave it out.");
  const categories = readCategories(options.categories);
  const indices = new Map(categories.map(([code], i) => [code, i + 1]));
  return {
    palette: [CLEAR, ...distinctColours(categories.length).map(rgbaOf)],
    indexOf: (value) => indices.get(value) ?? 0,
    scale: "linear",
    domain: span,
    span,
    names: categories.map(([, name]) => name),
  };
}

function checkDomain(domain: unknown, scale: ScaleName): Interval {
  const rule = { min: -1e300, max: 1e300, above: scale === "log" ? 0 : undefined };
  const [low, high] = checkNumberList(domain, "domain", rule, 2, 2);
  if (low > high) throw invalid("domain", `falls from ${low} to ${high}.`, "Give the lower end first.");
  return [low, high];
}

/** Estimates that cross zero come arbitrarily near it, and would spend decades of a log scale on a few cells. */
function positiveSpan(columns: Float64Array[]): Interval {
  const positive = concatenate(columns).filter((value) => value > 0);
  return [quantile(positive, 0.02) ?? Infinity, spanOf([positive])[1]];
}

/** The colours of all the values in `columns`. Those past the domain take the colour of its end. */
export function readColouring(options: ColourOptions, columns: Float64Array[]): Colouring {
  const span = spanOf(columns);
  if (options.categories !== undefined) return colourCategories(options, span);
  const colours = checkChoice(options.colours, "colours", Object.keys(RAMPS) as RampName[]);
  const scale = checkChoice(options.scale, "scale", SCALES);
  const own = scale === "log" && span[0] <= 0 ? positiveSpan(columns) : span;
  const reach = Math.max(-own[0], own[1]);
  const fitted: Interval = colours === "diverging" && own[0] < 0 && own[1] > 0 ? [-reach, reach] : own;
  const domain = options.domain === undefined ? fitted : checkDomain(options.domain, scale);
  const shareOf = scaleOver(domain, scale).clamp(true);
  const isUniform = isFlat(domain) && isFlat(span);
  const shadeOf = (value: number): number => Math.round((SHADES - 1) * (isUniform ? 0.5 : shareOf(value)));
  return {
    palette: [CLEAR, ...Array.from({ length: SHADES }, (_, i) => rgbaOf(RAMPS[colours](i / (SHADES - 1))))],
    indexOf: (value) => (Number.isNaN(value) ? 0 : 1 + shadeOf(value)),
    scale,
    domain,
    span,
  };
}
