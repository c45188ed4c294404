// What a flag on the command line displaces in a job file: other settings, and options of the library.
import { isRecord } from "../../checks/options.js";
import { FLAGS } from "./flags.js";
import type { FlagName, FlagValues } from "./flags.js";
import { takes } from "./library.js";
import type { Settings } from "./settings.js";
import { reaches } from "./usage.js";
import type { Usage } from "./usage.js";

type UserOptions = Settings["options"];

/** Removes a path, any value that stands in place of a parent of it, such as `search: "all"`, and parents left empty. */
function without(options: UserOptions, [key, ...rest]: string[]): UserOptions {
  if (!Object.hasOwn(options, key)) return options;
  const { [key]: inner, ...others } = options;
  const kept = rest.length && isRecord(inner) ? without(inner, rest) : {};
  return Object.keys(kept).length ? { ...others, [key]: kept } : others;
}

function displacedBy(name: FlagName, value: unknown): string[] {
  const { option, displaces } = FLAGS[name];
  return displaces?.(value) ?? (option ? [option] : []);
}

/** The job's settings, with the flags in place of all that would contradict them. */
export function underFlags(job: Settings, flags: FlagValues, usage: Usage): Settings {
  const settings = { ...job };
  const functions = Object.keys(job.options).filter((key) => isRecord(job.options[key]));
  for (const name of usage.flags.filter((each) => each in flags)) {
    const reached = functions.filter((each) => reaches(name, each));
    const paths = displacedBy(name, flags[name]).flatMap((path) => [
      path,
      ...reached.filter((each) => takes(each, path)).map((each) => `${each}.${path}`),
    ]);
    settings.options = paths.map((path) => path.split(".")).reduce(without, settings.options);
    for (const other of usage.flags)
      if (FLAGS[name].rivals?.includes(other) || FLAGS[other].rivals?.includes(name)) settings[other] = undefined;
  }
  return { ...settings, ...flags };
}
