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
  const [, file, column = written] = /^(.+\.\w+):([^\\/].*)$/.exec(written) ?? [];
  return { file, column };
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
  const { samples, targets, test, within, model, secondary } = settings;
  const modelIsFile = typeof model === "string" && model !== "table" && !model.startsWith("{") && !typesToFit(model);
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

export const outputFiles = ({ out = [], report }: Settings): string[] => [
  ...out.filter((file) => file !== "-"),
  ...(report === undefined ? [] : [report]),
];
