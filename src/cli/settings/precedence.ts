// What a flag on the command line displaces in a job file: other settings, and options of the library.
import { isRecord } from "../../checks/options.js";
import { FLAGS, namesIn } from "./flags.js";
import type { FlagName, FlagValues } from "./flags.js";
import type { Settings } from "./settings.js";
import * as kriglet from "../../index.js";

type Options = Settings["options"];

/** Flags that say the same thing in different ways, so that one on the command line displaces the others in a job. */
const RIVALS: FlagName[][] = [
  ["spacing", "size", "targets"],
  ["within", "targets"],
  ["margin", "targets"],
  ["workers", "redis"],
];

/** The flags that reach a command's main function. `--categories` is only a switch, which a job's list refines. */
const OF_MAIN: FlagName[] = [
  ...namesIn("Variogram"),
  ...namesIn("Method").filter((name) => name !== "categories"),
  "geographic",
  "secondary",
  "targets",
];

/** The same for the other functions that a run calls. */
const OF_HELPERS: Partial<Record<string, FlagName[]>> = {
  gridAround: ["spacing", "size", "margin", "within"],
  variogram: ["maxLag", "lags", "directions", "estimator", "drift", "externalDrift", "geographic"],
  fitVariogram: ["model", "structures"],
  fitCoregionalization: ["model", "geographic"],
  summarize: ["cutoffs", "quantiles"],
  reserves: ["cutoffs", "tonnage", "support"],
  decluster: [],
  covarianceTable: [],
  anamorphosis: [],
};

/** The options that a flag decides. */
function pathsOf(name: FlagName, flags: FlagValues): string[] {
  if (name === "maxPoints" && flags.maxPoints === "all") return ["search.maxPoints", "search.maxPerSector"];
  if (name === "spacing" || name === "size") return ["spacing", "size"];
  if (name === "model") return ["model", "type"];
  if (name === "secondary") return ["secondary.covariate", "secondary.samples"];
  return [FLAGS[name].option ?? name];
}

/** What would replace the path from above, as `search: "all"` does, goes too, and so does an object left empty. */
function without(options: Options, [key, ...rest]: string[]): Options {
  if (!Object.hasOwn(options, key)) return options;
  const { [key]: inner, ...others } = options;
  const kept = rest.length && isRecord(inner) ? without(inner, rest) : {};
  return Object.keys(kept).length ? { ...others, [key]: kept } : others;
}

function optionsUnder(flags: FlagValues, options: Options, command: string): Options {
  const pathsAmong = (names: FlagName[]): string[][] =>
    names.flatMap((name) => (name in flags ? pathsOf(name, flags) : [])).map((path) => path.split("."));
  // The drift of a comparison is that of one predictor, and does not reach the variogram.
  const reaching = (name: string): FlagName[] =>
    command === "compare" && name === "variogram" ? ["geographic"] : (OF_HELPERS[name] ?? OF_MAIN);
  const ofFunctions = Object.keys(options)
    .filter((name) => Object.hasOwn(kriglet, name) && isRecord(options[name]))
    .flatMap((name) => pathsAmong(reaching(name)).map((path) => [name, ...path]));
  const ofGrid = "targets" in flags ? [["gridAround"]] : [];
  return [...pathsAmong(OF_MAIN), ...ofFunctions, ...ofGrid].reduce(without, options);
}

/** The job's settings, with the flags in place of all that would contradict them. */
export function underFlags(job: Settings, flags: FlagValues, command: string): Settings {
  const settings = { ...job, options: optionsUnder(flags, job.options, command) };
  for (const rivals of RIVALS.filter((group) => group.some((name) => name in flags)))
    for (const name of rivals) settings[name] = undefined;
  return { ...settings, ...flags };
}
