// From the command line and a job file to the settings of a run.
import { readFile } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { explain } from "../../checks/cures.js";
import { dataOf, KrigletError, show } from "../../checks/errors.js";
import { isRecord, nearestName } from "../../checks/options.js";
import { checkFormat, parseJsonObject } from "../../io/json.js";
import { textOf } from "../../io/text.js";
import { concerning, UsageError } from "./failures.js";
import { FLAGS, spelling } from "./flags.js";
import type { FlagName, FlagValues } from "./flags.js";
import { underFlags } from "./precedence.js";
import { merged, withInputs } from "./settings.js";
import type { Settings } from "./settings.js";
import type { Usage } from "./usage.js";

/** What the parser of the command line gives. */
export type Given = Partial<Record<FlagName, unknown>> & { job?: string; set?: string[] };

const JOB_FORMAT = ["kriglet-job", 1] as const;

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

function parseJob(file: string, data: Buffer): Record<string, unknown> {
  try {
    const document = parseJsonObject(textOf({ data }));
    checkFormat(document, ...JOB_FORMAT);
    return document;
  } catch (error) {
    if (!(error instanceof KrigletError)) throw error;
    // In brackets the parser may quote the text around a mistake, and a password with it.
    const whole = dataOf(error).cause;
    const quoteAt = data.includes("redis") ? whole.indexOf(" (") : -1;
    const cause = quoteAt < 0 ? whole : `${whole.slice(0, quoteAt)}.`;
    throw new UsageError(`${file}: ${explain({ cause, cures: error.cures }, () => undefined)}`);
  }
}

async function readJob(file: string, { name: command, flags: names }: Usage): Promise<Settings> {
  const job = parseJob(file, await concerning(file, () => readFile(file)));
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

/** A raster of `--covariate` is a drift, unless it serves as the mean or as the secondary variable. */
function externalDriftOf({ externalDrift = [], covariate = [], mean, secondary = [] }: Settings): string[] | undefined {
  const taken = [mean, ...secondary, ...externalDrift];
  const all = [...externalDrift, ...covariate.map(([name]) => name).filter((name) => !taken.includes(name))];
  return all.length ? all : undefined;
}

export async function settle(usage: Usage, samples: string | undefined, given: Given): Promise<Settings> {
  const job: Settings = given.job === undefined ? { options: {} } : await readJob(given.job, usage);
  const settings = underFlags(job, parseValues(given, usage.flags, spelling), usage);
  const options = (given.set ?? []).map(parseAssignment).reduce(merged, settings.options) as Settings["options"];
  const externalDrift = externalDriftOf(settings);
  return { ...settings, samples: samples ?? job.samples, job: given.job, externalDrift, options };
}
