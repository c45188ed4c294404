export { createKriging } from "./kriging/create-kriging.js";
export type { Kriging, PointEstimate } from "./kriging/create-kriging.js";
export { crossValidate } from "../validation/cross-validate.js";
export type { CrossValidateOptions, CrossValidation } from "../validation/cross-validate.js";
export { krige } from "./kriging/krige.js";
export type { KrigeOptions } from "./kriging/krige.js";
export type { KrigingOptions } from "./kriging/plan.js";
export type { KrigingResult } from "./kriging/predict.js";
export type { ValidationSummary } from "../validation/scores.js";
