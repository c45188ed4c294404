// What a command accepts: its flags and its algorithms.
import type { FunctionName } from "../../parallel/methods.js";
import { FLAGS } from "./flags.js";
import type { FlagName } from "./flags.js";

/** What `--algorithm` chooses: a function of the library, and what its descriptor does not say about it. */
export interface AlgorithmChoice<Name extends FunctionName = FunctionName> {
  method: Name;
  /** Whether it codes the values as indicators, and so takes categories. */
  usesIndicators?: boolean;
  /** Whether it is the default with `--log`. */
  isForLog?: boolean;
  /** Whether `--secondary` names a covariate, which the targets have too. */
  isCollocated?: boolean;
  /** Whether its targets must be a grid. */
  needsGrid?: boolean;
  /** Whether it works in space and time. */
  takesTime?: boolean;
}

export interface Usage<Name extends FunctionName = FunctionName> {
  name: string;
  flags: FlagName[];
  /** The first is the default. */
  algorithms: Record<string, AlgorithmChoice<Name>>;
}

/** Whether a flag sets its option in a function that has that option. */
export function reaches(name: FlagName, functionName: string): boolean {
  return FLAGS[name].only?.some((each) => each === functionName) ?? true;
}
