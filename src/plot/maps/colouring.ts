// From values to colours.
import { bisectRight, quantile, range, rank } from "d3-array";
import { concatenate } from "../../arrays/arrange.js";
import { invalid, show } from "../../checks/errors.js";
import { checkChoice, checkNumber, checkNumberList, checkRecord, isList } from "../../checks/options.js";
import { isFlat, scaleOver, SCALES, spanOf, ticksOf } from "../drawing/axis.js";
import type { Interval, ScaleName } from "../drawing/axis.js";
import { distinctColours } from "../drawing/palette.js";
import { checkText } from "../values.js";
import { checkColoursFor, readRamp, rgbaOf, SHADES } from "./ramps.js";
import type { Ramp, RampName, Rgba } from "./ramps.js";

export interface ColourOptions {
  /**
   * A ramp's name; CSS colours from low to high, or one for each class or category; or the colour at a share from 0 to 1.
   * `"diverging"` runs from blue to red, and is centred on zero when the values have both signs.
   */
  colours?: RampName | readonly string[] | Ramp;
  scale?: ScaleName;
  /** The values at the two ends of the colours; the least and the greatest unless given. */
  domain?: ArrayLike<number>;
  /** For classes of one colour each: the values between them, ascending, or about how many round classes to make. */
  breaks?: number | ArrayLike<number>;
  /** For a map of categories: their codes, or their names by code. Other values are left blank. */
  categories?: ArrayLike<number> | Record<number, string>;
}

export const COLOUR_OPTIONS = ["colours", "scale", "domain", "breaks", "categories"] as const;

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
  /** Between classes. Each belongs to the class above it. */
  breaks?: number[];
}

const MOST_BREAKS = 100;

const paletteOf = (colours: string[]): Rgba[] => [[0, 0, 0, 0], ...colours.map(rgbaOf)];

function refuseBeside(options: ColourOptions, names: (keyof ColourOptions)[], what: string): void {
  const other = names.find((name) => options[name] !== undefined);
  if (other) throw invalid(other, `cannot go with ${what}.`, "Leave it out.");
}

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
  const isOwn = isList(options.colours);
  refuseBeside(options, isOwn ? [] : ["colours"], "categories, unless it is a list with a colour for each");
  refuseBeside(options, ["scale", "domain", "breaks"], "categories, which have a colour each");
  const categories = readCategories(options.categories);
  const codes = categories.map(([code]) => code);
  const indices = new Map(codes.map((code, i) => [code, i + 1]));
  const colours = isOwn ? checkColoursFor(options.colours, codes.length, "categories") : distinctColours(codes.length);
  // An object lists negative keys last, wherever they were written.
  const order = isOwn && !isList(options.categories) ? rank(codes) : codes.keys();
  return {
    palette: paletteOf(Array.from(order, (i) => colours[i])),
    indexOf: (value) => indices.get(value) ?? 0,
    scale: "linear",
    domain: span,
    span,
    names: categories.map(([, name]) => name),
  };
}

/** How far along the ramp each class is. Diverging colours turn at zero, if the breaks reach it. */
function sharesOfClasses(breaks: number[], colours: unknown): number[] {
  const last = breaks.length;
  const turns = colours === "diverging" && breaks[0] <= 0 && breaks[last - 1] >= 0;
  const middle = turns ? bisectRight(breaks, 0) - (breaks.includes(0) ? 0.5 : 0) : last / 2;
  return range(last + 1).map((i) => 0.5 + (i - middle) / (2 * Math.max(middle, last - middle)));
}

function classesOf(breaks: number[], colours: string[]): Pick<Colouring, "palette" | "indexOf" | "breaks"> {
  const indexOf = (value: number): number => (Number.isNaN(value) ? 0 : 1 + bisectRight(breaks, value));
  return { palette: paletteOf(colours), indexOf, breaks };
}

function colourGivenClasses(options: ColourOptions, span: Interval): Colouring {
  refuseBeside(options, ["scale", "domain"], "a list of breaks, which decides each value's colour");
  const breaks = checkNumberList(options.breaks, "breaks", { min: -1e300, max: 1e300 }, 1, MOST_BREAKS);
  const late = breaks.findIndex((value, i) => value <= breaks[i - 1]);
  if (late > 0)
    throw invalid(`breaks[${late}]`, `is ${breaks[late]}, after ${breaks[late - 1]}.`, "Give each once, ascending.");
  const colours = isList(options.colours)
    ? checkColoursFor(options.colours, breaks.length + 1, "classes, with those below and above all the breaks")
    : sharesOfClasses(breaks, options.colours).map(readRamp(options.colours));
  return { ...classesOf(breaks, colours), scale: "linear", domain: span, span };
}

/** About `count` round values inside a domain. */
export function roundLevels(domain: Interval, scale: ScaleName, count: number): number[] {
  if (isFlat(domain)) return [];
  return ticksOf(scaleOver(domain, scale), scale, count).filter((level) => level > domain[0] && level < domain[1]);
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
  if (isList(options.breaks)) return colourGivenClasses(options, span);
  const { colours } = options;
  const ramp = readRamp(colours);
  const scale = checkChoice(options.scale, "scale", SCALES);
  const own = scale === "log" && span[0] <= 0 ? positiveSpan(columns) : span;
  const reach = Math.max(-own[0], own[1]);
  const fitted: Interval = colours === "diverging" && own[0] < 0 && own[1] > 0 ? [-reach, reach] : own;
  const domain = options.domain === undefined ? fitted : checkDomain(options.domain, scale);
  if (options.breaks !== undefined) {
    const count = checkNumber(options.breaks, "breaks", { whole: true, min: 2, limit: MOST_BREAKS });
    // Fewer than three ticks may all fall on the domain's ends.
    const breaks = roundLevels(domain, scale, Math.max(count, 3));
    if (breaks.length) return { ...classesOf(breaks, sharesOfClasses(breaks, colours).map(ramp)), scale, domain, span };
  }
  const shareOf = scaleOver(domain, scale).clamp(true);
  const isUniform = isFlat(domain) && isFlat(span);
  const shadeOf = (value: number): number => Math.round((SHADES - 1) * (isUniform ? 0.5 : shareOf(value)));
  return {
    palette: paletteOf(range(SHADES).map((i) => ramp(i / (SHADES - 1)))),
    indexOf: (value) => (Number.isNaN(value) ? 0 : 1 + shadeOf(value)),
    scale,
    domain,
    span,
  };
}

/** The ends of the colours as results give them. */
export const domainOf = ({ domain }: Colouring): Interval =>
  domain.map((end) => (Number.isFinite(end) ? end : NaN)) as Interval;
