// Every flag of the command. A job file holds the same settings, under the flags' names in camel case.
import { show } from "../../checks/errors.js";
import type { SearchOption } from "../../estimation/search-option.js";
import type { FunctionName } from "../../parallel/methods.js";
import type { ReadCsvOptions } from "../../io/index.js";
import type { OptionPath, OptionsOf } from "./library.js";
import { UsageError } from "./failures.js";

/** A flag that names no `option` is the command's own, or sets the readers' and writers' option of the same name. */
interface Effect<Value> {
  /** The option that it sets, in each function whose descriptor lists it. */
  option?: OptionPath;
  /** The functions that it reaches, where others have an option of the same name. */
  only?: FunctionName[];
  /** What it displaces among a job's options, where that is not just `option`. */
  displaces?(value: Value): (OptionPath | FunctionName)[];
  /** Flags that say the same in another way. Either on the command line displaces the other in a job. */
  rivals?: string[];
  /** The help of a switch's form with `--no-`, if it has one. */
  opposite?: string;
}

interface Flag<Value = unknown> extends Effect<Value> {
  /** What the help calls its argument; a switch has none. */
  argument?: string;
  help: string;
  /** Takes the flag's text, or the JSON value from a job file. */
  parse(given: unknown): Value;
  /** Whether it may be given several times, which joins the lists. */
  repeats?: boolean;
}

function refuse(wanted: string, given: unknown): never {
  throw new UsageError(`must be ${wanted}, not ${show(given)}.`);
}

const isNumeric = (given: unknown): boolean =>
  typeof given === "number" || (typeof given === "string" && given.trim() !== "" && Number.isFinite(Number(given)));

const text = (given: unknown): string => (typeof given === "string" && given !== "" ? given : refuse("text", given));
/** A word that the library checks against the choices of its option. */
const choice = <Choice extends string>(given: unknown): Choice => text(given) as Choice;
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

/** The library checks the words and the fields. */
function searchOf(given: unknown): SearchOption {
  if (typeof given !== "string" || !/^[[{]/.test(given)) return textOrObject(given) as SearchOption;
  try {
    return JSON.parse(given) as SearchOption;
  } catch {
    return refuse("valid JSON, quoted from the shell", given);
  }
}

const DELIMITER_NAMES: Record<string, string> = { tab: "\t", "\\t": "\t", space: " " };

type ChoiceOf<Name extends FunctionName, Option extends keyof OptionsOf<Name>> = Extract<
  OptionsOf<Name>[Option],
  string
>;

const BINNING: FunctionName[] = ["variogram", "fitCoregionalization"];

const flag = <Value>(
  argument: string,
  parse: (given: unknown) => Value,
  help: string,
  effect?: Effect<Value>,
): Flag<Value> => ({ argument, parse, help, ...effect });
const repeated: typeof flag = (...declaration) => ({ ...flag(...declaration), repeats: true });
const toggle = (help: string, effect?: Effect<boolean>): Flag<boolean> => ({ parse: isOn, help, ...effect });

export const FLAG_GROUPS = {
  Samples: {
    value: flag("column", text, "the variable; needed unless only one column could be it"),
    x: flag("column", text, "easting or longitude; found by its name"),
    y: flag("column", columnOrNone, 'northing or latitude; "none" for 1D'),
    z: flag("column", columnOrNone, 'elevation; "none" for 2D'),
    geographic: toggle("x and y are longitude and latitude; judged from their names", {
      option: "geographic",
      opposite: "they are plane coordinates, whatever their names",
    }),
    weight: flag("column", text, 'declustering weights, or "auto" to find them by cells', { option: "samples.weight" }),
    errorVariance: flag("column", text, "the variance of each sample's measurement error", {
      option: "samples.errorVariance",
    }),
    secondary: repeated("[file:]column", texts, "other variables, in the same file or another; repeatable", {
      option: "secondary",
      displaces: () => ["secondary.covariate", "secondary.samples"],
    }),
  },
  Reading: {
    delimiter: flag(
      "character",
      (given) => (Object.hasOwn(DELIMITER_NAMES, text(given)) ? DELIMITER_NAMES[text(given)] : text(given)),
      'between cells, or "tab" or "space"',
    ),
    decimal: flag("mark", choice<NonNullable<ReadCsvOptions["decimal"]>>, '"." or ","'),
    encoding: flag("name", text, "such as windows-1250"),
    skipLines: flag("count", number, "lines above the header"),
    missing: repeated(
      "code",
      (given) => [given].flat().map(numberOrText),
      'means no value, such as -999; "none" if no number does; repeatable',
    ),
    belowDetection: flag(
      "rule",
      choice<NonNullable<ReadCsvOptions["belowDetection"]>>,
      "what <0.5 stands for: half, limit, zero or missing",
    ),
  },
  Variogram: {
    maxLag: flag("distance", number, "the longest lag", { option: "maxLag", only: BINNING }),
    lags: flag("count|edges", oneOrMore, "how many bins, or their edges", { option: "lags", only: BINNING }),
    directions: flag("azimuths", numbers, "degrees clockwise from north, such as 0,45,90,135", {
      option: "directions",
      only: BINNING,
    }),
    estimator: flag(
      "name",
      choice<ChoiceOf<"variogram", "estimator">>,
      "matheron, cressie, madogram, pairwise-relative, covariance or correlogram",
      { option: "estimator", only: BINNING },
    ),
    structures: flag("count", number, "nested structures to fit", {
      option: "structures",
      only: ["fitModel", "fitVariogram", "fitCoregionalization"],
    }),
    fit: flag("method", choice<ChoiceOf<"fitModel", "method">>, "likelihood, variogram, or auto, which weighs both", {
      option: "method",
      only: ["fitModel"],
    }),
    anisotropy: toggle("fit ranges that differ by direction; judged from the samples", {
      option: "anisotropy",
      only: ["fitModel"],
      opposite: "fit one range for all directions",
    }),
  },
  Method: {
    algorithm: flag("name", text, "the first is the default"),
    model: flag(
      "model",
      textOrObject,
      'a saved model, its JSON, a type to fit such as spherical, or "table"; chosen unless given',
      { option: "model", displaces: () => ["model", "type"] },
    ),
    method: flag("name", choice<ChoiceOf<"cokrige", "method">>, "ordinary or simple; for cokriging also standardized", {
      option: "method",
    }),
    log: toggle("the values are lognormal: model their logarithms, and give results in their own units", {
      option: "anamorphosis",
    }),
    mean: flag("number|column", numberOrText, "the known mean; of the scores, where those are modelled", {
      option: "mean",
    }),
    drift: flag("degree", choice<ChoiceOf<"krige", "drift">>, "constant, linear or quadratic", { option: "drift" }),
    externalDrift: repeated("column", texts, "a covariate that the samples and --targets both have; repeatable", {
      option: "externalDrift",
    }),
    block: flag("sides", oneOrMore, "the size of a block around each target; for indicators, of a panel of points", {
      option: "block.size",
    }),
    search: flag("search", searchOf, '"auto", "all", or the JSON that a run prints; auto unless the model is given', {
      option: "search",
      rivals: ["maxPoints", "radius"],
    }),
    maxPoints: flag(
      "count",
      (given) => (given === "all" ? given : number(given)),
      'the most samples for each target, or "all"',
      {
        option: "search.maxPoints",
        displaces: (most) => (most === "all" ? ["search.maxPoints", "search.maxPerSector"] : ["search.maxPoints"]),
      },
    ),
    radius: flag("distance", oneOrMore, "how far to look for samples", { option: "search.radius" }),
    min: flag("value", number, "lower estimates are raised to it", { option: "bounds.min" }),
    max: flag("value", number, "higher estimates are lowered to it", { option: "bounds.max" }),
    variance: flag("kind", choice<"local">, '"local" scales each variance by how rough the samples are nearby', {
      option: "variance",
    }),
    shape: flag(
      "distance",
      (given) => (isNumeric(given) ? Number(given) : choice<"auto">(given)),
      'the shape parameter, or "auto"',
      { option: "shape" },
    ),
    smoothing: flag("number", number, "0 passes through the samples", { option: "smoothing" }),
    thresholds: flag("values", numbers, "ascending; the deciles unless given", { option: "thresholds" }),
    // It is only a switch, which a job's list of categories refines.
    categories: toggle("the values are categories, as numbers or as words", {
      option: "categories",
      displaces: () => [],
    }),
    realizations: flag("count", number, "how many to simulate", { option: "realizations" }),
    sampling: flag(
      "name",
      choice<ChoiceOf<"simulateGaussian", "sampling">>,
      "monte-carlo, or latin-hypercube, whose mean settles sooner",
      { option: "sampling" },
    ),
    honourProportions: toggle("steer indicator simulation towards the samples' shares", {
      option: "honourProportions",
    }),
    seed: flag("seed", numberOrText, "makes a run repeatable; drawn and printed unless given", { option: "seed" }),
    folds: flag("column|count", numberOrText, "validate by leaving out whole holes or lines, or so many random folds", {
      option: "folds",
    }),
    test: flag("file", text, "samples held back, to validate against"),
    cutoffs: flag("values", numbers, "values whose exceedance is wanted", { option: "cutoffs" }),
    quantiles: flag("shares", numbers, "such as 0.1,0.5,0.9", { option: "quantiles" }),
    tonnage: flag("tonnes", number, "in each cell; amounts are per tonne unless given", { option: "tonnage" }),
    support: flag("factor", number, "the variance of blocks over that of points", { option: "support.factor" }),
  },
  Targets: {
    spacing: flag("sides", oneOrMore, "of a cell; a round number unless given", {
      option: "spacing",
      displaces: () => ["spacing", "size"],
    }),
    size: flag("cells", oneOrMore, "per axis, in place of --spacing", {
      option: "size",
      displaces: () => ["spacing", "size"],
      rivals: ["spacing"],
    }),
    margin: flag("distance", oneOrMore, "around the samples", { option: "margin" }),
    within: flag("outline", text, "box, hull or a GeoJSON file of polygons", { option: "within" }),
    targets: flag("file", text, "points, a raster or a saved grid, in place of a new grid", {
      option: "targets",
      displaces: () => ["targets", "gridAround"],
      rivals: ["spacing", "size", "margin", "within"],
    }),
  },
  Workers: {
    workers: flag("count", number, "threads on this machine; one per core unless given"),
    redis: flag("url", text, "a cluster's Redis, such as redis://host:6379, where kriglet worker listens", {
      rivals: ["workers"],
    }),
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
