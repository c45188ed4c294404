// What a run is asked to do.
import { isRecord } from "../../checks/options.js";
import { STRUCTURE_TYPES } from "../../models/model.js";
import type { StructureType } from "../../models/model.js";
import type { FlagValues } from "./flags.js";

export interface Settings extends FlagValues {
  samples?: string;
  job?: string;
  /** Options for the library, by the function's name; the rest are for the command's main function. */
  options: Record<string, unknown>;
}

/** Objects are merged key by key; anything else in `changes` replaces what is there. */
export function merged(base: unknown, changes: unknown): unknown {
  if (!isRecord(base) || !isRecord(changes)) return changes === undefined ? base : changes;
  const keys = new Set([...Object.keys(base), ...Object.keys(changes)]);
  const own = (record: Record<string, unknown>, key: string): unknown =>
    Object.hasOwn(record, key) ? record[key] : undefined;
  return Object.fromEntries([...keys].map((key) => [key, merged(own(base, key), own(changes, key))]));
}

/** `file.csv:column`, or a column of the samples' own file. */
export function splitSecondary(written: string): { file?: string; column: string } {
  const [, file, column = written] = /^(.+\.\w+(?:#[^:]+)?):([^\\/].*)$/.exec(written) ?? [];
  return { file, column };
}

/** `survey.gpkg#wells`: a file, and its sheet, layer or band. */
export function splitPart(written: string): { file: string; part?: string } {
  const [, file = written, part] = /^(.+\.(?:xls[xm]|gpkg|zip|km[lz]|tiff?))#([^\\/]+)$/i.exec(written) ?? [];
  return { file, part };
}

/** The types of structure that `--model` asks to fit, if that is what it holds. */
export function typesToFit(model: Settings["model"]): StructureType[] | undefined {
  const types = typeof model === "string" ? model.split(",") : undefined;
  return types?.every((type): type is StructureType => STRUCTURE_TYPES.some((known) => known === type))
    ? types
    : undefined;
}

/** The settings with `change` applied to the name of every file that is read. */
export function withInputs(settings: Settings, change: (file: string) => string): Settings {
  const { within, model, secondary, covariate, wireframe, domains } = settings;
  const plain = (["samples", "targets", "test", "candidates", "collars", "surveys", "topography"] as const).map(
    (name) => [name, settings[name] && change(settings[name])],
  );
  const ofModel = (given: Settings["model"]): Settings["model"] =>
    typeof given === "string" && given !== "table" && !given.startsWith("{") && !typesToFit(given)
      ? change(given)
      : given;
  const ofPair = ([name, file]: [string, string]): [string, string] => [name, change(file)];
  return {
    ...settings,
    ...(Object.fromEntries(plain) as FlagValues),
    within: isOutlineFile(within) ? change(within) : within,
    model: ofModel(model),
    domains:
      domains &&
      Object.fromEntries(
        Object.entries(domains).map(([name, own]) => [name, own?.model ? { ...own, model: ofModel(own.model) } : own]),
      ),
    secondary: secondary?.map(splitSecondary).map(({ file, column }) => (file ? `${change(file)}:${column}` : column)),
    covariate: covariate?.map(ofPair),
    wireframe: wireframe?.map(ofPair),
  };
}

export const isOutlineFile = (within: Settings["within"]): within is string =>
  within !== undefined && within !== "box" && within !== "hull";

export function inputFiles(settings: Settings): string[] {
  const files = settings.job ? [settings.job] : [];
  withInputs(settings, (file) => (files.push(splitPart(file).file), file));
  return files;
}

export const outputFiles = ({ out = [], report }: Settings): string[] => [
  ...out.filter((file) => file !== "-"),
  ...(report === undefined ? [] : [report]),
];
