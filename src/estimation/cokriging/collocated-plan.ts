// From the checked options of `collocatedCokrige` to a job that estimates both variables from the primary's samples.
import { meanOf, standardScores, varianceOf } from "../../arrays/statistics.js";
import type { Warning } from "../../checks/warnings.js";
import type { Job } from "../../engine/job.js";
import type { Search } from "../../engine/search.js";
import { automaticModel } from "../../fitting/automatic/model.js";
import { checkJointCovariance, isTable, modelForResult, PURE_NUGGET } from "../../models/covariance.js";
import type { Covariance, ModelOption } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import { CONSTANT_MEAN } from "../../samples/drift.js";
import { columnOf } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { readCovariance } from "../common-options.js";
import { readSearchOption } from "../search-option.js";
import type { CollocatedCokrigeOptions, CollocatedInput } from "./collocated-input.js";
import { isMarkovValid, markovMixture, markovSource } from "./markov.js";
import { constraintsOf } from "./plan.js";

export interface CollocatedPlan {
  job: Job;
  model: ModelOption;
  search: Search | "all";
  secondaryModel?: ModelOption;
  /** The primary's variance under the model; 0 when its samples are constant. */
  sill: number;
  secondaryMean: number;
  /** Turns the secondary's departures from its mean into the primary's units; 0 if it is constant. */
  secondaryScale: number;
  /** Whether the models suit Markov model 2, if that is in use. */
  isValid: boolean;
}

const fitTo = (samples: SampleTable, warnings: Warning[]): Model =>
  automaticModel(samples, CONSTANT_MEAN, undefined, warnings);

const PURPOSE = "collocated cokriging";

/** The secondary's covariance under Markov model 2, and its model unless that is part of the primary's table. */
function secondaryOf(
  options: CollocatedCokrigeOptions,
  input: CollocatedInput,
): { covariance: Covariance; model?: ModelOption } {
  const { model: table, secondaryModel: given } = options;
  if (given === undefined && table && isTable(table) && table.nugget?.length > 1)
    return { covariance: checkJointCovariance(table, "model", input.samples, 2).subset([1]) };
  const model = given === undefined ? fitTo(input.secondarySamples(), input.warnings) : given;
  const covariance = readCovariance(model, "secondaryModel", input.samples, {
    sillFor: PURPOSE,
    mayBeFlat: given === undefined,
  });
  return { covariance, model: modelForResult(model) };
}

/** Under model 2 the residual from the secondary is what is fitted, which makes the primary's model valid. */
function primaryModel(input: CollocatedInput, name: string, secondaryModel?: ModelOption): Model {
  const { samples, paired, correlation, warnings } = input;
  const variance = varianceOf(samples.value, samples.weight);
  if (!paired || !secondaryModel || isTable(secondaryModel) || variance === 0) return fitTo(samples, warnings);
  const [primary, secondary] = [paired.value, columnOf(paired, name)].map((column) =>
    standardScores(column, paired.weight),
  );
  const value = primary.map((score, i) => score - correlation * secondary[i]);
  const errorVariance = paired.errorVariance?.map((error) => Math.min(error / variance, 1));
  const signal = Math.max(1 - (errorVariance ? meanOf(errorVariance) : 0), 0.01);
  return markovMixture(
    modelForResult(secondaryModel),
    fitTo({ ...paired, value, errorVariance }, warnings),
    correlation,
    signal * variance,
  );
}

export function planCollocated(options: CollocatedCokrigeOptions, input: CollocatedInput): CollocatedPlan {
  const { samples, means, correlation, secondarySamples, warnings } = input;
  const secondary = input.markov === 2 ? secondaryOf(options, input) : undefined;
  const model = options.model === undefined ? primaryModel(input, options.secondary, secondary?.model) : options.model;
  const covariance = readCovariance(model, "model", samples, { sillFor: PURPOSE });
  const [sill] = covariance.atOrigin;
  const search = readSearchOption(options, { samples, covariance, isFitted: options.model === undefined }, warnings);

  const declustered = (statistic: typeof meanOf, { value, weight }: SampleTable): number => statistic(value, weight);
  const [mean, secondaryMean] = means ?? [samples, secondarySamples()].map((table) => declustered(meanOf, table));
  const variance =
    input.secondaryVariance ?? secondary?.covariance.atOrigin[0] ?? declustered(varianceOf, secondarySamples());
  const shared = secondary?.covariance.atOrigin[0] && sill > 0 ? secondary.covariance : undefined;
  const source = markovSource(sill > 0 ? covariance : PURE_NUGGET, correlation, shared);
  return {
    job: {
      variables: [{ samples, search }],
      problems: [{ source, values: [samples.value], centres: [[sill > 0 ? mean : samples.value[0], 0]] }],
      drift: constraintsOf(means ? "simple" : "standardized", 2),
      targetVariables: [0, 1],
    },
    model: modelForResult(model),
    search: search.plain,
    secondaryModel: secondary?.model,
    sill,
    secondaryMean,
    secondaryScale: variance > 0 ? Math.sqrt(sill) / Math.sqrt(variance) : 0,
    isValid: !shared || isMarkovValid(covariance, shared, correlation, samples),
  };
}
