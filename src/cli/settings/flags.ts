// Every flag of the command. A job file holds the same settings, under the flags' names in camel case.
import { show } from "../../checks/errors.js";
import { UsageError } from "./failures.js";

/** A parser takes a flag's text, or the JSON value from a job file. */
export interface Flag<Value = unknown> {
  /** What the help calls its argument; a switch has none. */
  argument?: string;
  help: string;
  parse(given: unknown): Value;
  /** Whether it may be given several times, which joins the lists. */
  repeats?: boolean;
  /** The path of the library's option, where that is not the flag's name. */
  option?: string;
}

function refuse(wanted: string, given: unknown): never {
  throw new UsageError(`must be ${wanted}, not ${show(given)}.`);
}

const isNumeric = (given: unknown): boolean =>
  typeof given === "number" || (typeof given === "string" && given.trim() !== "" && Number.isFinite(Number(given)));

const text = (given: unknown): string => (typeof given === "string" && given !== "" ? given : refuse("text", given));
const number = (given: unknown): number => (isNumeric(given) ? Number(given) : refuse("a number", given));
const numberOrText = (given: unknown): number | string => (isNumeric(given) ? Number(given) : text(given));
const itemsOf = (given: unknown): unknown[] =>
  Array.isArray(given) ? given : typeof given === "string" ? given.replace(/,$/, "").split(",") : [given];
const numbers = (given: unknown): number[] => itemsOf(given).map(number);
const texts = (given: unknown): string[] => [given].flat().map(text);
const isOn = (given: unknown): boolean => (typeof given === "boolean" ? given : refuse("true or false", given));
const columnOrNone = (given: unknown): string | null => (given === "none" || given === null ? null : text(given));
const textOrObject = (given: unknown): string | object =>
  typeof given === "object" && given !== null ? given : text(given);

function oneOrMore(given: unknown): number | number[] {
  const list = numbers(given);
  return list.length === 1 && !Array.isArray(given) && !String(given).includes(",") ? list[0] : list;
}

const DELIMITER_NAMES: Record<string, string> = { tab: "\t", "\\t": "\t", space: " " };

const flag = <Value>(
  argument: string,
  parse: (given: unknown) => Value,
  help: string,
  option?: string,
): Flag<Value> => ({ argument, parse, help, option });
const repeated = <Item>(argument: string, parse: (given: unknown) => Item[], help: string): Flag<Item[]> => ({
  argument,
  parse,
  help,
  repeats: true,
});
const toggle = (help: string): Flag<boolean> => ({ parse: isOn, help });

export const FLAG_GROUPS = {
  Samples: {
    value: flag("column", text, "the variable; needed unless only one column could be it"),
    x: flag("column", text, "easting or longitude; found by its name"),
    y: flag("column", columnOrNone, 'northing or latitude; "none" for 1D'),
    z: flag("column", columnOrNone, 'elevation; "none" for 2D'),
    geographic: toggle("x and y are longitude and latitude; judged from their names"),
    weight: flag("column", text, 'declustering weights, or "auto" to find them by cells'),
    errorVariance: flag("column", text, "the variance of each sample's measurement error"),
    secondary: repeated("[file:]column", texts, "other variables, in the same file or another; repeatable"),
  },
  Reading: {
    delimiter: flag(
      "character",
      (given) => (Object.hasOwn(DELIMITER_NAMES, text(given)) ? DELIMITER_NAMES[text(given)] : text(given)),
      'between cells, or "tab" or "space"',
    ),
    decimal: flag("mark", text, '"." or ","'),
    encoding: flag("name", text, "such as windows-1250"),
    skipLines: flag("count", number, "lines above the header"),
    missing: repeated(
      "code",
      (given) => [given].flat().map(numberOrText),
      'means no value, such as -999; "none" if no number does; repeatable',
    ),
    belowDetection: flag("rule", text, "what <0.5 stands for: half, limit, zero or missing"),
  },
  Variogram: {
    maxLag: flag("distance", number, "the longest lag"),
    lags: flag("count|edges", oneOrMore, "how many bins, or their edges"),
    directions: flag("azimuths", numbers, "degrees clockwise from north, such as 0,45,90,135"),
    estimator: flag("name", text, "matheron, cressie, madogram, pairwise-relative, covariance or correlogram"),
    structures: flag("count", number, "nested structures to fit"),
  },
  Method: {
    algorithm: flag("name", text, "the first is the default"),
    model: flag(
      "model",
      textOrObject,
      'a saved model, its JSON, a type to fit such as spherical, or "table"; chosen unless given',
    ),
    method: flag("name", text, "ordinary or simple; for cokriging also standardized"),
    mean: flag("number|column", numberOrText, "the known mean, for simple kriging"),
    drift: flag("degree", text, "constant, linear or quadratic"),
    externalDrift: repeated("column", texts, "a covariate that the samples and --targets both have; repeatable"),
    block: flag("sides", oneOrMore, "the size of a block around each target", "block.size"),
    maxPoints: flag(
      "count",
      (given) => (given === "all" ? given : number(given)),
      'the most samples for each target, or "all"',
      "search.maxPoints",
    ),
    radius: flag("distance", oneOrMore, "how far to look for samples", "search.radius"),
    shape: flag("distance", numberOrText, 'the shape parameter, or "auto"'),
    smoothing: flag("number", number, "0 passes through the samples"),
    thresholds: flag("values", numbers, "ascending; the deciles unless given"),
    categories: toggle("the values are categories, as numbers or as words"),
    realizations: flag("count", number, "how many to simulate"),
    seed: flag("seed", numberOrText, "makes a run repeatable; drawn and printed unless given"),
    folds: flag("count", number, "for k-fold validation; leave-one-out unless given"),
    test: flag("file", text, "samples held back, to validate against"),
    cutoffs: flag("values", numbers, "values whose exceedance is wanted"),
    quantiles: flag("shares", numbers, "such as 0.1,0.5,0.9"),
    tonnage: flag("tonnes", number, "in each cell; amounts are per tonne unless given"),
    support: flag("factor", number, "the variance of blocks over that of points", "support.factor"),
  },
  Targets: {
    spacing: flag("sides", oneOrMore, "of a cell; a round number unless given"),
    size: flag("cells", oneOrMore, "per axis, in place of --spacing"),
    margin: flag("distance", oneOrMore, "around the samples"),
    within: flag("outline", text, "box, hull or a GeoJSON file of polygons"),
    targets: flag("file", text, "points, a raster or a saved grid, in place of a new grid"),
  },
  Workers: {
    workers: flag("count", number, "threads on this machine; one per core unless given"),
    redis: flag("url", text, "a cluster's Redis, such as redis://host:6379, where kriglet worker listens"),
  },
  Output: {
    out: repeated("file", texts, 'its extension sets the format; "-" is CSV on standard output; repeatable'),
    layers: flag("names", (given) => itemsOf(given).map(text), "which maps to write, such as estimate,variance"),
    epsg: flag(
      "code",
      (given) => number(String(given).replace(/^epsg:/i, "")),
      "the coordinate system, for GeoTIFF and GeoJSON",
    ),
    contours: flag("kind", text, "bands or lines, for GeoJSON"),
    levels: flag("count|values", oneOrMore, "of contours"),
    report: flag("file.html", text, "one self-contained page with the results and plots"),
    title: flag("text", text, "for the report and pictures"),
    json: toggle("print the results as JSON"),
    quiet: toggle("print no progress or notes; warnings still show"),
  },
};

type Groups = typeof FLAG_GROUPS;
type Flags = Groups["Samples"] &
  Groups["Reading"] &
  Groups["Variogram"] &
  Groups["Method"] &
  Groups["Targets"] &
  Groups["Workers"] &
  Groups["Output"];

export type FlagName = keyof Flags;
export type FlagValues = { [Name in FlagName]?: ReturnType<Flags[Name]["parse"]> };

export const FLAGS = Object.assign({}, ...Object.values(FLAG_GROUPS)) as Record<FlagName, Flag>;

export const namesIn = (group: keyof Groups): FlagName[] => Object.keys(FLAG_GROUPS[group]) as FlagName[];

export const spelling = (name: string): string =>
  `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** A message of the library, with flags in place of the options that it starts with or says to set. */
export function inTermsOfFlags(message: string, available: FlagName[]): string {
  const flagFor = (path: string): string => {
    const name = available.find((candidate) =>
      [candidate, FLAGS[candidate].option].includes(path.replace(/\[\d+\]$/, "")),
    );
    return name ? spelling(name) : path;
  };
  return message
    .replace(/^[a-z][\w.[\]]*(?= )/, flagFor)
    .replace(/(?<=\b[Ss]et )\w+/g, flagFor)
    .replace(/^(--\S+) is not an option\..*/, "$1 does not go with this method or these other flags.");
}
