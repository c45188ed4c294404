// How a result was made, for a reader who is no geostatistician.
import { counted } from "../checks/errors.js";
import type { FunctionName } from "../parallel/methods.js";
import { diagonalOf } from "../space/points.js";
import { checkSpace } from "../space/space.js";
import type { ChapterMethod } from "./chapter.js";
import { rangeOf } from "./coverage.js";
import { distanceIn, listed } from "./variable.js";
import type { MappedVariable } from "./variable.js";

const WEIGHTS =
  "a weighted mean of the samples around it, with weights that follow how quickly the values change with distance";
const chances = (how: string): string =>
  `The samples around each place were used to work out the chance of every value there, not just one best value (${how}).`;
const simulated = (how: string): string =>
  `Equally likely maps were simulated, each true to the samples and as rough as they suggest (${how}). Where such maps disagree, the truth is uncertain.`;

const SENTENCES: Partial<Record<FunctionName, string>> = {
  krige: `The value at each place was estimated by kriging: ${WEIGHTS}.`,
  cokrige: `The value at each place was estimated by cokriging: ${WEIGHTS}.`,
  collocatedCokrige: `The value at each place was estimated by collocated cokriging: ${WEIGHTS}.`,
  crossValidate: `Kriging was tested on samples that were hidden from it. It estimates the value at a place as ${WEIGHTS}.`,
  inverseDistance:
    "The value at each place is a mean of the samples around it, in which nearer ones count for more (inverse distance).",
  multiquadric: "A smooth surface was laid through the samples (Hardy's multiquadric).",
  indicatorKrige: chances("indicator kriging"),
  indicatorCokrige: chances("indicator cokriging"),
  probabilityKrige: chances("probability kriging"),
  disjunctiveKrige: chances("disjunctive kriging"),
  multiGaussianKrige: chances("multi-Gaussian kriging"),
  simulateGaussian: simulated("sequential Gaussian simulation"),
  simulateIndicator: simulated("sequential indicator simulation"),
  simulateTurningBands: simulated("turning bands"),
  simulateSpectral: simulated("spectral simulation"),
  comparePredictors:
    "Five kinds of kriging were run on the same samples, and each was tested on samples that were hidden from it.",
  variogram: "Samples were compared in pairs, to see how their differences grow with the distance between them.",
  suggestSamples:
    "Places were chosen one after another, each where a new sample would most lower the uncertainty of a kriged map.",
  composite:
    "The assays were averaged into pieces of equal length down each hole, and placed in space by the holes' collars and surveys.",
  reserves: "Each block was counted in or out as a whole, by the estimate that the file gives it.",
};

export function describeMethod(method: ChapterMethod, variable: MappedVariable): string[] {
  const { name, covariates = [], secondary = [], domains = [], realizations } = method;
  const range = rangeOf(method.model);
  const { x, y = x.map(() => 0) } = variable.samples;
  const extent = diagonalOf(checkSpace(variable).embed([x, y]));
  return [
    SENTENCES[name],
    realizations &&
      (realizations > 1 ? `The results are those of ${counted(realizations, "such map")}.` : "Only one was made here."),
    method.isLognormal && "The work was done on the logarithms of the values, and the results were converted back.",
    secondary.length && `Measurements of ${listed(secondary)} were used as well.`,
    covariates.length && `The general level follows ${listed(covariates)}.`,
    method.hasTrend && "A steady trend across the area was allowed for.",
    domains.length && `Each domain (${listed(domains)}) was estimated from its own samples.`,
    method.isOfBlocks && "The values are those of whole blocks, which vary less than samples do.",
    variable.samples.t && "Samples from earlier and later times were used as well.",
    range &&
      `Values were taken to be related ${range > extent ? "across the whole area" : `up to about ${distanceIn(variable, range)} apart`}.`,
  ].filter((sentence) => typeof sentence === "string");
}
