// The library's errors and warnings in the terms of a command's flags.
import { explain } from "../../checks/cures.js";
import type { Cure, Naming } from "../../checks/cures.js";
import { dataOf } from "../../checks/errors.js";
import type { ErrorData, KrigletError } from "../../checks/errors.js";
import type { FunctionName } from "../../parallel/methods.js";
import { FLAGS, spelling } from "./flags.js";
import type { FlagName } from "./flags.js";
import { headOf, takes } from "./library.js";
import { reaches } from "./usage.js";
import type { Usage } from "./usage.js";

/** A call that `--set` reaches. The options of the main function need no function's name before them. */
export interface SettableCall {
  name: FunctionName;
  isMain: boolean;
}

/** Options that hold data or functions, which no one would write on a command line. */
const DATA_OPTIONS = ["samples", "targets", "points", "variogram", "distributions", "value", "weight", "onRealization"];

/** Options that the command sets in some other way than by a flag of their own. */
const OTHERWISE_NAMED: Record<string, string> = {
  layer: "FILE#LAYER",
  band: "FILE#BAND",
  metresPerUnit: "--epsg",
  "samples.group": "--hole",
  t: "--time",
};

/** The library has refused a call that `--set` reaches. */
export class CallError extends Error {
  constructor(
    readonly call: SettableCall,
    override readonly cause: KrigletError,
  ) {
    super(cause.message);
  }
}

export const quotedForShell = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

const typed = (value: Cure["value"]): string => quotedForShell(String(value).replaceAll("\t", "\\t"));

function flagWith(name: FlagName, value: Cure["value"]): string {
  if (FLAGS[name].argument === undefined && value === false) return `--no-${spelling(name).slice(2)}`;
  return FLAGS[name].argument === undefined || value === undefined
    ? spelling(name)
    : `${spelling(name)} ${typed(value)}`;
}

/** The flag that has an option's name or sets it. One that is meant for the function `called` comes first. */
export function flagOf({ flags }: Usage, path: string, called?: FunctionName): FlagName | undefined {
  const named = flags.filter((name) => path === name || path === FLAGS[name].option);
  const isMeant = (name: FlagName): boolean => FLAGS[name].only?.some((each) => each === called) ?? false;
  return named.find(isMeant) ?? named.find((name) => !FLAGS[name].only) ?? named[0];
}

/** An option is named by its flag, or else by `--set` if that reaches it. */
export function namingOf(usage: Usage, call?: SettableCall): Naming {
  return (option, value) => {
    if (Object.hasOwn(OTHERWISE_NAMED, option)) return OTHERWISE_NAMED[option];
    const isData = DATA_OPTIONS.includes(headOf(option));
    // The flags of such options name a file or a column, and not the option's own value.
    if (isData && value !== undefined) return undefined;
    if (option === "type" && usage.flags.includes("model")) return flagWith("model", value);
    // `bounds` as a whole is set by the first flag of its parts.
    const flag =
      flagOf(usage, option, call?.name) ??
      (isData ? undefined : usage.flags.find((name) => FLAGS[name].option?.startsWith(`${option}.`)));
    if (!call || !takes(call.name, option)) return flag && flagWith(flag, value);
    if (flag && reaches(flag, call.name)) return flagWith(flag, value);
    if (isData) return undefined;
    // A model that the library has fitted cannot be changed in part.
    if (headOf(option) === "model" && usage.flags.includes("model")) return "in --model";
    return `--set ${call.isMain ? "" : `${call.name}.`}${option}=${value === undefined ? "…" : typed(value)}`;
  };
}

/** The flag whose value an error's cause opens by faulting. A fault in data is their file's, and no flag's. */
export function flagAtFault(usage: Usage, { path, cause }: ErrorData, call?: SettableCall): FlagName | undefined {
  if (!cause.startsWith(`${path} `) || ["samples", "wireframe", "topography"].includes(headOf(path))) return undefined;
  return flagOf(usage, path.replace(/\[\d+\]$/, ""), call?.name);
}

export function explainError(usage: Usage, thrown: KrigletError, call?: SettableCall): string {
  const error = dataOf(thrown);
  const { path, cause, cures } = error;
  const [flag, nameOf] = [flagAtFault(usage, error, call), namingOf(usage, call)];
  // What `--set` gave to a function that has no such option keeps the name under which it was given.
  if (!flag || (call && !takes(call.name, path))) return explain({ cause, cures }, nameOf);
  return explain(error, (option, value) => (option === path ? flagWith(flag, value) : nameOf(option, value)));
}
