// Every flag of the command. A job file holds the same settings, under the flags' names in camel case.
import { parse } from "node:path";
import type { Domain } from "../../estimation/domains/plan.js";
import type { SearchOption } from "../../estimation/search-option.js";
import type { FunctionName } from "../../parallel/methods.js";
import type { DateOrder, ReadCsvOptions } from "../../io/index.js";
import type { OptionPath, OptionsOf } from "./library.js";
import {
  choice,
  columnOrNone,
  delimiter,
  directions,
  isNumeric,
  isOn,
  itemsOf,
  jsonObject,
  number,
  numberOrText,
  numbers,
  oneOrMore,
  pairs,
  text,
  textOrObject,
  texts,
  wordOrJson,
} from "./parsers.js";

/** A flag that names no `option` is the command's own, or sets the readers' and writers' option of the same name. */
interface Effect<Value> {
  /** The option that it sets, in each function whose descriptor lists it. */
  option?: OptionPath;
  /** The functions that it reaches, where others have an option of the same name. */
  only?: FunctionName[];
  /** What it displaces among a job's options, where that is not just `option`. */
  displaces?(value: Value): (OptionPath | FunctionName)[];
  /** Flags that say the same in another way. Either on the command line displaces the other in a job. */
  rivals?: readonly string[];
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

type ChoiceOf<Name extends FunctionName, Option extends keyof OptionsOf<Name>> = Extract<
  OptionsOf<Name>[Option],
  string
>;

const BINNING: FunctionName[] = ["variogram", "spaceTimeVariogram", "fitCoregionalization"];

export const SEARCH_PARTS = ["maxPoints", "radius", "maxPerHole", "minHoles", "timeRadius"] as const;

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
    value: repeated("column", texts, "the variable; needed unless only one column could be it; repeatable"),
    x: flag("column", text, "easting or longitude; found by its name"),
    y: flag("column", columnOrNone, 'northing or latitude; "none" for 1D'),
    z: flag("column", columnOrNone, 'elevation; "none" for 2D'),
    geographic: toggle("x and y are longitude and latitude; judged from their names", {
      option: "geographic",
      opposite: "they are plane coordinates, whatever their names",
    }),
    epsg: flag(
      "code",
      (given) => number(String(given).replace(/^epsg:/i, "")),
      "the samples' coordinate system, where their file does not say",
    ),
    project: flag("code", numberOrText, 'the system to work and write in; "auto" is the UTM zone of the samples'),
    weight: flag("column", text, 'declustering weights, or "auto" to find them by cells', { option: "samples.weight" }),
    errorVariance: flag("column", text, "the variance of each sample's measurement error", {
      option: "samples.errorVariance",
    }),
    secondary: repeated("[file:]column", texts, "other variables, in the same file or another; repeatable", {
      option: "secondary",
      displaces: () => ["secondary.covariate", "secondary.samples"],
    }),
  },
  Time: {
    time: flag("column", text, "the date or time of each sample, to work in space and time", { option: "samples.t" }),
    dateOrder: flag(
      "order",
      choice<DateOrder>,
      "of dates such as 01/03/05: day-month, month-day or year-month-day; found from the column",
    ),
    times: flag(
      "times",
      (given) => itemsOf(given).map((item) => text(typeof item === "number" ? String(item) : item).trim()),
      'to map: a list, FROM..TO..STEP such as 2005-03-01..2005-06-01..7d, or "all"; the last unless given',
      { option: "targets.times" },
    ),
    timeRadius: flag("lag", number, "how far in time to look for samples; with 0, each time has its own alone", {
      option: "search.timeRadius",
    }),
    maxTimeLag: flag("lag", number, "the variogram's longest lag in time", { option: "maxTimeLag" }),
    timeLags: flag("count|edges", oneOrMore, "how many lags in time, or their bins' upper edges", {
      option: "timeLags",
    }),
    runLength: flag("lag", number, "of the runs of time that --folds times or gaps leaves out", {
      option: "runLength",
    }),
  },
  "Holes and domains": {
    hole: flag("column", columnOrNone, 'the name of each hole or line; found by its name, unless "none"'),
    domain: flag("column[=name]", text, "estimate each domain from its own samples; with a name, that domain alone"),
    wireframe: repeated(
      "[name=]file",
      pairs("NAME=FILE", (file) => parse(file).name),
      "a closed STL or OBJ surface around a domain; repeatable",
    ),
    maxGap: flag("distance", number, "patch a wireframe's gaps up to this far across", { option: "maxGap" }),
    cap: flag("value", number, "higher samples count as this"),
    domains: flag(
      "json",
      jsonObject<Omit<Domain, "model"> & { model?: string | object }>,
      "each domain's own model (or its file), search or passes, and cap, by name",
      { option: "domains" },
    ),
  },
  Compositing: {
    collars: flag("file", text, "each hole's x, y and z"),
    surveys: flag("file", text, "azimuths and dips down the holes; else those of the collars, or vertical"),
    length: flag("distance", number, "of a composite", { option: "length" }),
    remnants: flag("rule", choice<ChoiceOf<"composite", "remnants">>, "keep, merge or spread what is left at an end", {
      option: "remnants",
    }),
    minSampled: flag("share", number, "of the length that must be assayed, such as 0.5", { option: "minSampled" }),
    down: flag("sign", choice<ChoiceOf<"desurvey", "down">>, "negative or positive: of the dips that point down", {
      option: "down",
    }),
    column: repeated(
      "part=column",
      pairs("PART=COLUMN, as in from=TOP"),
      "names the column of from, to, depth, azimuth or dip; repeatable",
    ),
  },
  Reading: {
    sheet: flag(
      "name",
      (given) => text(String(given)),
      "of a workbook, or its number; for other files, write FILE#SHEET",
    ),
    delimiter: flag("character", delimiter, 'between cells, or "tab" or "space"'),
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
    directions: flag(
      "azimuths",
      directions,
      "degrees clockwise from north, each perhaps with a dip and a longest lag, such as 45,135,0/-90/50",
      { option: "directions", only: BINNING },
    ),
    maxPairs: flag("count", number, "the most pairs to look at; beyond 250,000,000 a sample of them is taken", {
      option: "maxPairs",
      only: ["variogram", "spaceTimeVariogram"],
    }),
    downHole: toggle("pair only samples of one hole", { option: "pairs", only: ["variogram"] }),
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
    covariate: repeated(
      "name=file",
      pairs("NAME=FILE, as in height=dem.tif"),
      "a raster to read at the samples and the targets, as an external drift; repeatable",
    ),
    classes: repeated("covariate", texts, "its numbers are the codes of classes; repeatable"),
    block: flag("sides", oneOrMore, "the size of a block around each target; for indicators, of a panel of points", {
      option: "block.size",
    }),
    search: flag(
      "search",
      wordOrJson<SearchOption>,
      '"auto", "all", or the JSON that a run prints; auto unless the model is given',
      {
        option: "search",
        displaces: () => ["search", "passes"],
        rivals: SEARCH_PARTS,
      },
    ),
    passes: flag(
      "json",
      wordOrJson<SearchOption[]>,
      "a list of searches; each target takes the first that finds enough",
      {
        option: "passes",
        displaces: () => ["search", "passes"],
        rivals: ["search", ...SEARCH_PARTS],
      },
    ),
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
    maxPerHole: flag("count", number, "the most samples from one hole", { option: "search.maxPerGroup" }),
    minHoles: flag("count", number, "the fewest holes that a target needs", { option: "search.minGroups" }),
    diagnostics: toggle("add maps of the slope of regression, the efficiency, the pass and the neighbours", {
      option: "diagnostics",
    }),
    check: toggle("compare with inverse distance and the nearest neighbour"),
    power: flag("number", number, "of the inverse distance; 2 unless given", { option: "power" }),
    count: flag("places", number, "how many to suggest; 10 unless given", { option: "count" }),
    candidates: flag("file", text, "where a sample can be taken; the targets unless given", { option: "candidates" }),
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
    folds: flag(
      "column|count",
      numberOrText,
      "validate by leaving out whole holes or lines, or so many random folds; with --time also stations, times or gaps",
      {
        option: "folds",
      },
    ),
    test: flag("file", text, "samples held back, to validate against"),
    cutoffs: flag("values", numbers, "values whose exceedance is wanted", { option: "cutoffs" }),
    quantiles: flag("shares", numbers, "such as 0.1,0.5,0.9", { option: "quantiles" }),
    tonnage: flag("tonnes", number, "in each cell; amounts are per tonne unless given", { option: "tonnage" }),
    density: flag(
      "number|column",
      numberOrText,
      "tonnes per cubic unit of the coordinates, or a column of the blocks",
      {
        option: "density",
        rivals: ["tonnage"],
      },
    ),
    volume: flag(
      "columns",
      (given) => itemsOf(given).map(text),
      "whose product is each block's volume, such as dx,dy,dz",
      {
        option: "volume",
      },
    ),
    share: flag("column", text, 'the part of each block that counts; the column "share", if there is one', {
      option: "share",
    }),
    by: flag("column", text, "tabulate each domain or class of the blocks", { option: "by" }),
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
    azimuth: flag("degrees", number, "the bearing of the grid's second axis", { option: "azimuth" }),
    within: flag("outline", text, "box, hull or a file of polygons", { option: "within" }),
    topography: flag("file", text, "a raster of elevations, or an STL or OBJ sheet; only what is below it counts"),
    targets: flag("file", text, "points, polygons, a raster or a saved grid, in place of a new grid", {
      option: "targets",
      displaces: () => ["targets", "gridAround"],
      rivals: ["spacing", "size", "margin", "azimuth", "within"],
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
    compress: toggle("pack a GeoTIFF with Deflate, which loses nothing"),
    bits: flag("count", (given) => number(given) as 32 | 64, "of a GeoTIFF's floats: 64, or 32 for half the size"),
    degrees: toggle("write GeoJSON in degrees, as web maps need; done wherever the system is known", {
      opposite: "leave it in the working system",
    }),
    contours: flag("kind", text, "bands or lines, for GeoJSON"),
    levels: flag("count|values", oneOrMore, "of contours"),
    report: flag("file.html", text, "a report for a client, as one self-contained page"),
    unit: repeated(
      "text",
      texts,
      "of the values, such as ppm, unless their column's name has it; one for all, or one for each --value",
    ),
    coordinateUnit: flag("text", text, "such as m, where no coordinate system says"),
    title: flag("text", text, "for the report and pictures"),
    json: toggle("print the results as JSON"),
    quiet: toggle("print no progress or notes; warnings still show"),
  },
};

type Groups = typeof FLAG_GROUPS;
type Flags = Groups["Samples"] &
  Groups["Time"] &
  Groups["Holes and domains"] &
  Groups["Compositing"] &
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
