// All that the package "kriglet" exports, layer by layer. Whatever is released here stays.
export type { Cure } from "./checks/cures.js";
export { KrigletError } from "./checks/errors.js";
export type { ErrorCode } from "./checks/errors.js";
export type { Progress } from "./checks/options.js";
export type { Warning, WarningCode } from "./checks/warnings.js";

export type { Numbers } from "./arrays/columns.js";
export type { Labels } from "./arrays/labels.js";

export { init } from "./core/index.js";
export type { InitOptions } from "./core/index.js";
export type { Seed } from "./core/random.js";

export type { Block } from "./space/block.js";
export type { Points } from "./space/points.js";

export type { Areas } from "./grids/areas.js";
export { gridAround } from "./grids/grid-around.js";
export type { GridAroundOptions } from "./grids/grid-around.js";
export type { Grid } from "./grids/grid.js";
export type { Boundary } from "./grids/polygons.js";
export type { Targets } from "./grids/targets.js";
export { valuesAt } from "./grids/values-at.js";
export type { ValuesAtOptions, ValuesAtResult } from "./grids/values-at.js";

export { blockShares } from "./wireframes/block-shares.js";
export type { BlockShares, BlockSharesOptions } from "./wireframes/block-shares.js";
export type { Topography } from "./wireframes/enclosure.js";
export { pointsInside } from "./wireframes/points-inside.js";
export type { PointsInside, PointsInsideOptions } from "./wireframes/points-inside.js";
export type { Wireframe } from "./wireframes/wireframe.js";

export type { GridSamples } from "./samples/grid-samples.js";
export type { Samples } from "./samples/samples.js";

export type { Coregionalization } from "./models/coregionalization.js";
export { covariance, semivariance } from "./models/evaluate.js";
export type { EvaluateOptions } from "./models/evaluate.js";
export { dispersionVariance, extensionVariance, meanVariogram } from "./models/mean-variogram.js";
export type {
  DispersionVarianceOptions,
  ExtensionVarianceOptions,
  MeanVariogramOptions,
  Volume,
} from "./models/mean-variogram.js";
export type { Extent, Model, SpaceTimeModel, SpaceTimeStructure, Structure, StructureType } from "./models/model.js";
export type { CovarianceTable } from "./models/table.js";

export type { Search } from "./engine/search.js";
export type { Bounds } from "./estimation/bounds.js";

export type { Estimator } from "./variography/estimators.js";
export type { Direction } from "./variography/lags.js";
export { variogramMap } from "./variography/map/variogram-map.js";
export type { VariogramMap, VariogramMapOptions } from "./variography/map/variogram-map.js";
export { spaceTimeVariogram } from "./variography/space-time-variogram.js";
export type { SpaceTimeVariogram, SpaceTimeVariogramOptions } from "./variography/space-time-variogram.js";
export { variogram } from "./variography/variogram.js";
export type { Variogram, VariogramCurve, VariogramOptions } from "./variography/variogram.js";

export { anamorphosis } from "./transforms/anamorphosis.js";
export type { Anamorphosis, AnamorphosisOptions } from "./transforms/anamorphosis.js";
export { backTransform } from "./transforms/back-transform.js";
export type { BackTransformOptions, BackTransformResult } from "./transforms/back-transform.js";
export { checkBiGaussian } from "./transforms/bi-gaussian.js";
export type { BiGaussianCheck, BiGaussianCurve, CheckBiGaussianOptions } from "./transforms/bi-gaussian.js";
export { decluster } from "./transforms/decluster.js";
export type { DeclusterOptions, DeclusterResult } from "./transforms/decluster.js";
export { normalScore } from "./transforms/normal-score.js";
export type { NormalScoreOptions, NormalScoreResult, ScoreTable } from "./transforms/normal-score.js";
export type { Lognormal } from "./transforms/score-transform.js";
export type { Tail, Tails } from "./transforms/tails.js";

export { capping } from "./drilling/capping.js";
export type { Capping, CappingOptions } from "./drilling/capping.js";
export type { Collars } from "./drilling/collars.js";
export { composite } from "./drilling/composite.js";
export type { CompositeOptions, Composites } from "./drilling/composite.js";
export { desurvey } from "./drilling/desurvey.js";
export type { Desurveyed, DesurveyOptions } from "./drilling/desurvey.js";
export type { Intervals } from "./drilling/intervals.js";
export type { Surveys } from "./drilling/surveys.js";

export type { Distributions } from "./distributions/distributions.js";
export type { CorrectionReport } from "./distributions/order-relations.js";

export { fitModel } from "./fitting/fit-model.js";
export type { FitModelOptions, ModelFit, WeighedModel } from "./fitting/fit-model.js";
export { logLikelihood } from "./fitting/likelihood/log-likelihood.js";
export type { LogLikelihoodOptions } from "./fitting/likelihood/log-likelihood.js";
export { fitCoregionalization } from "./fitting/coregionalization/fit-coregionalization.js";
export type { FitCoregionalizationOptions } from "./fitting/coregionalization/fit-coregionalization.js";
export type { CoregionalizationFit } from "./fitting/coregionalization/fit.js";
export { covarianceTable } from "./fitting/table/covariance-table.js";
export type { CovarianceTableOptions, CovarianceTableResult } from "./fitting/table/covariance-table.js";
export type { StandardErrors } from "./fitting/describe.js";
export { fitVariogram } from "./fitting/variogram/fit-variogram.js";
export type { FitVariogramOptions } from "./fitting/variogram/fit-variogram.js";
export type { VariogramFit } from "./fitting/variogram/fit.js";
export type { VariogramInput } from "./fitting/variogram/observations.js";

export { cokrige } from "./estimation/cokriging/cokrige.js";
export type { CokrigeOptions } from "./estimation/cokriging/cokrige.js";
export { collocatedCokrige } from "./estimation/cokriging/collocated-cokrige.js";
export type { CollocatedCokrigingResult } from "./estimation/cokriging/collocated-cokrige.js";
export type { CollocatedCokrigeOptions } from "./estimation/cokriging/collocated-input.js";
export type { CokrigingMethod, CokrigingOptions } from "./estimation/cokriging/plan.js";
export { suggestSamples } from "./estimation/design/suggest-samples.js";
export type { SuggestedSamples, SuggestSamplesOptions } from "./estimation/design/suggest-samples.js";
export type { CategoryProbabilities, IndicatorDistributions } from "./estimation/indicator/estimate.js";
export { indicatorCokrige } from "./estimation/indicator/indicator-cokrige.js";
export type { IndicatorCokrigeOptions } from "./estimation/indicator/indicator-cokrige.js";
export { indicatorKrige } from "./estimation/indicator/indicator-krige.js";
export type { IndicatorKrigeOptions } from "./estimation/indicator/indicator-krige.js";
export { probabilityKrige } from "./estimation/indicator/probability-krige.js";
export type { ProbabilityKrigeOptions } from "./estimation/indicator/probability-krige.js";
export type { Soft } from "./estimation/indicator/soft.js";
export { createKriging } from "./estimation/kriging/create-kriging.js";
export type { Kriging, PointEstimate } from "./estimation/kriging/create-kriging.js";
export { krige } from "./estimation/kriging/krige.js";
export type { Domain } from "./estimation/domains/plan.js";
export type { Diagnostics } from "./estimation/kriging/diagnostics.js";
export type { BlockModel, KrigeOptions } from "./estimation/kriging/krige.js";
export type { KrigingOptions } from "./estimation/kriging/plan.js";
export type { KrigingResult } from "./estimation/kriging/predict.js";
export { createMultiquadric } from "./estimation/multiquadric/create-multiquadric.js";
export type { Multiquadric } from "./estimation/multiquadric/create-multiquadric.js";
export type { MultiquadricResult } from "./estimation/multiquadric/interpolate.js";
export { multiquadric } from "./estimation/multiquadric/multiquadric.js";
export type { MultiquadricOptions } from "./estimation/multiquadric/multiquadric.js";
export type { MultiquadricSurfaceOptions } from "./estimation/multiquadric/plan.js";
export type { Advice } from "./estimation/nonlinear/advice.js";
export { comparePredictors } from "./estimation/nonlinear/compare-predictors.js";
export type { ComparePredictorsOptions, PredictorComparison } from "./estimation/nonlinear/compare-predictors.js";
export { multiGaussianKrige } from "./estimation/nonlinear/conditional.js";
export type { MultiGaussianOptions, MultiGaussianResult } from "./estimation/nonlinear/conditional.js";
export { disjunctiveKrige } from "./estimation/nonlinear/disjunctive.js";
export type { DisjunctiveKrigeOptions, DisjunctiveResult } from "./estimation/nonlinear/disjunctive.js";
export type { NonlinearOptions } from "./estimation/nonlinear/plan.js";
export { testTrend } from "./estimation/nonlinear/trend.js";
export type { TestTrendOptions, TrendTest } from "./estimation/nonlinear/trend.js";

export type { SimulationResult } from "./simulation/ensemble-task.js";
export type { GaussianSimulationResult } from "./simulation/gaussian-plan.js";
export type { SimulateIndicatorOptions } from "./simulation/sequential/indicator-plan.js";
export type { SimulationSearch } from "./simulation/sequential/options.js";
export type { Secondary } from "./simulation/sequential/secondary.js";
export { simulateGaussian } from "./simulation/sequential/simulate-gaussian.js";
export type { SimulateGaussianOptions } from "./simulation/sequential/simulate-gaussian.js";
export { simulateIndicator } from "./simulation/sequential/simulate-indicator.js";
export type { IndicatorSimulationResult } from "./simulation/sequential/simulate-indicator.js";
export { simulateSpectral } from "./simulation/spectral/simulate-spectral.js";
export type { SimulateSpectralOptions } from "./simulation/spectral/simulate-spectral.js";
export { simulateTurningBands } from "./simulation/spectral/simulate-turning-bands.js";
export type { SimulateTurningBandsOptions } from "./simulation/spectral/simulate-turning-bands.js";

export { rankRealizations } from "./postprocess/rank.js";
export type { RankRealizationsOptions, RealizationRanking } from "./postprocess/rank.js";
export { reserves } from "./postprocess/reserves.js";
export type { Reserves, ReservesOptions } from "./postprocess/reserves.js";
export { createSummary } from "./postprocess/running-summary.js";
export type { RunningSummary, RunningSummaryOptions } from "./postprocess/running-summary.js";
export { summarize } from "./postprocess/summarize.js";
export type { SummarizeOptions, Summary } from "./postprocess/summarize.js";
export type { Support } from "./postprocess/support.js";
export { upscale } from "./postprocess/upscale.js";
export type { UpscaleOptions, Upscaled } from "./postprocess/upscale.js";

export { accuracy } from "./validation/accuracy.js";
export type { Accuracy, AccuracyOptions, Calibration } from "./validation/accuracy.js";
export { crossValidate } from "./validation/cross-validate.js";
export type {
  CokrigingValidationOptions,
  CrossValidateOptions,
  CrossValidation,
  DomainValidation,
} from "./validation/cross-validate.js";
export { inverseDistance } from "./validation/inverse-distance.js";
export type { InverseDistanceOptions, InverseDistanceResult } from "./validation/inverse-distance.js";
export type { ValidationSummary } from "./validation/scores.js";
export { checkRealizations } from "./validation/realizations/check.js";
export type { CheckRealizationsOptions, RealizationCheck } from "./validation/realizations/check.js";
export { swath } from "./validation/swath.js";
export type { Swath, SwathOptions } from "./validation/swath.js";
