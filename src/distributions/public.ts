export { accuracy } from "../validation/accuracy.js";
export type { Accuracy, AccuracyOptions, Calibration } from "../validation/accuracy.js";
export { anamorphosis } from "../transforms/anamorphosis.js";
export type { Anamorphosis, AnamorphosisOptions } from "../transforms/anamorphosis.js";
export { backTransform } from "../transforms/back-transform.js";
export type { BackTransformOptions, BackTransformResult } from "../transforms/back-transform.js";
export { checkBiGaussian } from "../transforms/bi-gaussian.js";
export type { BiGaussianCheck, BiGaussianCurve, CheckBiGaussianOptions } from "../transforms/bi-gaussian.js";
export { decluster } from "../transforms/decluster.js";
export type { DeclusterOptions, DeclusterResult } from "../transforms/decluster.js";
export type { Distributions } from "./distributions.js";
export { dispersionVariance, extensionVariance, meanVariogram } from "../models/mean-variogram.js";
export type {
  DispersionVarianceOptions,
  ExtensionVarianceOptions,
  MeanVariogramOptions,
  Volume,
} from "../models/mean-variogram.js";
export { normalScore } from "../transforms/normal-score.js";
export type { NormalScoreOptions, NormalScoreResult, ScoreTable } from "../transforms/normal-score.js";
export type { CorrectionReport } from "./order-relations.js";
export { reserves } from "../postprocess/reserves.js";
export type { Reserves, ReservesOptions } from "../postprocess/reserves.js";
export { createSummary } from "../postprocess/running-summary.js";
export type { RunningSummary, RunningSummaryOptions } from "../postprocess/running-summary.js";
export type { Lognormal } from "../transforms/score-transform.js";
export { summarize } from "../postprocess/summarize.js";
export type { SummarizeOptions, Summary } from "../postprocess/summarize.js";
export type { Support } from "../postprocess/support.js";
export { swath } from "../validation/swath.js";
export type { Swath, SwathOptions } from "../validation/swath.js";
export type { Tail, Tails } from "../transforms/tails.js";
export { upscale } from "../postprocess/upscale.js";
export type { Upscaled, UpscaleOptions } from "../postprocess/upscale.js";
