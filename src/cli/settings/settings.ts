// What a run is asked to do: a job file, overridden by flags.
import { readFile } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { show } from "../../checks/errors.js";
import { isRecord, nearestName } from "../../checks/options.js";
import { checkFormat, parseJsonObject } from "../../io/json.js";
import { textOf } from "../../io/text.js";
import { STRUCTURE_TYPES } from "../../models/model.js";
import { concerning, FileError, UsageError } from "./failures.js";
import { FLAGS, spelling } from "./flags.js";
import type { FlagName, FlagValues } from "./flags.js";
import { underFlags } from "./precedence.js";

export interface Settings extends FlagValues {
  samples?: string;
  job?: string;
  /** Options for the library, by the function's name; the rest are for the command's main function. */
  options: Record<string, unknown>;
}

/** What the parser of the command line gives. */
export type Given = Partial<Record<FlagName, unknown>> & { job?: string; set?: string[] };

const JOB_FORMAT = ["kriglet-job", 1] as const;

/** Objects are merged key by key; anything else in `changes` replaces what is there. */
export function merged(base: unknown, changes: unknown): unknown {
  if (!isRecord(base) || !isRecord(changes)) return changes === undefined ? base : changes;
  const keys = new Set([...Object.keys(base), ...Object.keys(changes)]);
  const own = (record: Record<string, unknown>, key: string): unknown =>
    Object.hasOwn(record, key) ? record[key] : undefined;
  return Object.fromEntries([...keys].map((key) => [key, merged(own(base, key), own(changes, key))]));
}

/** `search.radius=50` as `{ search: { radius: 50 } }`. A value that is not JSON is text. */
function parseAssignment(assignment: string): unknown {
  const [, path, written] = /^([\w.]{1,200})=(.*)$/s.exec(assignment) ?? [];
  if (!path) throw new UsageError(`--set must look like search.maxPerSector=4, not ${show(assignment)}.`);
  let value: unknown = written;
  try {
    value = JSON.parse(written);
  } catch {
    if (/^[[{]/.test(written))
      throw new UsageError(`--set ${path} is not valid JSON: ${show(written)}. Quote it from the shell.`);
  }
  return path.split(".").reduceRight((inner, key) => ({ [key]: inner }), value);
}

function parseValues(
  given: Record<string, unknown>,
  names: FlagName[],
  nameInMessage: (name: string) => string,
): FlagValues {
  const entries = names
    .filter((name) => given[name] !== undefined)
    .map((name) => {
      try {
        return [name, FLAGS[name].parse(given[name])];
      } catch (error) {
        throw new UsageError(`${nameInMessage(name)} ${(error as Error).message}`);
      }
    });
  return Object.fromEntries(entries) as FlagValues;
}

/** `file.csv:column`, or a column of the samples' own file. */
export function splitSecondary(written: string): { file?: string; column: string } {
  const [, file, column = written] = /^(.+\.\w+):([^\\/].*)$/.exec(written) ?? [];
  return { file, column };
}

export const isModelType = (model: string): boolean =>
  model.split(",").every((type) => STRUCTURE_TYPES.some((known) => known === type));

/** The settings with `change` applied to the name of every file that is read. */
function withInputs(settings: Settings, change: (file: string) => string): Settings {
  const { samples, targets, test, within, model, secondary } = settings;
  const modelIsFile = typeof model === "string" && model !== "table" && !model.startsWith("{") && !isModelType(model);
  return {
    ...settings,
    samples: samples && change(samples),
    targets: targets && change(targets),
    test: test && change(test),
    within: within === undefined || ["box", "hull"].includes(within) ? within : change(within),
    model: modelIsFile ? change(model) : model,
    secondary: secondary?.map(splitSecondary).map(({ file, column }) => (file ? `${change(file)}:${column}` : column)),
  };
}

export function inputFiles(settings: Settings): string[] {
  const files = settings.job ? [settings.job] : [];
  withInputs(settings, (file) => (files.push(file), file));
  return files;
}

async function readJob(file: string, command: string, names: FlagName[]): Promise<Settings> {
  const data = await concerning(file, () => readFile(file));
  const job = await concerning(file, () => {
    const document = parseJsonObject(textOf({ data }));
    checkFormat(document, ...JOB_FORMAT);
    return document;
  }).catch((error: unknown) => {
    if (!(error instanceof FileError)) throw error;
    // The parser may quote the text around a mistake, and a password with it.
    const message = data.includes("redis") ? error.message.replace(/(?<=JSON) \(.*\)(?=\.)/s, "") : error.message;
    throw new UsageError(`${file}: ${message}`);
  });
  const { samples, options = {} } = job;
  const known = [...names, "samples", "options", "command", "format", "version"];
  const stray = Object.keys(job).find((key) => !known.includes(key));
  if (job.command !== undefined && job.command !== command)
    throw new UsageError(`${file} is a job for ${show(job.command)}, not for ${command}.`);
  if (stray !== undefined) {
    const cure = `Did you mean "${nearestName(stray, known)}"? The library's own options go under "options".`;
    throw new UsageError(`${file}: ${show(stray)} is not a setting of ${command}. ${cure}`);
  }
  if (samples !== undefined && typeof samples !== "string")
    throw new UsageError(`${file}: "samples" must name a file.`);
  if (!isRecord(options)) throw new UsageError(`${file}: "options" must be an object.`);
  const beside = (path: string): string => (path === "-" || isAbsolute(path) ? path : join(dirname(file), path));
  const settings = withInputs({ ...parseValues(job, names, (name) => `${file}: "${name}"`), samples, options }, beside);
  return { ...settings, out: settings.out?.map(beside), report: settings.report && beside(settings.report) };
}

export async function settle(
  command: string,
  names: FlagName[],
  samples: string | undefined,
  given: Given,
): Promise<Settings> {
  const job: Settings = given.job === undefined ? { options: {} } : await readJob(given.job, command, names);
  const settings = underFlags(job, parseValues(given, names, spelling), command);
  const options = (given.set ?? []).map(parseAssignment).reduce(merged, settings.options) as Settings["options"];
  return { ...settings, samples: samples ?? job.samples, job: given.job, options };
}
