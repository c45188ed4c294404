// Each method's call, and each view of its result, beside the code that does the same.
import { checkNumber } from "../../checks/options.js";
import { summarize } from "../../index.js";
import type { Distributions, Grid, Model, Samples, Search, Warning } from "../../index.js";
import { REALIZATIONS, SEED } from "../protocol.js";
import type { SettledRequest } from "../protocol.js";
import { call, literal } from "./code.js";
import { pool } from "./pool.js";

export interface MethodInputs {
  samples: Samples;
  targets: Grid;
  model: Model;
}

/** The options that are plain data. */
export interface PlainOptions {
  search: "auto" | { maxPoints: number };
  geographic?: true;
  bounds?: { min: number };
  drift?: "linear";
  realizations?: number;
  seed?: number;
}

export interface MethodRun {
  /** The library's function, and the line that calls it. */
  name: string;
  line: string;
  /** As the library chose it. */
  search: Search | "all";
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
    own: { realizations: REALIZATIONS, seed: SEED },
  },
} as const;

export function optionsOf({ method, neighbours, minimum, geographic }: SettledRequest): PlainOptions {
  const { name, own } = METHOD_CALLS[method];
  const isBounded = minimum !== undefined && (name === "krige" || name === "multiquadric");
  return {
    ...own,
    search: neighbours === undefined ? "auto" : { maxPoints: neighbours },
    ...(geographic && { geographic }),
    ...(isBounded && { bounds: { min: minimum } }),
  };
}

export async function runMethod(
  request: SettledRequest,
  inputs: MethodInputs,
  onProgress: (done: number, total: number) => void,
): Promise<MethodRun> {
  const [{ name }, plain, { times }] = [METHOD_CALLS[request.method], optionsOf(request), inputs.targets];
  const options = { ...inputs, ...plain, onProgress };
  const compute = pool[name] as (given: typeof options) => Promise<MethodRun["result"] & Pick<MethodRun, "search">>;
  const targets = times ? `targets: { ...targets, times: ${literal(times)} }` : "targets";
  const line = `const result = ${call(name, ["samples", targets, "model"], plain)};`;
  const result = await compute(options);
  return { name, line, search: result.search, result };
}

function layer(value: Float64Array, expression: string, before: string[] = [], warnings: Warning[] = []): ShownMap {
  return { value, lines: [...before, `const value = ${expression};`], warnings };
}

export function shownMapOf({ result }: MethodRun, { view, realization, cutoff }: SettledRequest): ShownMap {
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
