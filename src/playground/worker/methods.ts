// Each method's call, and each view of its result, beside the code that does the same.
import { checkNumber } from "../../checks/options.js";
import { summarize } from "../../index.js";
import type { Distributions, Grid, Model, Samples, Warning } from "../../index.js";
import { createPool } from "../../parallel/index.js";
import { REALIZATIONS } from "../protocol.js";
import type { Method, Request } from "../protocol.js";
import { call } from "./code.js";

export interface Inputs {
  samples: Samples;
  targets: Grid;
  model: Model;
  onProgress(done: number, total: number): void;
}

/** The options that all methods share and that are plain data. */
export interface Settings {
  search?: { maxPoints: number };
  geographic?: true;
}

export interface Outcome {
  /** The library's function, and the line that calls it. */
  name: string;
  line: string;
  result:
    | { estimate: Float64Array; variance: Float64Array; warnings: Warning[] }
    | (Distributions & { warnings: Warning[] })
    | { realizations: Float64Array[]; warnings: Warning[] };
}

export interface Layer {
  value: Float64Array;
  /** What makes `value` from `result`. */
  lines: string[];
  warnings: Warning[];
}

export const METHOD_NAMES: Record<Method, string> = {
  ordinary: "Ordinary kriging",
  universal: "Universal kriging with a linear drift",
  multiquadric: "Multiquadric",
  indicator: "Median indicator kriging",
  simulation: `Gaussian simulation, ${REALIZATIONS} realizations`,
};

/** A straight line from the last threshold to the greatest sample would overstate the mean of skewed values. */
const INDICATOR_TAILS = { upper: { type: "global" } } as const;

/** Its threads end with this one, when the page abandons it. */
const pool = createPool();

export function runMethod(method: Method, inputs: Inputs, settings: Settings): Promise<Outcome> {
  const run = async <Own>(
    name: string,
    compute: (options: Inputs & Settings & Own) => Promise<Outcome["result"]>,
    own: Own,
  ): Promise<Outcome> => ({
    name,
    line: `const result = ${call(name, ["samples", "targets", "model"], { ...own, ...settings })};`,
    result: await compute({ ...inputs, ...own, ...settings }),
  });
  switch (method) {
    case "ordinary":
      return run("krige", (options) => pool.krige(options), {});
    case "universal":
      return run("krige", (options) => pool.krige(options), { drift: "linear" as const });
    case "multiquadric":
      return run("multiquadric", (options) => pool.multiquadric(options), {});
    case "indicator":
      return run("indicatorKrige", (options) => pool.indicatorKrige(options), {});
    case "simulation":
      return run("simulateGaussian", (options) => pool.simulateGaussian(options), {
        realizations: REALIZATIONS,
        seed: 1,
      });
  }
}

function layer(value: Float64Array, expression: string, before: string[] = [], warnings: Warning[] = []): Layer {
  return { value, lines: [...before, `const value = ${expression};`], warnings };
}

export function layerOf({ result }: Outcome, { view, realization }: Request, cutoff: number): Layer {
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
  const options = { cutoffs, tails: isEnsemble ? undefined : INDICATOR_TAILS };
  const source = isEnsemble ? { realizations: result.realizations } : { distributions: result };
  const { mean, variance, exceedance, warnings } = summarize({ ...source, ...options });
  const written = isEnsemble ? "realizations: result.realizations" : "distributions: result";
  const before = [`const summary = ${call("summarize", [written], options)};`];
  if (view === "estimate") return layer(mean, "summary.mean", before, warnings);
  if (view === "exceedance") return layer(exceedance[0], "summary.exceedance[0]", before, warnings);
  return layer(variance.map(Math.sqrt), "summary.variance.map(Math.sqrt)", before, warnings);
}
