// Each method's call, and each view of its result, beside the code that does the same.
import { checkNumber } from "../../checks/options.js";
import { summarize } from "../../index.js";
import type { Distributions, Grid, Model, Samples, Warning } from "../../index.js";
import { createPool } from "../../parallel/index.js";
import { crossValidate } from "../../validation/cross-validate.js";
import type { ValidationScores } from "../../validation/scores.js";
import { REALIZATIONS } from "../protocol.js";
import type { MapMethod, PageRequest } from "../protocol.js";
import { call } from "./code.js";

export interface MethodInputs {
  samples: Samples;
  targets: Grid;
  model: Model;
  onProgress(done: number, total: number): void;
}

/** The options that all methods share and that are plain data. */
export interface SharedOptions {
  search: "auto" | { maxPoints: number };
  geographic?: true;
}

export interface MethodRun {
  /** The library's function, and the line that calls it. */
  name: string;
  line: string;
  result:
    | { estimate: Float64Array; variance: Float64Array; warnings: Warning[] }
    | (Distributions & { warnings: Warning[] })
    | { realizations: Float64Array[]; warnings: Warning[] };
}

export interface ShownMap {
  value: Float64Array;
  /** What makes `value` from `result`. */
  lines: string[];
  warnings: Warning[];
}

/** Each method's title, its function, and the options that it alone takes. */
export const METHOD_CALLS = {
  ordinary: { title: "Ordinary kriging", name: "krige", own: {} },
  universal: { title: "Universal kriging with a linear drift", name: "krige", own: { drift: "linear" } },
  multiquadric: { title: "Multiquadric", name: "multiquadric", own: {} },
  indicator: { title: "Median indicator kriging", name: "indicatorKrige", own: {} },
  simulation: {
    title: `Gaussian simulation, ${REALIZATIONS} realizations`,
    name: "simulateGaussian",
    own: { realizations: REALIZATIONS, seed: 1 },
  },
} as const;

/** The pool's threads end with this worker, when the page terminates it. */
const pool = createPool();

export async function runMethod(method: MapMethod, inputs: MethodInputs, settings: SharedOptions): Promise<MethodRun> {
  const { name, own } = METHOD_CALLS[method];
  const options = { ...inputs, ...own, ...settings };
  const compute: (given: typeof options) => Promise<MethodRun["result"]> = pool[name];
  const line = `const result = ${call(name, ["samples", "targets", "model"], { ...own, ...settings })};`;
  return { name, line, result: await compute(options) };
}

/** At the distances of the map, for the methods that can be validated. */
export function validationOf(
  method: MapMethod,
  { samples, targets, model }: Omit<MethodInputs, "onProgress">,
  settings: SharedOptions,
): ValidationScores | undefined {
  const { name, own } = METHOD_CALLS[method];
  return name === "krige" ? crossValidate({ samples, model, like: targets, ...own, ...settings }) : undefined;
}

function layer(value: Float64Array, expression: string, before: string[] = [], warnings: Warning[] = []): ShownMap {
  return { value, lines: [...before, `const value = ${expression};`], warnings };
}

export function shownMapOf({ result }: MethodRun, { view, realization }: PageRequest, cutoff: number): ShownMap {
  if ("realizations" in result && view === "realization") {
    const index = checkNumber(realization, "realization", { whole: true, min: 1, max: REALIZATIONS }) - 1;
    return layer(result.realizations[index], `result.realizations[${index}]`);
  }
  if (!("realizations" in result || "cdf" in result)) {
    if (view === "estimate") return layer(result.estimate, "result.estimate");
    return layer(result.variance.map(Math.sqrt), "result.variance.map(Math.sqrt)");
  }
  const cutoffs = view === "exceedance" ? [cutoff] : undefined;
  const isEnsemble = "realizations" in result;
  const options = { cutoffs };
  const source = isEnsemble ? { realizations: result.realizations } : { distributions: result };
  const { mean, variance, exceedance, warnings } = summarize({ ...source, ...options });
  const written = isEnsemble ? "realizations: result.realizations" : "distributions: result";
  const before = [`const summary = ${call("summarize", [written], options)};`];
  if (view === "estimate") return layer(mean, "summary.mean", before, warnings);
  if (view === "exceedance") return layer(exceedance[0], "summary.exceedance[0]", before, warnings);
  return layer(variance.map(Math.sqrt), "summary.variance.map(Math.sqrt)", before, warnings);
}
