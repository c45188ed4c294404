// From the options of `simulateIndicator` to a job.
import { endsOf } from "../../arrays/ascending.js";
import { invalid } from "../../checks/errors.js";
import type { Warning } from "../../checks/warnings.js";
import { interpolationOf } from "../../distributions/interpolation.js";
import type { Interpolation } from "../../distributions/interpolation.js";
import type { Correction, OrderRelations } from "../../distributions/order-relations.js";
import { farTargetsWarnings } from "../../engine/far-targets.js";
import type { CommonOptions } from "../../estimation/common-options.js";
import { fitIndicatorModels, nearestMedian } from "../../estimation/indicator/fit.js";
import { readIndicatorInput, readIndicatorRules } from "../../estimation/indicator/input.js";
import type { IndicatorInput, IndicatorOptions } from "../../estimation/indicator/input.js";
import { readLevels } from "../../estimation/indicator/levels.js";
import type { Levels } from "../../estimation/indicator/levels.js";
import { readIndicatorModels } from "../../estimation/indicator/models.js";
import type { IndicatorModelOptions } from "../../estimation/indicator/models.js";
import { readSoft } from "../../estimation/indicator/soft.js";
import type { Coded } from "../../estimation/indicator/soft.js";
import { withSill } from "../../fitting/known-sill.js";
import { readTargets } from "../../grids/targets.js";
import type { Targets, TargetSet } from "../../grids/targets.js";
import type { Covariance, UsedModel } from "../../models/covariance.js";
import { requireSill } from "../../models/model.js";
import type { Model } from "../../models/model.js";
import { unitFactors } from "../../models/symmetric.js";
import { checkDuplicates } from "../../samples/duplicates.js";
import type { Samples, SampleTable } from "../../samples/samples.js";
import { checkSpace } from "../../space/space.js";
import { isNearOne } from "../../transforms/gaussian-variable.js";
import { checkTails } from "../../transforms/tails.js";
import type { Tails } from "../../transforms/tails.js";
import { readEnsemble } from "../ensemble.js";
import type { Ensemble, EnsembleOptions } from "../ensemble.js";
import type { GaussianOptions } from "../gaussian.js";
import { coincidenceOf, fixedTargets, usableTargets } from "../locations.js";
import { variableOf } from "./job.js";
import type { SequentialJob } from "./job.js";
import { layOutNodes } from "./layout.js";
import type { NodeLayout } from "./layout.js";
import { readNeighbours, readWalk, requireFewNodes } from "./options.js";
import type { SequentialOptions } from "./options.js";

export interface SimulateIndicatorOptions
  extends IndicatorOptions, IndicatorModelOptions, EnsembleOptions, SequentialOptions, Omit<CommonOptions, "search"> {
  targets: Targets;
  /** Without them, `proportions` and a model are needed. */
  samples?: Samples;
  /** `"simple"` unless given, which draws the realizations towards `proportions`. */
  method?: "simple" | "ordinary";
  orderRelations?: Exclude<OrderRelations, "none">;
  sampling?: "monte-carlo" | "latin-hypercube";
  /** With thresholds: how values are spread between and beyond them. As in `summarize` unless given. */
  tails?: Tails;
  /** Steers each realization towards `proportions`, from which rare classes otherwise drift. */
  honourProportions?: boolean;
  /** Indicators depend on neither. They are accepted so that one set of options serves `simulateGaussian` too. */
  transform?: GaussianOptions["transform"];
  ties?: GaussianOptions["ties"];
}

interface IndicatorPlan {
  job: SequentialJob;
  ensemble: Ensemble;
  levels: Levels;
  correction: Correction;
  models: UsedModel[];
  /** Absent for categories. */
  interpolation?: Interpolation;
  /** The samples' values, by row. */
  values: Float64Array;
  warnings: Warning[];
}

type SimulationInput = Pick<IndicatorInput, "levels" | "method" | "correction"> & {
  hard?: Coded;
  data?: Coded;
  targets: TargetSet;
};

function readInput(given: SimulateIndicatorOptions, warnings: Warning[]): SimulationInput {
  const options = { ...given, method: given.method === undefined ? "simple" : given.method };
  const { samples, soft } = options;
  const duplicates = checkDuplicates(options.duplicates);
  if ((options.orderRelations as OrderRelations) === "none")
    throw invalid("orderRelations", `is "none", but values can be drawn from valid distributions only.`, "Remove it.");
  if (samples !== undefined) {
    const keepsFirst = options.categories !== undefined && duplicates === "mean";
    const input = readIndicatorInput({ ...options, samples, duplicates: keepsFirst ? "first" : duplicates }, warnings);
    return { ...input, targets: readTargets(options.targets, input.hard.table) };
  }
  const targets = readTargets(options.targets, { space: checkSpace(options) });
  const levels = readLevels(options, undefined, warnings);
  const data = soft === undefined ? undefined : readSoft(soft, levels, targets, duplicates, warnings);
  return { levels, data, targets, ...readIndicatorRules(options, levels) };
}

function readInterpolation(
  tails: Tails | undefined,
  { kind, values, global, proportions }: Levels,
): Interpolation | undefined {
  if (kind === "category") return undefined;
  const given = checkTails(tails, "tails", endsOf(values), "the thresholds");
  if (global) return interpolationOf(values, global, given, "tails");
  if ([given.lower, given.middle, given.upper].some((tail) => tail?.type === "global"))
    throw invalid("tails", `have the shape "global", which needs samples.`, `Use "linear" or "power".`);
  const [below, upTo] = endsOf(proportions);
  const isUncapped = given.upper?.type === "hyperbolic";
  const complaint = "is required when there are no samples to take the range of values from.";
  if (below > 0 && given.min === undefined) throw invalid("tails.min", complaint);
  if (upTo < 1 && given.max === undefined && !isUncapped) throw invalid("tails.max", complaint);
  return interpolationOf(values, global, isUncapped ? { max: Infinity, ...given } : given, "tails");
}

/**
 * The data, marked by an `errorVariance` of 1 where they do not settle the value: at soft points, and at samples whose
 * measurement error leaves their class uncertain.
 */
function markedUncertain({ table, codes }: Coded, hasErrors: boolean): SampleTable {
  const isUncertain = (row: number): boolean => hasErrors && codes.some((code) => code[row] % 1 !== 0);
  return { ...table, errorVariance: table.value.map((value, row) => Number(Number.isNaN(value) || isUncertain(row))) };
}

/**
 * For each datum that is not moved to a node: if it is uncertain, the node at its location, whose simulated value
 * replaces it; and else −1.
 */
function replacements(
  marked: SampleTable,
  targets: TargetSet,
  usable: Int32Array,
  layout: NodeLayout,
): Int32Array | undefined {
  if (!marked.errorVariance?.includes(1)) return undefined;
  // `fixedTargets` passes over marked rows, so with the marks inverted it finds the uncertain ones.
  const inverted = { ...marked, errorVariance: marked.errorVariance.map((mark) => 1 - mark) };
  const { target, row } = fixedTargets(targets, usable, inverted);
  const nodeAt = new Int32Array(marked.count).fill(-1);
  target.forEach((node, i) => (nodeAt[row[i]] = layout.coincident.get(node) ?? node));
  return layout.kept.map((kept) => nodeAt[kept]);
}

/** One source if a single solve serves all levels, and else one each. */
function sourcesOf(covariances: Covariance[], data: Coded | undefined, path: string): SequentialJob["sources"] {
  for (const { model } of covariances) if (model) requireSill(model, path, "simulation");
  const isOne = new Set(covariances).size === 1 && !data?.codes.some((code) => code.includes(NaN));
  return covariances.slice(0, isOne ? 1 : undefined).map((own) => own.scaled(unitFactors(own.atOrigin)).load);
}

/** A simulated indicator has the variance p·(1 − p) whatever its model's sill, so a fitted sill must not be far from that. */
function fitWithOwnSills(hard: Coded, levels: Levels, warnings: Warning[]): Model[] {
  return fitIndicatorModels(hard, levels, warnings).map(({ nugget = 0, structures }, k) => {
    const variance = levels.proportions[k] * (1 - levels.proportions[k]);
    const sill = structures.reduce((sum, part) => sum + part.sill, nugget);
    const model = { nugget, structures };
    return sill * variance === 0 || isNearOne(sill / variance) ? model : withSill(variance, model, hard.table);
  });
}

export function planIndicators(options: SimulateIndicatorOptions): IndicatorPlan {
  const warnings: Warning[] = [];
  const input = readInput(options, warnings);
  const { targets, levels, data, correction } = input;
  const { proportions } = levels;
  requireFewNodes(targets);
  if (data) warnings.push(...farTargetsWarnings(data.table, targets));
  const ensemble = readEnsemble(options, targets.count, warnings);
  const usable = usableTargets(targets, warnings);
  const walk = readWalk(options, targets);
  const interpolation = readInterpolation(options.tails, levels);
  const isFitted = options.model === undefined && options.models === undefined;
  const modelled = isFitted && input.hard ? { models: fitWithOwnSills(input.hard, levels, warnings) } : options;
  const { models, covariances } = readIndicatorModels(modelled, input, targets, warnings);
  const samples = data && markedUncertain(data, options.samples?.errorVariance !== undefined);
  const request = { targets, usable, samples, fixed: fixedTargets(targets, usable, samples), warnings };
  const layout = layOutNodes(request, walk.assignToNodes ? options.samples : undefined);
  const residuals = data?.codes.map((code, level) => code.map((item) => item - proportions[level])) ?? [];
  const covariance = covariances[nearestMedian(proportions)];
  const job: SequentialJob = {
    targets,
    layout,
    walk,
    neighbours: readNeighbours(options, { targets, covariance, samples: data?.table, isFitted, isIndicator: true }),
    coincidence: coincidenceOf(targets, samples),
    variables: data ? variableOf(0, data.table, residuals, layout.kept) : [],
    sources: sourcesOf(covariances, data, options.model === undefined ? "models" : "model"),
    means: proportions,
    isOrdinary: input.method === "ordinary",
    yieldsTo: samples && replacements(samples, targets, usable, layout),
  };
  const values = data?.table.value ?? new Float64Array(0);
  return { job, ensemble, levels, correction, models, interpolation, values, warnings };
}
