export { accuracy } from "./accuracy.js";
export type { Accuracy, AccuracyOptions, Calibration } from "./accuracy.js";
export { anamorphosis } from "./anamorphosis.js";
export type { Anamorphosis, AnamorphosisOptions } from "./anamorphosis.js";
export { backTransform } from "./back-transform.js";
export type { BackTransformOptions, BackTransformResult } from "./back-transform.js";
export { checkBiGaussian } from "./bi-gaussian.js";
export type { BiGaussianCheck, BiGaussianCurve, CheckBiGaussianOptions } from "./bi-gaussian.js";
export { decluster } from "./decluster.js";
export type { DeclusterOptions, DeclusterResult } from "./decluster.js";
export type { Distributions } from "./distributions.js";
export { dispersionVariance, extensionVariance, meanVariogram } from "../models/mean-variogram.js";
export type {
  DispersionVarianceOptions,
  ExtensionVarianceOptions,
  MeanVariogramOptions,
  Volume,
} from "../models/mean-variogram.js";
export { normalScore } from "./normal-score.js";
export type { NormalScoreOptions, NormalScoreResult, ScoreTable } from "./normal-score.js";
export type { CorrectionReport } from "./order-relations.js";
export { reserves } from "./reserves.js";
export type { Reserves, ReservesOptions } from "./reserves.js";
export { createSummary } from "./running-summary.js";
export type { RunningSummary, RunningSummaryOptions } from "./running-summary.js";
export type { Lognormal } from "./score-transform.js";
export { summarize } from "./summarize.js";
export type { SummarizeOptions, Summary } from "./summarize.js";
export type { Support } from "./support.js";
export { swath } from "./swath.js";
export type { Swath, SwathOptions } from "./swath.js";
export type { Tail, Tails } from "./tails.js";
export { upscale } from "./upscale.js";
export type { Upscaled, UpscaleOptions } from "./upscale.js";
