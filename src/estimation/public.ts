export { createKriging } from "./create-kriging.js";
export type { Kriging, PointEstimate } from "./create-kriging.js";
export { crossValidate } from "../validation/cross-validate.js";
export type { CrossValidateOptions, CrossValidation } from "../validation/cross-validate.js";
export { krige } from "./krige.js";
export type { KrigeOptions } from "./krige.js";
export type { KrigingOptions } from "./plan.js";
export type { KrigingResult } from "./predict.js";
export type { ValidationSummary } from "../validation/scores.js";
